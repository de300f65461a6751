import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Redis } from 'ioredis';
import { expect, onTestFinished, vi } from 'vitest';
import { BIN, nrep } from './cli.js';
import { startRedis } from './redis.js';

export const until = (condition) => vi.waitUntil(condition, { timeout: 200_000, interval: 10 });

/** A server, and a client to watch it with. */
export async function redis(options?) {
  const server = await startRedis(options);
  const client = new Redis(server.url, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: () => 50,
  }).on('error', () => undefined);
  onTestFinished(async () => {
    client.disconnect();
    await server.close();
  });
  const firstRun = () => until(async () => (await client.hkeys('nrep:runs'))[0]);
  return { ...server, client, firstRun };
}

/** Runs nrep as a process of its own. */
export function start(args, env = {}) {
  const child = spawn(process.execPath, [BIN, ...args.split(' ')], {
    env: { ...process.env, ...env },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  const kill = (signal) => (child.kill(signal), ended);
  const says = (text, times = 1) => until(() => output.stderr.split(text).length > times);
  onTestFinished(async () => void (await kill('SIGKILL')));
  return { ended, kill, says, printed: () => until(() => output.stdout) };
}

export const startWorker = (url, threads = 1) =>
  start(`worker --redis ${url} --threads ${threads}`);

export async function expectLocalBytes(args, ended) {
  const { code, stdout, stderr } = await ended;
  expect(code, stderr).toBe(0);
  expect(stdout).toBe((await nrep(`${args} --threads 1`)).stdout);
}
