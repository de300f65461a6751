import type { Row } from './algebra.js';
import { countOnes, has, type Bits } from './sets.js';

/** A function, and the columns taken so far in which it is zero. */
export interface Ray {
  readonly row: Row;
  readonly zeros: Bits;
}

const SAMPLE = 8;

/**
 * Finds the rays that have nearly all of some zeros. A node holds the union of the zeros of the
 * rays below it, so most are dismissed together. The nodes lie in the order of a depth-first walk.
 */
export class RayTree {
  readonly words: Int32Array;
  /** The ray of each leaf. */
  readonly rays: (Ray | undefined)[] = [];
  /** For each node, the first one that is not below it. */
  private readonly ends: Int32Array;

  constructor(
    readonly length: number,
    capacity: number,
  ) {
    this.words = new Int32Array(2 * capacity * length);
    this.ends = new Int32Array(2 * capacity);
  }

  /** Appends a tree, and returns the number of nodes so far. */
  add(rays: readonly Ray[]): number {
    const { words, length } = this;
    if (rays.length === 0) return this.rays.length;
    const node = this.rays.push(rays.length === 1 ? rays[0] : undefined) - 1;
    for (const { zeros } of rays)
      for (let w = 0; w < length; w++) words[node * length + w] |= zeros[w];
    if (rays.length > SAMPLE) for (const half of halve(rays)) this.add(half);
    else if (rays.length > 1) for (const ray of rays) this.add([ray]);
    return (this.ends[node] = this.rays.length);
  }

  /** The leaves before `end` that lack at most `most` of `zeros`, by how many they lack. */
  within(zeros: Bits, most: number, end: number): number[][] {
    const { words, length, ends } = this;
    const byLoss: number[][] = [];
    while (byLoss.length <= most) byLoss.push([]);
    const [first, second] = zeros;
    for (let node = 0; node < end;) {
      // Most of the checker's time goes here, and two words without a loop are four times as fast.
      let loss =
        countOnes(first & ~words[node * length]) + countOnes(second & ~words[node * length + 1]);
      for (let w = 2; w < length; w++) loss += countOnes(zeros[w] & ~words[node * length + w]);
      if (loss <= most && ends[node] === node + 1) byLoss[loss].push(node);
      node = loss <= most ? node + 1 : ends[node];
    }
    return byLoss;
  }
}

/** Any split is right. One by a column that halves a sample is quickest. */
function halve(rays: readonly Ray[]): (readonly Ray[])[] {
  let [best, least] = [0, SAMPLE];
  for (let column = 32 * rays[0].zeros.length - 1; column >= 0 && least > 0; column--) {
    let balance = 0;
    for (let i = 0; i < SAMPLE; i++)
      balance += has(rays[i * Math.floor(rays.length / SAMPLE)].zeros, column) ? 1 : -1;
    if (Math.abs(balance) < least) [best, least] = [column, Math.abs(balance)];
  }
  return [true, false].map((isZero) => rays.filter(({ zeros }) => has(zeros, best) === isZero));
}
