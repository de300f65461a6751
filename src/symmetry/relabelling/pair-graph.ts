import type { Entries } from '../../exact/entries.js';

/**
 * Vectors with an entry for each pair of r points, in the order (0,1), (0,2), (1,2), (0,3), ...
 * With `hasLoops`, the pair (k,k) follows (k-1,k).
 */
export interface PairLayout {
  readonly r: number;
  readonly hasLoops: boolean;
}

/** Such a vector as a complete graph, with small weights that are ordered like its entries. */
export interface PairGraph {
  readonly r: number;
  /** The r x r symmetric matrix, row by row. Without loops its diagonal is zero. */
  readonly weights: readonly number[];
  /** For each point, the first one that it can be swapped with, all others staying in place. */
  readonly twin: readonly number[];
  /** The entry for each weight, unless the weights are the entries themselves. */
  readonly values?: readonly bigint[];
}

export function pairGraph(vector: Entries, { r, hasLoops }: PairLayout): PairGraph {
  const { entries, values } = vector instanceof Int32Array ? { entries: vector } : ranked(vector);
  const weights = new Array<number>(r * r).fill(0);
  for (let k = 0, index = 0; k < r; k++) {
    for (let j = 0; j < (hasLoops ? k + 1 : k); j++) {
      weights[j * r + k] = weights[k * r + j] = entries[index++];
    }
  }
  const twin: number[] = [];
  for (let k = 0; k < r; k++) {
    let j = 0;
    while (j < k && !areTwins(weights, r, j, k)) j++;
    twin.push(j);
  }
  return { r, weights, twin, values };
}

/** Turns weights of the graph back into entries. */
export function entriesFor({ values }: PairGraph, weights: Int32Array): Entries {
  return values ? Array.from(weights, (weight) => values[weight]) : weights;
}

function ranked(vector: readonly bigint[]): { entries: ArrayLike<number>; values?: bigint[] } {
  const values = [...new Set(vector)].sort((a, b) => (a < b ? -1 : 1));
  const rankOf = new Map(values.map((value, rank) => [value, rank]));
  return { entries: vector.map((entry) => rankOf.get(entry) ?? 0), values };
}

function areTwins(weights: readonly number[], r: number, j: number, k: number): boolean {
  for (let i = 0; i < r; i++) {
    if (i !== j && i !== k && weights[j * r + i] !== weights[k * r + i]) return false;
  }
  return weights[j * r + j] === weights[k * r + k];
}
