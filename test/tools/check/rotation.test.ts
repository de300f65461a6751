// The search for other orbitals, through the library. A no is recomputed here from the array alone.

import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { dot } from '../../../src/exact/integers.js';
import { upTo } from '../../../src/exact/lists.js';
import { check, InputError } from '../../../src/index.js';
import { pairsOf } from '../../../src/symmetry/relabelling/layout.js';
import { randomBelow } from '../../../src/tools/check/doubles.js';
import { basisWith, isOrthogonal, roughRows } from '../../../src/tools/check/rotation/cayley.js';
import { fixturePath } from '../../support/cli.js';
import { runs } from '../../support/mode.js';
import { densitiesIn, indicesUpTo, randomState } from '../../support/rdms.js';
import { generatorsOf } from '../../support/slater.js';

const nested = (m, at) =>
  upTo(m).map((p) => upTo(m).map((q) => upTo(m).map((r) => upTo(m).map((s) => at(p, q, r, s)))));
const blocksOf = (m, { aa, ab, bb }, change = (x) => x) => {
  const array = (at) => nested(m, (...index) => change(at(...index)));
  return { aa: array(aa), ab: array(ab), bb: array(bb) };
};
const toNumber = ({ numerator, denominator }) => Number((numerator << 80n) / denominator) / 2 ** 80;

/** The spin blocks of a stored 2-RDM of 4 spatial orbitals, and the forms that follow from them. */
async function stored(name) {
  const bytes = readFileSync(fixturePath(`densities/${name}`));
  const [{ rdm }] = await densitiesIn(bytes, { rotate: true });
  const block = (a, b) => (p, q, r, s) => rdm.element(p + a, q + a, r + b, s + b);
  const isAlike = (p, q) => p < 4 === q < 4;
  const whole = (p, q, r, s) => {
    if (isAlike(p, q) && isAlike(r, s)) return rdm.element(p, q, r, s);
    return isAlike(p, s) && isAlike(r, q) ? -rdm.element(p, s, r, q) : 0;
  };
  return { aa: block(0, 0), ab: block(0, 4), bb: block(4, 4), whole };
}

/** `at` is <p+ r+ s q> in the orbitals of the system. */
function expectFailure({ representable, rotation, cuts }, system, at, tolerance = 1e-6) {
  expect(representable).toBe(false);
  const { numerators, denominator } = rotation;
  const products = numerators.map((row) => numerators.map((other) => dot(row, other)));
  expect(products).toEqual(
    numerators.map((_, j) => numerators.map((_, k) => (j === k ? denominator ** 2n : 0n))),
  );
  const u = numerators.map((row) => row.map((numerator) => toNumber({ numerator, denominator })));
  const indices = indicesUpTo(system.r);
  const coefficient = (j, k, [p, q, r, s]) =>
    (u[j][p] * u[j][q] * u[k][r] * u[k][s]) / (j === k ? 2 : 1);
  const pairs = pairsOf(system.r, !!system.spinSummed);
  const generators = generatorsOf(system);
  for (const { normal, violation, depth } of cuts) {
    expect(generators.every((generator) => dot(generator, normal) >= 0n)).toBe(true);
    const terms = indices.map((index) =>
      pairs.reduce((sum, [j, k], i) => sum + Number(normal[i]) * coefficient(j, k, index), 0),
    );
    const value = terms.reduce((sum, term, i) => sum + term * at(...indices[i]), 0);
    expect(toNumber(violation)).toBeCloseTo(-value, 11);
    expect(toNumber(depth)).toBeGreaterThan(tolerance);
  }
}

describe.each(['dqg-chain.npz', 'dqg-h4.npz'])('%s', (name) => {
  const system = { r: 8, n: 4 };

  test('passes as it is, and fails in other orbitals of each spin', async () => {
    const state = await stored(name);
    expect(await check(system, blocksOf(4, state))).not.toHaveProperty('tour');
    expect((await check(system, blocksOf(4, state))).representable).toBe(true);
    const verdict = await check(system, blocksOf(4, state), { rotate: true, cuts: 3 });
    expectFailure(verdict, system, state.whole);
    const mixed = verdict.rotation.numerators.slice(0, 4).flatMap((row) => row.slice(4));
    expect(mixed).toEqual(Array(16).fill(0n));
  });

  test('fails as one array of spin orbitals, and with a fixed spin', async () => {
    const { whole } = await stored(name);
    for (const each of [system, { ...system, ms2: 0 }])
      expectFailure(await check(each, nested(8, whole), { rotate: true }), each, whole);
  });

  test('says below which tolerance it would fail, if its own is too large', async () => {
    const rdm = blocksOf(4, await stored(name));
    const { tour } = await check(system, rdm, { rotate: true, tolerance: 0.01, bases: 25 });
    expect(tour).toMatchObject({ bases: 25, seed: 0 });
    const tolerance = tour.deepest / 2;
    expect((await check(system, rdm, { rotate: true, tolerance })).representable).toBe(false);
  });
});

test('the seed alone decides the rotation', async () => {
  const rdm = blocksOf(4, await stored('dqg-h4.npz'));
  const from = (seed) => check({ r: 8, n: 4 }, rdm, { rotate: true, seed });
  expect(await from(7)).toEqual(await from(7));
  expect((await from(7)).rotation).not.toEqual((await from(8)).rotation);
});

describe('a spin-summed array whose pair hopping is too large', () => {
  const system = { r: 3, n: 2, spinSummed: true };
  // Two electrons in one of three orbitals. A state would have 2/3 for every p and q.
  const hopping = (p, q) => (p === q ? 2 / 3 : 0.8);
  const at = (p, q, r, s) => (p === r && q === s ? hopping(p, q) : 0);
  const oneBody = (p, s) => (p === s ? 2 / 3 : 0);

  test('fails', async () => {
    expectFailure(await check(system, nested(3, at), { rotate: true }), system, at);
  });

  test('fails with its operators out of normal order', async () => {
    const unordered = (p, q, r, s) => at(p, q, r, s) + (q === r ? oneBody(p, s) : 0);
    const options = { rotate: true, indexOrder: 'iijj' };
    expectFailure(await check(system, nested(3, unordered), options), system, at);
  });
});

describe('a true state never fails', () => {
  const shapes = [
    [2, 1, 1],
    [3, 1, 1],
    [3, 2, 1],
    [3, 2, 2],
    [3, 3, 1],
  ];

  test.each(upTo(runs(40)))('if it is rounded to the tolerance: seed %i', async (seed) => {
    const [m, alpha, beta] = shapes[seed % shapes.length];
    const [state, n] = [randomState(m, alpha, beta, seed), alpha + beta];
    const decimals = 4 + (seed % 3);
    const round = (x) => Number(x.toFixed(decimals));
    const array = (size, at) => nested(size, (...index) => round(at(...index)));
    const options = {
      rotate: true,
      seed,
      bases: 25,
      tolerance: `1e-${decimals}`,
      indexOrder: 'iijj',
    };
    const summed = { r: m, n, spinSummed: true };
    const cases = [
      [{ r: 2 * m, n }, blocksOf(m, state, round), { firstSpin: 'alpha' }],
      [{ r: 2 * m, n }, array(2 * m, state.whole)],
      [summed, array(m, state.summed)],
      [summed, array(m, state.unordered().summed)],
    ];
    for (const [system, rdm, more] of cases) {
      const verdict = await check(system, rdm, { ...options, ...more });
      expect(verdict).toMatchObject({ representable: true, tour: { bases: 25, seed } });
    }
  });

  test('even if every element is off by the tolerance, and in the worst direction', async () => {
    // The two electrons of the first orbital are never both in v, nor in an orbital near it.
    const v = [0, 0.5, 0.5, 0.5, -0.5];
    const tolerance = 1e-4;
    const at = (p, q, r, s) => {
      const isDiagonal = p === q && r === s;
      const error = isDiagonal ? 0 : -tolerance * Math.sign(v[p] * v[q] * v[r] * v[s]);
      return (p + q + r + s === 0 ? 2 : 0) + error;
    };
    const system = { r: 5, n: 2, spinSummed: true };
    const options = { rotate: true, indexOrder: 'iijj' };
    const { tour } = await check(system, nested(5, at), { ...options, tolerance });
    expect(tour.deepest).toBeGreaterThan(tolerance / 20);
    // A pair is then off by far more than the tolerance, which must be carried through the rotation.
    const strict = await check(system, nested(5, at), { ...options, tolerance: tolerance / 100 });
    const size = strict.normal.reduce((sum, entry) => sum + Math.abs(Number(entry)), 0);
    expect(toNumber(strict.violation) / size).toBeGreaterThan(2 * tolerance);
  });
});

test('a rational rotation is orthogonal, and has the orbitals that were asked for', () => {
  const below = randomBelow();
  for (let trial = 0; trial < runs(40); trial++) {
    const r = 2 + below(7);
    const mirror = upTo(r).map(() => below(9) - 4.5);
    const square = mirror.reduce((sum, x) => sum + x * x, 0);
    const orbitals = upTo(1 + below(r)).map((a) =>
      Float64Array.from(mirror, (x, j) => Number(j === a) - (2 * x * mirror[a]) / square),
    );
    const basis = basisWith(orbitals, 2 ** 16);
    expect(isOrthogonal(basis)).toBe(true);
    expect(isOrthogonal({ ...basis, denominator: basis.denominator + 1n })).toBe(false);
    orbitals.forEach((orbital, a) => {
      const row = roughRows(basis)[basis.places[a]];
      expect(Math.abs(row.reduce((sum, x, j) => sum + x * orbital[j], 0))).toBeCloseTo(1, 7);
    });
  }
});

test.each([
  [[1 / 3, 1 / 3, 1 / 3], { rotate: true }, /rotate needs a whole 2-RDM/],
  [[1 / 3, 1 / 3, 1 / 3], { seed: 1 }, /bases and seed go with rotate/],
  [[1 / 3, 1 / 3, 1 / 3], { rotate: 'yes' }, /rotate must be true or false/],
  [[1 / 3, 1 / 3, 1 / 3], { rotate: true, bases: 0 }, /bases must be an integer from 1/],
  [nested(3, randomState(3, 1, 1).summed), {}, /needs spinSummed: true/],
])('the library refuses mistake %#', async (density, options, message) => {
  const refusal = check({ r: 3, n: 2 }, density, options);
  await expect(refusal).rejects.toThrow(InputError);
  await expect(refusal).rejects.toThrow(message);
});
