// A 2-RDM as text, with a line for each element.

import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { formatFraction } from '../../../src/exact/fraction.js';
import { lineLayoutOf } from '../../../src/formats/density/sparse/line-layout.js';
import { LineScanner } from '../../../src/formats/density/sparse/line-scanner.js';
import {
  densitiesIn,
  expectElements,
  indicesUpTo,
  listed,
  ORDERS,
  randomState,
  scaled,
  symmetrised,
} from '../../support/rdms.js';

const M = 4;
const state = randomState(M, 3, 2);
const read = async (text, hints) => (await densitiesIn(text, hints))[0];
const textOf = (rows, top = '') => top + rows.map((row) => `${row.join(' ')}\n`).join('');
const fromOne = (rows) => rows.map((row) => row.map((x, i) => (i < 4 ? x + 1 : x)));
const dense = (at, m) => indicesUpTo(m).map((index) => [...index, at(...index)]);
const valuesOf = ({ entries }) => entries.map(formatFraction);

/** One of each four images, or a few more, as NECI chooses them. */
const isLeading = (p, q, r, s) => p >= Math.max(q, r, s) && (p > q || s >= r);
const isDescending = (i, j, k, l) => i > j && k > l;

const BLOCK = textOf(dense(ORDERS.ijji(scaled(state.summed, 0.5)), M), `${M}\n`);
const DICE_ROWS = listed(ORDERS.ijij(state.alternating), 2 * M, isDescending);
const inBlocks = (order, isKept) =>
  ['ab', 'aa', 'bb'].flatMap((name, i) =>
    listed(order(state[name]), M, name === 'ab' ? undefined : isKept).map((row) => [
      [1, 0, 2][i],
      ...row,
    ]),
  );

describe.each([
  ['Block', BLOCK, state.summed],
  [
    'Block, of spin orbitals',
    textOf(dense(ORDERS.ijji(state.alternating), 8), '8\n'),
    state.alternating,
  ],
  ['block2, in blocks', textOf(inBlocks(ORDERS.ijji)), state.whole, true],
  [
    'block2, complex',
    textOf(
      dense(ORDERS.ijji(state.summed), M).map((row) => [...row.with(4, row[4].toFixed(14)), '0.0']),
      '4\n',
    ),
    state.summed,
  ],
  ['Dice', textOf(listed(ORDERS.ijij(state.summed), M), '4\n'), state.summed],
  ['Dice, of spin orbitals', textOf(DICE_ROWS), state.alternating],
  ['NECI', textOf(fromOne(listed(ORDERS.ijij(state.summed), M, isLeading))), state.summed],
  [
    'an older NECI',
    `${textOf(fromOne(listed(ORDERS.ijij(state.summed), M)))}-1 -1 -1 -1 -1.0\n`,
    state.summed,
  ],
  ['a count, and from 1', textOf(fromOne(listed(state.summed, M)), '4\n'), state.summed],
  ['blocks without images', textOf(inBlocks(ORDERS.ijij, isDescending)), state.whole, true],
  [
    'ascending pairs, whose sign is reversed',
    textOf(listed(ORDERS.ijji(state.whole), 8, (i, j, k, l) => i < j && k < l)),
    state.whole,
  ],
  [
    'antisymmetry and conjugation',
    textOf(DICE_ROWS.filter(([i, j, k, l]) => 8 * i + j >= 8 * k + l)),
    state.alternating,
  ],
  [
    "antisymmetry in PySCF's order",
    textOf(listed(state.whole, 8, (p, q, r, s) => p > r && q > s)),
    state.whole,
  ],
  [
    'conjugation alone',
    textOf(listed(ORDERS.ijij(state.summed), M, (i, j, k, l) => 4 * i + j >= 4 * k + l)),
    state.summed,
  ],
  ...Object.entries(ORDERS).flatMap(([name, order]) => [
    [`one of four, ${name}`, textOf(listed(order(state.summed), M, isLeading)), state.summed],
    [
      `one of four of spin orbitals, ${name}`,
      textOf(listed(order(state.whole), 8, isLeading)),
      state.whole,
    ],
  ]),
  [
    'operators not in normal order',
    textOf(listed(state.unordered().whole, 8)),
    state.unordered().whole,
  ],
])('the layout of %s', (_, text, reference, hasHalves = false) => {
  test('gives the pairs', async () => {
    const { system, entries } = await read(text);
    // The pair of orbitals 1 and 2 follows those within each, if they can hold two.
    const { numerator, denominator } = entries[system.spinSummed ? 1 : 0];
    expect(system.n).toBe(5);
    expect(Number(numerator) / Number(denominator)).toBeCloseTo(reference(0, 0, 1, 1), 12);
  });

  test('gives every element', async () => {
    const density = await read(text, { rotate: true });
    expectElements(density, reference, hasHalves);
    expect(density.entries).toEqual((await read(text)).entries);
  });
});

test('one of eight gives the pairs, but is too little to rotate', async () => {
  const isCanonical = (p, q, r, s) => p >= q && r >= s && M * p + q >= M * r + s;
  const text = textOf(listed(symmetrised(state.summed), M, isCanonical));
  expect((await read(text)).system).toEqual({ r: M, n: 5, spinSummed: true });
  await expect(read(text, { rotate: true })).rejects.toThrow(/zeros or symmetric images/);
});

const PAIRS = '1 0 1 0 0.1\n2 0 2 0 0.7\n2 1 2 1 0.2\n';

test.each([
  [PAIRS],
  [PAIRS.trim()],
  [PAIRS.replaceAll('\n', '\r\n')],
  [PAIRS.replaceAll('\n', '\r')],
  [PAIRS.replaceAll(' ', ', ')],
  [PAIRS.replaceAll(' ', ';').replaceAll('.', ',')],
  [PAIRS.replaceAll('.', ',')],
  [`\ufeffA title\n3\ni j k l value\n\n${PAIRS}# the end\n`],
  [Buffer.from(`\ufeff${PAIRS}`, 'utf16le')],
  [gzipSync(PAIRS)],
  [PAIRS.replaceAll(/(\d) /g, '$1.000000e+00 ')],
  ['1 0 1 0 1.0D-01\n2 0 2 0 +.7 ! note\n2 1 2 1 1/5\n2 1 2 0 0.3-101\n2 1 2 1 2e-1\n'],
])('values are exact in form %#', async (text) => {
  expect(valuesOf(await read(text))).toEqual(['1/10', '7/10', '1/5']);
});

test('the reading is told', async () => {
  expect((await read(PAIRS)).readAs).toMatch(
    /D\[i,j,i,j\]; from lines "i j k l value" that count from 0, with the symmetric images filled in$/,
  );
  expect((await read('2 1 2 1 1\n')).readAs).toMatch(/count from 1/);
});

test('--r adds the empty orbitals that have no line', async () => {
  expect((await read(PAIRS, { r: 4 })).system.r).toBe(4);
  await expect(read(BLOCK.slice(2), { r: 5 })).rejects.toThrow(/wrong size/);
});

test('a long file is streamed', async () => {
  const m = 18;
  const at = (i, j, k, l) => (Math.max(i, j) < 5 ? (i === l && j === k) - (i === k && j === l) : 0);
  const text = textOf(dense(at, m), `${m}\n`);
  expect(text.length).toBeGreaterThan(2 ** 20 + 8);
  for (const bytes of [text, Buffer.from(text, 'utf16le')])
    expect((await read(bytes)).system).toEqual({ r: m, n: 5 });
  await expect(read(`${text}1 2 x\n`)).rejects.toThrow(`line ${m ** 4 + 2}:`);
});

test('a file may arrive a byte at a time', () => {
  const bytes = Buffer.from(PAIRS.replaceAll('\n', '\r\n'));
  const scanner = new LineScanner(lineLayoutOf(bytes));
  for (const byte of bytes) scanner.push(Uint8Array.of(byte));
  expect([scanner.finish(), scanner.line, scanner.elements]).toEqual([true, 3, 3]);
});

test.each([
  ['a matrix', '0 1 1 0 0\n1 0 1 0 0\n1 1 0 0 0\n0 0 0 0 0\n0 0 0 0 0\n', {}, /matrix of 5 x 5/],
  ['a wrapped list', '0 0 0 0 0\n0 1 1 0 1\n', {}, /a list of pairs/],
  ['triples', '0 1 2 0.5\n0 1 3 0.5\n', { body: 3 }, /labelled triples/],
])('%s is not taken for such lines', async (_, text, hints, readAs) => {
  expect((await read(text, hints)).readAs).toMatch(readAs);
});

const firstLines = (text, count) => `${text.split('\n').slice(0, count).join('\n')}\n`;
const DICE = textOf(DICE_ROWS);
const ROTATE = { rotate: true };

test.each([
  [firstLines(BLOCK, 200), /line 200: the file is cut short, after 199 of 256/],
  [`${firstLines(BLOCK, 200)}3 0`, /line 201: "3 0" is not of the form.*cut short/],
  [firstLines(textOf(listed(state.summed, M)), 150), /cut short at line 150/],
  [`${BLOCK}0 1 1 0 0.3\n`, /line 258: the element 0 1 1 0 is listed twice/],
  [`${BLOCK}0 1 2 3 0.3\n`, /line 258: the element 0 1 2 3 is listed twice/, ROTATE],
  [`${BLOCK}0 1 4 0 0.3\n`, /line 258: the index 4 is past the 4 orbitals of the first line/],
  [`1 0 1 0 n/a\n${DICE}`, /line 1: "n\/a" is not a number/],
  [`1 0 1 0\n${DICE}`, /line 1: "1 0 1 0" is not of the form/],
  [BLOCK + BLOCK, /line 258: "4" is not of the form/],
  [`${DICE}3 2 1 0 NaN\n`, /line \d+: "NaN" is not a number/],
  [`${DICE}3 2 1 0 ********\n`, /is not a number/],
  [`${DICE}3 2 3 2 1e999\n`, /Infinity, not a number/],
  [`${DICE}3 2 1 -1 0.1\n`, /is not of the form/],
  [`${DICE}999 2 1 0 0.1\n`, /999 is past the limit of 200 orbitals/],
  [`${DICE}65 2 1 0 0.1\n`, /limit of 64 orbitals for --rotate/, ROTATE],
  [`${DICE}${'1'.repeat(2 ** 21)}`, /past the limit of 100000 characters/],
  [`${textOf(inBlocks(ORDERS.ijji))}3 0 0 0 0 0.5\n`, /the block is 3/],
  ['3\n2 1 2 1 1\n', /from 0 or from 1; add the line "0 0 0 0 0" or "3 3 3 3 0"/],
  [`3\n${PAIRS}`, /zeros or symmetric images/, ROTATE],
  [
    textOf(inBlocks(ORDERS.iijj).filter(([block, p, q]) => block !== 1 || p >= q)),
    /zeros in place/,
    ROTATE,
  ],
])('fault %# is named', async (text, message, hints = {}) => {
  await expect(read(text, hints)).rejects.toThrow(message);
});
