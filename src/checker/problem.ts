// The question, built from its definition and with no help from the certificate.

import { createHash } from 'node:crypto';
import { rowOf } from './algebra.js';
import type { Permutation } from './group.js';

export type Vector = readonly bigint[];

/** The cone of all sums of positive multiples of `rays` and any multiples of `lines`. */
export interface Problem {
  readonly width: number;
  /** By their numbers, which are those of the input's rows. */
  readonly rays: ReadonlyMap<number, Vector>;
  readonly lines: readonly Vector[];
  /** For a polyhedron: the kind of its input, and the number of the ray (1,0,...,0) if one was added. */
  readonly input?: 'H' | 'V';
  readonly unit?: number;
  /** For a Slater hull: permutations of the rays that generate S_r. */
  readonly relabellings?: readonly Permutation[];
}

/** N particles in r orbitals. The states come in descending order of their occupations. */
export function slaterProblem(r: number, n: number, bosons: boolean): Problem {
  const fill = (orbitals: number, left: number): number[][] => {
    if (orbitals === 0 || (!bosons && left > orbitals)) return left === 0 ? [[]] : [];
    const most = bosons ? left : Math.min(1, left);
    return Array.from({ length: most + 1 }, (_, i) => most - i).flatMap((count) =>
      fill(orbitals - 1, left - count).map((rest) => [count, ...rest]),
    );
  };
  const states = fill(r, n);
  const rays = states.map((state) =>
    state.flatMap((count, k) => [
      ...state.slice(0, k).map((other) => BigInt(other * count)),
      ...(bosons ? [BigInt((count * (count - 1)) / 2)] : []),
    ]),
  );
  const numbers = new Map(states.map((state, i) => [state.join(), i]));
  const relabel = (move: (state: number[]) => number[]): Permutation =>
    states.map((state) => numbers.get(move(state).join()) ?? -1);
  const swap = relabel((state) => [...state.slice(0, 2).reverse(), ...state.slice(2)]);
  const cycle = relabel((state) => [...state.slice(1), state[0]]);
  const width = rays[0].length;
  return { width, rays: new Map(rays.entries()), lines: [], relabellings: [swap, cycle] };
}

/**
 * The cone whose facets are the other description of a polyhedron. `rows` are those of a cdd file,
 * each scaled to integers. Inequalities imply 1 >= 0, and rays without a point start at the origin:
 * either way the ray (1,0,...,0) is added.
 */
export function polyhedronProblem(
  input: 'H' | 'V',
  width: number,
  rows: readonly Vector[],
  linearities: readonly number[],
): Problem {
  const axis = (k: number): Vector => Array.from({ length: width }, (_, i) => BigInt(i === k));
  // The only equation of this cone is 1 = 0, which is how the empty set is written.
  if (input === 'V' && rows.length === 0) {
    const lines = Array.from({ length: width - 1 }, (_, k) => axis(k + 1));
    return { input, width, rays: new Map(), lines };
  }
  // A point that takes weights of either sign makes every other row a direction from that point.
  const origin = input === 'V' ? linearities.find((row) => rows[row][0] !== 0n) : undefined;
  const vectors = rows.map((row, i) => {
    if (origin === undefined || i === origin) return row;
    return row.map((entry, k) => rows[origin][0] * entry - row[0] * rows[origin][k]);
  });
  const rays = new Map(vectors.map((vector, i) => [i, rowOf(vector).map(BigInt) as Vector]));
  const lines = linearities.filter((row) => row !== origin && rays.delete(row));
  const hasUnit = input === 'H' || [...rays.values()].every(([t]) => t === 0n);
  if (hasUnit) rays.set(rows.length, axis(0));
  const unit = hasUnit ? rows.length : undefined;
  return { input, width, rays, lines: lines.map((row) => vectors[row]), unit };
}

/** Only for a helpful message: the proof would fail anyway on another problem. */
export function fingerprint({ rays }: Problem): string {
  const hash = createHash('sha256');
  for (const [number, ray] of rays) hash.update(`${number} ${ray.join(' ')}\n`);
  return hash.digest('hex');
}

export function dot(a: Vector, b: Vector): bigint {
  let sum = 0n;
  for (let k = 0; k < a.length; k++) if (b[k] !== 0n) sum += a[k] * b[k];
  return sum;
}
