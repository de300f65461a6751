// The 2-RDMs of random states, by applying the operators, and the ways in which programs save them.

import { Readable } from 'node:stream';
import { expect } from 'vitest';
import { readDensities } from '../../src/cli/commands/check/read.js';
import { fraction } from '../../src/exact/fraction.js';
import { Deadline } from '../../src/host/deadline.js';

export const TOLERANCE = fraction(1n, 1_000_000n);

/** The densities in some bytes that come through standard input. */
export function densitiesIn(bytes, hints = {}) {
  const io = { stdin: Readable.from([Buffer.from(bytes)]) };
  return readDensities('-', hints, TOLERANCE, new Deadline(), io);
}

/** Each takes <p+ r+ s q> to the array that is saved. */
export const ORDERS = {
  iijj: (at) => at,
  ijji: (at) => (p, r, s, q) => at(p, q, r, s),
  ijij: (at) => (p, r, q, s) => at(p, q, r, s),
};

export const indicesUpTo = (m) =>
  Array.from({ length: m ** 4 }, (_, i) => [3, 2, 1, 0].map((k) => Math.floor(i / m ** k) % m));

/** With halves, only the elements that keep each particle in its half are asked for. */
export function expectElements({ rdm, system }, reference, hasHalves) {
  const half = (p) => hasHalves && 2 * p >= system.r;
  const asked = indicesUpTo(system.r).filter(
    ([p, q, r, s]) => half(p) === half(q) && half(r) === half(s),
  );
  const isWrong = (index) => !(Math.abs(rdm.element(...index) - reference(...index)) < 1e-12);
  expect([rdm.hasHalves, asked.find(isWrong)]).toEqual([hasHalves, undefined]);
}

/** Rows `i j k l value` for the elements that are not zero and pass a test. */
export function listed(at, m, isKept = () => true) {
  const rows = indicesUpTo(m).map((index) => [...index, at(...index)]);
  return rows.filter((row) => Math.abs(row[4]) > 1e-15 && isKept(...row));
}

const count = (bits) => bits.toString(2).replaceAll('0', '').length;

/** A product of operators, each an orbital and whether it creates, applied to amplitudes by determinant. */
function applied(operators, amplitudes, result = new Map()) {
  for (let [bits, value] of amplitudes) {
    for (const [orbital, creates] of operators.toReversed()) {
      value *= ((bits >> orbital) & 1) === creates ? 0 : (-1) ** count(bits % 2 ** orbital);
      bits ^= 1 << orbital;
    }
    if (value !== 0) result.set(bits, (result.get(bits) ?? 0) + value);
  }
  return result;
}

/** Random amplitudes, from which every spin but the least is projected out. */
function randomAmplitudes(m, alpha, beta, seed) {
  const determinants = [...Array(4 ** m).keys()].filter(
    (bits) => count(bits % 2 ** m) === alpha && count(bits >> m) === beta,
  );
  const flipped = (amplitudes, from, to) =>
    [...Array(m).keys()].reduce(
      (sum, j) =>
        applied(
          [
            [j + to, 1],
            [j + from, 0],
          ],
          amplitudes,
          sum,
        ),
      new Map(),
    );
  let state = new Map(
    determinants.map((bits) => [bits, Math.sin(7919 + (1 + seed) * bits * bits)]),
  );
  const projection = (alpha - beta) / 2;
  for (let spin = Math.abs(projection) + 1; spin <= (alpha + beta) / 2; spin++) {
    const [image, eigenvalue] = [
      flipped(flipped(state, m, 0), 0, m),
      spin * (spin + 1) - projection * (projection + 1),
    ];
    state = new Map([...state].map(([bits, x]) => [bits, eigenvalue * x - (image.get(bits) ?? 0)]));
  }
  const norm = Math.hypot(...state.values());
  return new Map([...state].map(([bits, x]) => [bits, x / norm]));
}

/** A real state of m spatial orbitals. Its arrays are in PySCF's order, and `whole` has alpha first. */
export function randomState(m, alpha, beta, seed = 0) {
  const state = randomAmplitudes(m, alpha, beta, seed);
  const mean = (...operators) =>
    [...applied(operators, state)].reduce((sum, [bits, x]) => sum + x * (state.get(bits) ?? 0), 0);
  const arrays = (at) => {
    const values = indicesUpTo(2 * m).map((index) => at(...index));
    const whole = (...index) => values[index.reduce((place, i) => place * 2 * m + i)];
    const block = (a, b) => (p, q, r, s) => whole(p + a, q + a, r + b, s + b);
    const blocks = { aa: block(0, 0), ab: block(0, m), ba: block(m, 0), bb: block(m, m) };
    return {
      ...blocks,
      whole,
      alternating: (...index) => whole(...index.map((i) => (i % 2) * m + (i >> 1))),
      summed: (...index) => Object.values(blocks).reduce((sum, each) => sum + each(...index), 0),
    };
  };
  return {
    ...arrays((p, q, r, s) => mean([p, 1], [r, 1], [s, 0], [q, 0])),
    unordered: () => arrays((p, q, r, s) => mean([p, 1], [q, 0], [r, 1], [s, 0])),
  };
}

export const scaled = (at, factor) => (p, q, r, s) => factor * at(p, q, r, s);

/** As Psi4 gives it, with the eight symmetries of the integrals. */
export const symmetrised = (at) => (p, q, r, s) => (at(p, q, r, s) + at(q, p, r, s)) / 2;
