// What is kept of an array for --rotate.

import { describe, expect, test } from 'vitest';
import { readNested } from '../../../src/formats/density/arrays/nested.js';
import { npyHeader } from '../../../src/formats/numpy/header.js';
import { npy, npz } from '../../support/numpy.js';
import {
  densitiesIn,
  expectElements,
  ORDERS,
  randomState,
  scaled,
  symmetrised,
  TOLERANCE,
} from '../../support/rdms.js';

const M = 4;
const state = randomState(M, 3, 2);
const saved = (at, m = M, options = {}) => npy([m, m, m, m], at, options);
const blocksOf = ({ aa, ab, bb }, save = saved) =>
  npz({ aa: save(aa), ab: save(ab), bb: save(bb) });
const read = async (bytes, hints = {}) => (await densitiesIn(bytes, { rotate: true, ...hints }))[0];

describe.each(Object.entries(ORDERS))('in the order %s', (_, ordered) => {
  test.each([1, 0.5])('and scaled by %d', async (factor) => {
    const save = (at, m = M) => saved(ordered(scaled(at, factor)), m);
    const [whole, alternating] = [state.whole, state.alternating].map((at) => save(at, 2 * M));
    const betaFirst = blocksOf({ ...state, ab: state.ba }, save);
    for (const [bytes, hints, reference, hasHalves] of [
      [whole, {}, state.whole, false],
      [whole, { ms2: 1 }, state.whole, true],
      [alternating, {}, state.alternating, false],
      [alternating, { ms2: 1 }, state.whole, true],
      [alternating, { spinSummed: true, r: M }, state.summed, false],
      [save(state.summed), { spinSummed: true, n: 5 }, state.summed, false],
      [blocksOf(state, save), {}, state.whole, true],
      [betaFirst, {}, state.whole, true],
      [betaFirst, { spinSummed: true }, state.summed, false],
    ]) {
      expectElements(await read(bytes, hints), reference, hasHalves);
    }
  });
});

test('operators that are not in normal order stay so', async () => {
  const unordered = state.unordered();
  for (const [bytes, hints, reference, hasHalves] of [
    [saved(unordered.whole, 2 * M), {}, unordered.whole, false],
    [blocksOf(unordered), {}, unordered.whole, true],
    [saved(unordered.summed), { spinSummed: true }, unordered.summed, false],
  ]) {
    const density = await read(bytes, hints);
    expectElements(density, reference, hasHalves);
    expect(density.rdm.isUnordered).toBe(true);
  }
});

test('an array may be complex, by columns, in a stack, or averaged', async () => {
  const complex = (p, q, r, s) => [state.whole(p, q, r, s), p === q && r === s ? 0 : p + r - q - s];
  const options = { isComplex: true, isColumnMajor: true };
  expectElements(await read(saved(complex, 2 * M, options)), state.whole, false);
  const members = [state.whole, state.alternating];
  const stack = npy([2, 8, 8, 8, 8], (i, ...index) => members[i](...index));
  (await densitiesIn(stack, { rotate: true })).forEach((each, i) =>
    expectElements(each, members[i], false),
  );
  const averaged = symmetrised(state.whole);
  expectElements(await read(saved(averaged, 2 * M)), averaged, false);
});

test('a rival has its own scale', async () => {
  const mixed = [randomState(M, 2, 1), randomState(M, 1, 2)];
  const at = (...index) => (mixed[0].whole(...index) + mixed[1].whole(...index)) / 2;
  const spread = (...index) => 0.9 * even(...index) + 0.1 * at(...index);
  const even = (p, q, r, s) => (6 / 56) * ((p === q && r === s) - (p === s && q === r));
  const density = await read(saved(spread, 2 * M));
  expect(density.rivals).toHaveLength(1);
  for (const each of [density, ...density.rivals])
    expectElements(each, scaled(spread, each.system.n === 4 ? 2 : 1), false);
});

test('the first spin of ab may show only outside the pairs', async () => {
  // A determinant whose orbitals are spread evenly, so that all occupations are a half.
  const signs = [
    [1, 1, 1, 1],
    [1, 1, -1, -1],
    [1, -1, 1, -1],
  ];
  const oneBody = (other) => (p, q) => (1 + signs[other][p] * signs[other][q]) / 4;
  const a = oneBody(1);
  const b = (p, q) => (-1) ** ((p === 0) + (q === 0)) * a(p, q);
  const pure = (d) => (p, q, r, s) => d(p, q) * d(r, s) - d(p, s) * d(r, q);
  const blocks = { aa: pure(a), ab: (p, q, r, s) => b(p, q) * a(r, s), bb: pure(b) };
  expect((await read(blocksOf(blocks))).readAs).toMatch(/ab transposed/);
});

test('integrals beside a 2-RDM do not count towards the limit', async () => {
  const eri = Buffer.concat([npyHeader('<i1', [65, 65, 65, 65]), Buffer.alloc(65 ** 4)]);
  expectElements(await read(npz({ eri, rdm2: saved(state.whole, 2 * M) })), state.whole, false);
});

const pairsOnly = (at) => (p, q, r, s) => (p === q && r === s ? at(p, q, r, s) : 0);
const spoilt = (value) => (p, q, r, s) =>
  [p, q, r, s].join('') === '0123' ? value : state.whole(p, q, r, s);
const triangle = (at) => (p, q, r, s) => (p <= q ? at(p, q, r, s) : 0);

test.each([
  ['0.5 0.5 0', {}, /--rotate needs the whole 2-RDM.*table/],
  [npy([8, 8], (j, k) => state.whole(j, j, k, k)), {}, /table/],
  [saved(spoilt(NaN), 8), {}, /\[0,1,2,3\] is NaN/],
  [
    npz({ rdm: saved(spoilt([0, Infinity]), 8, { isComplex: true }) }),
    {},
    /\[0,1,2,3\] is Infinity/,
  ],
  [saved(pairsOnly(state.whole), 8), {}, /lacks the exchange/],
  [saved(pairsOnly(state.summed)), { spinSummed: true }, /lacks the exchange/],
  [blocksOf(state, (at) => saved(pairsOnly(at))), { indexOrder: 'iijj' }, /lacks the exchange/],
  [blocksOf({ ...state, ab: triangle(state.ab) }), {}, /zeros in place of the symmetric images/],
  [saved(triangle(state.summed)), { spinSummed: true }, /zeros in place/],
  [npyHeader('<f8', [65, 65, 65, 65]), {}, /limit of 64 orbitals for --rotate/],
  [npyHeader('<f8', [5, 64, 64, 64, 64]), {}, /save fewer in one file/],
])('what cannot be rotated is refused: %#', async (bytes, hints, message) => {
  await expect(read(bytes, hints)).rejects.toThrow(message);
});

describe('nested arrays', () => {
  const nest = (at, m, ...index) =>
    index.length === 3
      ? Float64Array.from({ length: m }, (_, s) => at(...index, s))
      : Array.from({ length: m }, (_, i) => nest(at, m, ...index, i));
  const [aa, ab, bb] = [state.aa, state.ba, state.bb].map((at) => nest(at, M));

  test('are read as files are', async () => {
    const whole = nest(ORDERS.ijji(state.whole), 2 * M);
    expectElements(readNested(whole, { rotate: true }, TOLERANCE), state.whole, false);
    expectElements(readNested({ aa, ab, bb }, { rotate: true }, TOLERANCE), state.whole, true);
    expect(readNested({ aa, ab, bb }, {}, TOLERANCE).entries).toEqual(
      (await read(blocksOf(state))).entries,
    );
  });

  test.each([
    [[], 'rdm must be an array with four indices'],
    [{ aa, ab }, 'bb must be an array with four indices'],
    [
      [
        [1, 2],
        [3, 4],
      ],
      'rdm[0][0] must be an array of 2 entries',
    ],
    [aa.with(1, aa[1].slice(1)), 'rdm[1] must be an array of 4 entries'],
    [[[[['1']]]], 'rdm[0][0][0][0] must be a finite number'],
    [{ aa, ab: [[[[1]]]], bb }, 'wrong size: the spin blocks are'],
  ])('must be regular: %#', (value, message) => {
    expect(() => readNested(value, {}, TOLERANCE)).toThrow(message);
  });
});
