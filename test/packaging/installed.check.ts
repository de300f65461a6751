import { spawn } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { BIN, fixture, fixturePath, lines, ROOT } from '../support/cli.js';
import { startRedis } from '../support/redis.js';
import { isInstalled } from '../support/tools.js';
import { run, USER_ENV } from './user.js';

const SCRATCH = mkdtempSync(join(tmpdir(), 'nrep-packaging-'));
const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const TARBALL = join(SCRATCH, `nrep-${version}.tgz`);

/** npm takes the last commit from git, and not the working tree. */
const gitUrl = () =>
  `git+${pathToFileURL(ROOT)}#${run('git', ['rev-parse', 'HEAD'], { cwd: ROOT }).stdout.trim()}`;

function installLocally(source, folder) {
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  run('npm', ['install', source], { cwd: folder });
  return join(folder, 'node_modules/.bin/nrep');
}

function installGlobally(source, folder) {
  run('npm', ['install', '-g', '--prefix', folder, source]);
  return join(folder, 'bin/nrep');
}

function copyExecutable(folder) {
  run('npm', ['run', 'package'], { cwd: ROOT });
  copyFileSync(join(ROOT, 'build/nrep'), join(folder, 'nrep'));
  return join(folder, 'nrep');
}

const WAYS = [
  { way: 'tarball, local', install: (to) => installLocally(TARBALL, to), hasLibrary: true },
  { way: 'tarball, global', install: (to) => installGlobally(TARBALL, to), hasManPage: true },
  { way: 'git, local', install: (to) => installLocally(gitUrl(), to), hasLibrary: true },
  { way: 'git, global', install: (to) => installGlobally(gitUrl(), to), hasManPage: true },
  { way: 'executable', install: copyExecutable, env: { PATH: SCRATCH } },
];

const NINE_THREE = '--r 9 --n 3 --sort --threads 2';
let nineThree;

beforeAll(() => {
  run('npm', ['pack', '--pack-destination', SCRATCH], { cwd: ROOT });
  nineThree = run(BIN, NINE_THREE.split(' ')).stdout;
});
afterAll(() => rmSync(SCRATCH, { recursive: true, force: true }));

test('the lock file names no registry', () => {
  expect(readFileSync(join(ROOT, 'package-lock.json'), 'utf8')).not.toContain('"resolved"');
});

describe.each(WAYS)('$way', ({ way, install, env = USER_ENV, hasLibrary, hasManPage }) => {
  const folder = join(SCRATCH, way.replace(', ', '-'));
  let program;
  const nrep = (args, extra = {}) => run(program, args.split(' '), { env: { ...env, ...extra } });

  beforeAll(() => {
    mkdirSync(folder);
    program = install(folder);
  });

  test('knows its version', () => {
    expect(nrep('--version').stdout).toBe(`${version}\n`);
  });

  test('lists (8,4)', () => {
    expect(nrep('--r 8 --n 4 --sort').stdout).toBe(run(BIN, ['--r=8', '--n=4', '--sort']).stdout);
  });

  test('lists (9,3) on worker threads', () => {
    const { stdout, stderr } = nrep(NINE_THREE, { NODE_DEBUG: 'worker' });
    expect(stdout).toBe(nineThree);
    expect(stderr).toMatch(/starts worker script/);
  });

  test('checks a density, which takes HiGHS', () => {
    const args = ['check', '--r', '5', '--n', '3', fixturePath('densities/spreadsheet.csv')];
    expect(run(program, args, { env }).stdout).toMatch(/^Representable/);
  });

  test('reads HDF5, and keeps its diagnostics to itself', () => {
    const check = (name, status) => run(program, ['check', fixturePath(name)], { env, status });
    expect(check('densities/h6.hdf5', 0).stdout).toMatch(/^Representable by 6 fermions/);
    expect(lines(check('faults/external-storage.h5', 2).stderr)).toHaveLength(1);
  });

  test('converts a file', () => {
    const args = ['convert', '--count', fixturePath('benchmarks/cut6.ext')];
    expect(run(program, args, { env }).stdout).toBe('3\t368\n');
  });

  test('runs in 4 GB of address space', () => {
    const limited = (args) =>
      run('/bin/sh', ['-c', 'ulimit -v 4000000; exec "$@"', 'sh', program, ...args], { env });
    expect(limited(`${NINE_THREE} -q`.split(' '))).toMatchObject({ stdout: nineThree, stderr: '' });
    const density = fixturePath('densities/matrix.npy');
    expect(limited(['check', '--r=5', '--n=3', density]).stdout).toMatch(/^Representable/);
  });

  test.runIf(isInstalled('script'))('shows the spinner on a terminal', () => {
    const command = `PATH='${env.PATH}' '${program}' --r 10 --n 4 --count --time-limit 4`;
    const { stdout } = run(
      'script',
      ['--quiet', '--return', '--command', `stty cols 120; ${command}`, '/dev/null'],
      {
        env: { PATH: USER_ENV.PATH, TERM: 'xterm' },
        status: 3,
      },
    );
    expect(stdout).toMatch(/[⠋⠙⠹⠸].* so far[^]*PARTIAL/);
  });

  test.runIf(isInstalled('redis-server'))('leads a cluster run, and works for one', async () => {
    const server = await startRedis();
    const cluster = ['--redis', server.url];
    const worker = spawn(program, ['worker', ...cluster, '--threads=2'], { env, stdio: 'ignore' });
    onTestFinished(() => (worker.kill('SIGKILL'), server.close()));
    for (const leader of [[program], [process.execPath, BIN]]) {
      const args = [...leader.slice(1), '--r=9', '--n=3', '--sort', '--time-limit=200', ...cluster];
      expect(run(leader[0], args, { env }).stdout).toBe(nineThree);
    }
  });

  test('writes a certificate, and checks it on threads', () => {
    const [list, proof] = ['list', 'proof'].map((name) => join(folder, name));
    nrep(`--r 8 --n 4 --out ${list} --certificate ${proof}`);
    expect(nrep(`verify --r 8 --n 4 ${list} --certificate ${proof}`).stdout).toMatch(/^Certified/);
  });

  test('keeps a checkpoint', () => {
    const args = ['--r=7', '--n=3', '--sort', '--checkpoint', join(folder, 'checkpoint')];
    run(program, [...args, '--max-scans=1'], { env, status: 3 });
    expect(run(program, args, { env }).stdout).toBe(fixture('reference/fermion-7-3.tsv'));
  });

  if (hasManPage) {
    test.runIf(isInstalled('man'))('has a man page', () => {
      const { stdout } = run('man', ['--manpath', join(folder, 'share/man'), 'nrep']);
      expect(stdout).toContain('--time-limit');
    });
  }

  if (hasLibrary) {
    test('is a typed library', () => {
      copyFileSync(join(ROOT, 'test/packaging/consumer.ts'), join(folder, 'consumer.ts'));
      const options = ['--strict', '--module', 'nodenext', '--target', 'es2022'];
      run(join(ROOT, 'node_modules/.bin/tsc'), [...options, 'consumer.ts'], { cwd: folder });
      expect(run(process.execPath, ['consumer.js'], { cwd: folder }).stdout).toBe(
        `${lines(nineThree).length} 2 H 3 NREP_BAD_INPUT\n`,
      );
    });
  }
});
