// 2-RDMs whose traces do not show what they are: averaged ones, and those that are to be repaired.

import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fixturePath } from '../../support/cli.js';
import { npy, npz } from '../../support/numpy.js';
import { densitiesIn, ORDERS, randomState, scaled, symmetrised } from '../../support/rdms.js';

const saved = (at, m) => npy([m, m, m, m], at);
const file = (name) => readFileSync(fixturePath(`densities/${name}`));

/** Summed over spins, for k full orbitals and any number of empty ones. */
const closedShell = (k) => (p, q, r, s) =>
  Math.max(p, q, r, s) < k ? 4 * (p === q && r === s) - 2 * (p === s && q === r) : 0;

describe('an array with eight symmetries', () => {
  test.each(Object.keys(ORDERS))('is a 2-RDM in the order %s', async (order) => {
    for (const [at, n] of [
      [closedShell(2), 4],
      [randomState(4, 3, 2).summed, 5],
    ]) {
      const [{ system, readAs }] = await densitiesIn(saved(ORDERS[order](symmetrised(at)), 4));
      expect(system).toEqual({ r: 4, n, spinSummed: true });
      expect(readAs).toContain(`= D[${[...order]}]`);
    }
  });

  test.each([{}, { mayBeOffTrace: true }])('is none if it is of integrals: %j', async (hints) => {
    const charge = (p, q) => (p === q ? 1 : 0.3);
    // Their trace is 20, as for five electrons.
    const eri = saved((p, q, r, s) => 1.25 * charge(p, q) * charge(r, s), 4);
    await expect(densitiesIn(eri, hints)).rejects.toThrow(/no whole N and spin/);
  });
});

describe('a trace that is off', () => {
  const read = async (bytes, hints) =>
    (await densitiesIn(bytes, { mayBeOffTrace: true, ...hints }))[0];
  const state = randomState(4, 3, 2);
  const pairs = (factor, diagonal = () => 0) =>
    npy([8, 8], (j, k) => (j === k ? diagonal(j) : factor * state.whole(j, j, k, k)));
  const occupation = (j) =>
    [0, 1, 2, 3, 4, 5, 6, 7].reduce((sum, k) => sum + state.whole(j, j, k, k) / 4, 0);
  const blocks = (factor) =>
    npz(
      Object.fromEntries(
        ['aa', 'ab', 'bb'].map((name) => [name, saved(scaled(state[name], factor), 4)]),
      ),
    );
  const sharing = (factor) => npy([7, 7], (j, k) => factor * closedShell(5)(j, j, k, k));
  const noisy = (...index) => state.whole(...index) * (index[0] === index[1] ? 1.03 : 1);

  test.each([
    ['noisy-pairs.npy', file('noisy-pairs.npy'), { n: 4 }, 4],
    ['a matrix', pairs(1.03), {}, 5],
    ['a matrix with occupations', pairs(0.97, (j) => occupation(j) + 0.02), {}, 5],
    ['occupations alone', pairs(1, (j) => occupation(j) + 0.02 * (-1) ** j), {}, 5],
    ['noise on a diagonal of zeros', pairs(1.01, () => 0.003), {}, 5],
    ['a matrix of spatial orbitals', sharing(1.02), { spinSummed: true, n: 10 }, 10],
    ['a list', '0.5 0.3 0.23', {}, 2],
    ['spin orbitals', saved(scaled(state.whole, 0.97), 8), {}, 5],
    ['spin orbitals whose exchange is noisy too', saved(noisy, 8), {}, 5],
    ['halved spin orbitals', saved(scaled(state.whole, 0.52), 8), { n: 5 }, 5],
    ['operators not in normal order', saved(scaled(state.unordered().whole, 0.97), 8), { n: 5 }, 5],
    ['blocks', blocks(1.01), {}, 5],
    ['a sum over spins', saved(scaled(closedShell(5), 1.03), 7), {}, 10],
    ['full shells', saved(scaled(closedShell(5), 1.03), 5), { n: 10 }, 10],
    ['one that hits N(N-1)/2 for 14', saved(scaled(closedShell(5), 91 / 90), 7), {}, 10],
    ['one that is nearer to N^2', saved(scaled(closedShell(5), 1.07), 7), { n: 10 }, 10],
  ])('is read for %s', async (_, bytes, hints, n) => {
    expect((await read(bytes, hints)).system.n).toBe(n);
    await expect(
      densitiesIn(bytes, hints).then(
        ([{ system }]) => system.n === n || Promise.reject(new Error()),
      ),
    ).rejects.toThrow();
  });

  test.each([
    [pairs(2), { n: 5 }, /factor of 2 too large/],
    [pairs(2), {}, /factor of 2 too large/],
    [pairs(0.5), { n: 5 }, /factor of 2 too small/],
    [pairs(0.1), { n: 5 }, /normalised to 1/],
    [pairs(1), { n: 4 }, /for N = 5/],
    [npy([30, 30], (j, k) => Number(j !== k && j < 25 && k < 25)), { n: 26 }, /for N = 25/],
    [pairs(1.2), { n: 5 }, /wrong trace/],
    [pairs(1.2), {}, /wrong trace/],
    [pairs(1.93), {}, /6 or 7 particles; give --n/],
    [pairs(1, () => 0.3), {}, /neither zero nor <n_j>/],
    [saved(scaled(state.whole, 2), 8), { n: 5 }, /factor of 2 too large/],
    [saved(scaled(state.whole, 1 / 20), 8), {}, /trace 1/],
    [saved(scaled(state.whole, 1.3), 8), { n: 5 }, /wrong trace/],
    [saved(scaled(randomState(4, 2, 1).whole, 1.02), 8), {}, /3 or 4 particles; give --n/],
    [saved(scaled(state.alternating, 1.02), 8), { ms2: 1 }, /give --spins/],
  ])('stays refused in case %#', async (bytes, hints, message) => {
    await expect(read(bytes, hints)).rejects.toThrow(message);
  });

  test('leaves the entries as they are', async () => {
    const { entries } = await read('0.5 0.25 0.26', { n: 2 });
    expect(entries[2]).toEqual({ numerator: 13n, denominator: 50n });
  });
});
