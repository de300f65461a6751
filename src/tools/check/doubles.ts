// What the searches share. Nothing that is computed with these decides an answer.

import { largestOf } from '../../exact/doubles.js';

/** The multiple of a vector whose largest entry is ±`largest`, rounded to integers. */
export function rounded(vector: Float64Array, largest: number): Float64Array {
  const size = largestOf(vector) || 1;
  return vector.map((entry) => Math.round((entry / size) * largest));
}

/** Integers below a bound that look random, and are the same on every run with one seed. */
export function randomBelow(seed = 0): (bound: number) => number {
  // A state that is a multiple of the modulus would stay so.
  let state = 1 + Number((1972n + 1_000_000_007n * BigInt(seed)) % 0x7ffffffen);
  return (bound) => (state = (state * 48271) % 0x7fffffff) % bound;
}

export function sumOfDoubles(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}
