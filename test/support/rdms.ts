// The 2-RDMs of random states, by applying the operators, and the ways in which programs save them.

import { Readable } from 'node:stream';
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

/** The largest difference between two arrays with four indices, where `isAsked`. */
export function distance(a, b, m, isAsked = () => true) {
  const gaps = indicesUpTo(m).map((i) => (isAsked(...i) ? Math.abs(a(...i) - b(...i)) : 0));
  return gaps.reduce((most, gap) => Math.max(most, gap));
}

/** A real state of m spatial orbitals. Its arrays are in PySCF's order, and `whole` has alpha first. */
export function randomState(m, alpha, beta, seed = 1) {
  const count = (bits) => bits.toString(2).replaceAll('0', '').length;
  const determinants = [...Array(4 ** m).keys()].filter(
    (bits) => count(bits % 2 ** m) === alpha && count(bits >> m) === beta,
  );
  const amplitudes = determinants.map((bits) => Math.sin(seed * 7919 + bits * bits));
  const norm = Math.hypot(...amplitudes);
  const state = new Map(determinants.map((bits, i) => [bits, amplitudes[i] / norm]));
  /** Of a product of operators, each an orbital and whether it creates. */
  const mean = (...operators) =>
    determinants.reduce((sum, start) => {
      let [bits, value] = [start, state.get(start)];
      for (const [orbital, creates] of operators.toReversed()) {
        if (((bits >> orbital) & 1) === creates) return sum;
        value *= (-1) ** count(bits % 2 ** orbital);
        bits ^= 1 << orbital;
      }
      return sum + value * (state.get(bits) ?? 0);
    }, 0);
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
