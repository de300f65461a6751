// A private Redis server on loopback. This is plain JavaScript so that a benchmark can import it.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const hasRedis = !spawnSync('redis-server', ['--version']).error;

/**
 * Starts a server on a free port, with further `args` for redis-server; with `tls`, that port
 * speaks only TLS. It keeps its data over `kill` and `start` only if it was told to SAVE.
 */
export async function startRedis({ args = [], tls = false } = {}) {
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), 'nrep-redis-'));
  const ports = tls ? ['--port', '0', '--tls-port', `${port}`] : ['--port', `${port}`];
  let child;
  const server = {
    port,
    url: `${tls ? 'rediss' : 'redis'}://127.0.0.1:${port}`,
    async start({ withData = true } = {}) {
      if (!withData) rmSync(join(folder, 'dump.rdb'), { force: true });
      const settings = ['--bind', '127.0.0.1', '--dir', folder, '--save', '', ...ports, ...args];
      child = spawn('redis-server', settings, { stdio: ['ignore', 'pipe', 'inherit'] });
      await untilReady(child);
    },
    /** The server keeps its connections, and answers none of them. */
    freeze: () => child.kill('SIGSTOP'),
    async kill() {
      if (child.kill('SIGKILL')) await once(child, 'exit');
    },
    async close() {
      await server.kill();
      rmSync(folder, { recursive: true, force: true });
    },
  };
  await server.start();
  return server;
}

/** Any free port on loopback, or the one that is `wanted`; rejects if that is taken. */
export async function freePort(wanted = 0) {
  const probe = createServer().listen(wanted, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

function untilReady(child) {
  return new Promise((resolve, reject) => {
    let log = '';
    child.stdout.on('data', (chunk) => {
      log += chunk;
      if (/ready to accept connections/i.test(log)) resolve();
    });
    child.on('error', reject).on('exit', () => reject(new Error(`redis-server ended:\n${log}`)));
  });
}
