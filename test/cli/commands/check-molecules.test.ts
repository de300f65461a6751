// The densities of real molecules: large ones, variational ones, and one from noisy shots.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fixturePath, lines, nrep, scratchFolder } from '../../support/cli.js';
import { slow } from '../../support/mode.js';
import { npy } from '../../support/numpy.js';

const path = (name) => fixturePath(`densities/${name}`);

async function check(name, ...options) {
  const { code, stdout, stderr } = await nrep(['check', name, '-q', '--format=jsonl', ...options]);
  const records = lines(stdout).map((line) => JSON.parse(line));
  return { code, stderr, records, ...records.at(-1) };
}

test.each([
  ['nitrogen-56.npy', 56, 14],
  ...slow(['water-82.npy', 82, 10], ['huckel-60.npy', 60, 30]),
])('%s is representable', async (name, r, n) => {
  const { residual, ...summary } = await check(path(name));
  expect(summary).toMatchObject({ code: 0, representable: true, r, n });
  expect(residual).toBeLessThanOrEqual(1e-6);
});

test.each(['dqg-chain.npz', 'dqg-h4.npz'])('%s fails only with --rotate', async (name) => {
  expect(await check(path(name))).toMatchObject({ code: 0, representable: true });
  const { code, records } = await check(path(name), '--rotate', '--cuts=2');
  expect([code, ...records.map(({ type }) => type)]).toEqual([
    1,
    'rotation',
    'facet',
    'facet',
    'summary',
  ]);
  const [{ matrix, numerators, denominator }] = records;
  expect(matrix[7][7]).toBeCloseTo(numerators[7][7] / denominator, 12);
  const { stdout } = await nrep(['check', path(name), '--rotate']);
  expect(stdout).toMatch(
    /The pairs fail in other orbitals.*\n.*\n( +\d( +-?\d\.\d{6}){8}\n){8}\nThis facet/,
  );
});

test('a yes says how many bases were tried, and that it proves nothing more', async () => {
  const options = ['--rotate', '--bases=12', '--seed=3'];
  const { code, stdout } = await nrep(['check', path('h6-block.txt'), ...options]);
  expect(code).toBe(0);
  expect(stdout).toContain('in 12 other bases, from the seed 3. That proves nothing more.');
  expect((await check(path('h6-block.txt'), ...options)).tour).toEqual({
    bases: 12,
    seed: 3,
    deepest: 0,
  });
});

test('a search of bases that the time limit cuts short is undecided', async () => {
  const options = ['--rotate', '--bases=1000000000', '--time-limit=1'];
  const summary = await check(path('h6-block.txt'), ...options);
  expect(summary).toMatchObject({ code: 3, stderr: expect.stringMatching(/time limit/) });
});

test('a density that fails as it is gets no rotation', async () => {
  const { code, records } = await check(path('first-order.npz'), '--rotate');
  expect([code, records[0].type]).toEqual([1, 'facet']);
});

test.each([
  [
    'matrix.npy',
    '--rotate',
    /--rotate needs the whole 2-RDM, with four indices, and this is a table/,
  ],
  ['dqg-h4.npz', '--seed=1', /--seed goes with --rotate/],
  ['dqg-h4.npz', '--bases=1', /--bases goes with --rotate/],
  ['noisy-pairs.npy', '--n=4', /wrong trace: .*; if that is noise, --nearest repairs it/],
])('%s %s is refused', async (name, option, message) => {
  const stderr = expect.stringMatching(message);
  expect(await nrep(['check', path(name), option])).toEqual({ code: 2, stdout: '', stderr });
});

test('a density whose trace is off is no, and is repaired', async () => {
  const file = join(scratchFolder(), 'repaired.npy');
  const { code, records } = await check(path('noisy-pairs.npy'), '--n=4', `--nearest=${file}`);
  expect([code, existsSync(file)]).toEqual([1, true]);
  expect(records).toMatchObject([
    { type: 'trace', trace: expect.closeTo(6.07875, 9), needed: 6 },
    { type: 'nearest', isOptimal: true, distance: expect.closeTo(0.07875 / Math.sqrt(28), 6) },
    { type: 'summary', representable: false, violation: expect.closeTo(0.07875, 9) },
  ]);
  expect(await check(file, '--tolerance=0')).toMatchObject({ code: 0, r: 8, n: 4 });
});

test('the blocks of MP2 stay together, though the traces of two have drifted', async () => {
  const [mp2, file] = [
    fixturePath('../docs/examples/h4-mp2.npz'),
    join(scratchFolder(), 'near.npy'),
  ];
  expect((await nrep(['check', mp2])).stderr).toMatch(
    /^nrep: [^\n]*wrong trace[^\n]*--nearest[^\n]*\n$/,
  );
  expect(await check(mp2, `--nearest=${file}`)).toMatchObject({ code: 1, stderr: '', r: 8, n: 4 });
  expect(await check(file, '--tolerance=0')).toMatchObject({ code: 0 });
});

describe('a true state gets no plain no', () => {
  const fromInput = (stdin, options = '') => nrep(`check - ${options}`.trim(), { stdin });
  const determinant = (filled) => (p, q, r, s) =>
    filled(p, q) * filled(r, s) - filled(p, s) * filled(r, q);
  /** Summed over spins, from the projectors on the orbitals of each. */
  const summed = (alpha, beta) => (p, q, r, s) =>
    determinant(alpha)(p, q, r, s) +
    determinant(beta)(p, q, r, s) +
    alpha(p, q) * beta(r, s) +
    beta(p, q) * alpha(r, s);
  const projector =
    (...orbitals) =>
    (p, q) =>
      orbitals.reduce((sum, u) => sum + u[p] * u[q], 0);

  test('if its three spins alternate, which looks like a halved triplet of four', async () => {
    const at = summed(projector([1, 0, 0], [0, 0, 1]), projector([0, 1, 0]));
    const bytes = npy([3, 3, 3, 3], at);
    const { code, stderr } = await fromInput(bytes, '--spin-summed --rotate');
    expect([code, stderr]).toEqual([2, expect.stringMatching(/give --n 4 or --n 3/)]);
    expect((await fromInput(bytes, '--spin-summed --rotate --n 3 --bases 20')).code).toBe(0);
  });

  test('if zeros are left out of <p+ q r+ s>, whose images cannot be filled in', async () => {
    const { code, stderr } = await nrep(['check', path('unordered-singlet.txt'), '--rotate']);
    expect([code, stderr]).toEqual([2, expect.stringMatching(/list the zeros too/)]);
  });

  test('if two orders of its indices agree on the diagonals alone', async () => {
    const { code, stderr } = await nrep(['check', path('weak-singlet.npy'), '--rotate']);
    expect([code, stderr]).toEqual([2, expect.stringMatching(/give --index-order/)]);
    const named = await check(path('weak-singlet.npy'), '--rotate', '--index-order=ijij');
    expect(named.code).toBe(0);
  });

  test('if the rounding errors of its blocks add up', async () => {
    const { code, note } = await check(path('rounded-blocks.npz'), '--spin-summed', '--n=4');
    expect([code, note]).toEqual([1, expect.stringMatching(/four times the tolerance/)]);
    const wider = await check(
      path('rounded-blocks.npz'),
      '--spin-summed',
      '--n=4',
      '--tolerance=4e-6',
    );
    expect(wider.code).toBe(0);
  });
});

test('a short list that --rotate cannot use is not called a table', async () => {
  const stdin = ['1 0 1 0 1.0', '2 0 2 0 1.0', '2 1 2 1 1.0', ''].join('\n');
  const { code, stderr } = await nrep('check - --n 3 --r 6 --rotate --bases 5', { stdin });
  expect([code, stderr]).toEqual([2, expect.stringMatching(/zeros or symmetric images/)]);
});

test('noise that differs between two mirrored pairs is averaged for a repair', async () => {
  const stdin = '0 0.51 0.3\n0.49 0 0.2\n0.3 0.2 0\n';
  expect((await nrep('check - --n 2', { stdin })).stderr).toMatch(/not symmetric/);
  const file = join(scratchFolder(), 'near.txt');
  expect((await nrep(['check', '-', '--n=2', `--nearest=${file}`], { stdin })).code).toBe(0);
});
