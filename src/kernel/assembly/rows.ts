// An inequality is a row of slacks: its values on the generators (the paper's equation 12).
// All the arithmetic of the kernel is `eliminate`, which is where overflow is checked.

import { Span } from './memory';

/** Slacks in 32 bits, padded with zeros to whole vectors. Item -1 is the largest magnitude. */
export type Row = Span<i32>;

/** Set when a slack did not fit. Whatever was computed since is void. */
export let overflowed = false;

/** Dividing out a common factor costs more than it saves until the slacks pass this size. */
const REDUCE_ABOVE = 1 << 11;

/** From this length on, a gcd of two multipliers costs less than the reductions that it saves. */
const LONG_ROW = 64;

/** Tells whether a slack has overflowed since the last call. */
export function takeOverflow(): bool {
  const result = overflowed;
  overflowed = false;
  return result;
}

/** The number of items that a row of `columns` slacks takes, with its padding and its bound. */
export function rowLength(columns: i32): i32 {
  return ((columns + 3) & ~3) + 1;
}

/** Row number `index` in a block of rows. */
export function rowIn(block: Span<i32>, index: i32, columns: i32): Row {
  return block.from(index * rowLength(columns) + 1);
}

export function copyRow(target: Row, source: Row, columns: i32): void {
  target.from(-1).copy(source.from(-1), rowLength(columns));
}

export function negate(row: Row, columns: i32): void {
  for (let i = 0; i < columns; i += 4) storeLanes(row, i, i32x4.neg(lanes(row, i)));
}

/** Records the bound of a row whose slacks were written one by one. */
export function measure(row: Row, columns: i32): void {
  let largest = i32x4.splat(0);
  for (let i = 0; i < columns; i += 4) largest = i32x4.max_s(largest, i32x4.abs(lanes(row, i)));
  row[-1] = largestLane(largest);
}

/**
 * Writes a positive multiple of `row`, plus the multiple of `pivot` that makes `column` zero.
 * `target` may be `row`.
 */
export function eliminate(target: Row, row: Row, pivot: Row, column: i32, columns: i32): void {
  let a = abs(pivot[column]);
  let b = pivot[column] > 0 ? -row[column] : row[column];
  if (a > 1 && columns >= LONG_ROW) {
    const divisor = gcd<i32>(abs(b), a);
    a /= divisor;
    b /= divisor;
  }
  if (i64(a) * row[-1] + i64(abs(b)) * pivot[-1] > i32.MAX_VALUE) {
    combineWide(target, a, row, b, pivot, columns);
    return;
  }
  const as = i32x4.splat(a);
  const bs = i32x4.splat(b);
  let largest = i32x4.splat(0);
  if (a === 1) {
    for (let i = 0; i < columns; i += 4) {
      const sum = i32x4.add(lanes(row, i), i32x4.mul(bs, lanes(pivot, i)));
      largest = i32x4.max_s(largest, i32x4.abs(sum));
      storeLanes(target, i, sum);
    }
  } else {
    for (let i = 0; i < columns; i += 4) {
      const sum = i32x4.add(i32x4.mul(as, lanes(row, i)), i32x4.mul(bs, lanes(pivot, i)));
      largest = i32x4.max_s(largest, i32x4.abs(sum));
      storeLanes(target, i, sum);
    }
  }
  target[-1] = largestLane(largest);
  if (target[-1] > REDUCE_ABOVE) reduce(target, columns);
}

/** a·u + b·v in 64 bits, which always hold it; the primitive multiple may fit in 32 again. */
function combineWide(target: Row, a: i64, u: Row, b: i64, v: Row, columns: i32): void {
  let divisor: i64 = 0;
  for (let i = 0; i < columns && divisor !== 1; i++) {
    divisor = gcd<i64>(abs(a * u[i] + b * v[i]), divisor);
  }
  for (let i = 0; i < rowLength(columns) - 1; i++) {
    const slack = (a * u[i] + b * v[i]) / max(divisor, 1);
    if (abs(slack) > i32.MAX_VALUE) overflowed = true;
    // The stand-in keeps signs and bounds sane until the caller notices the overflow.
    target[i] = i32(overflowed ? min(max(slack, -1), 1) : slack);
  }
  measure(target, columns);
}

/**
 * Divides a row by the gcd of its slacks, without a division per slack: x is a multiple of an
 * odd d exactly when x times the inverse of d modulo 2^32, which is then x / d, is small.
 */
export function reduce(row: Row, columns: i32): void {
  let divisor = row[-1];
  let checked = 0;
  while (divisor > 1) {
    const shift = ctz(divisor);
    const inverse = i32x4.splat(inverseOfOdd(divisor >> shift));
    const lowBits = i32x4.splat((1 << shift) - 1);
    const largestQuotient = i32x4.splat(row[-1] / divisor);
    for (; checked < columns; checked += 4) {
      const magnitude = i32x4.abs(lanes(row, checked));
      const quotient = i32x4.mul(i32x4.shr_u(magnitude, shift), inverse);
      const fails = v128.or(v128.and(magnitude, lowBits), i32x4.gt_u(quotient, largestQuotient));
      if (v128.any_true(fails)) break;
    }
    if (checked >= columns) {
      for (let i = 0; i < columns; i += 4) {
        storeLanes(row, i, i32x4.mul(i32x4.shr_s(lanes(row, i), shift), inverse));
      }
      row[-1] /= divisor;
      return;
    }
    for (let i = checked; i < checked + 4; i++) divisor = gcd<i32>(abs(row[i]), divisor);
  }
}

/** Newton's iteration doubles the correct bits, of which the first guess has five. */
function inverseOfOdd(odd: i32): i32 {
  let inverse = (3 * odd) ^ 2;
  for (let round = 0; round < 3; round++) inverse *= 2 - odd * inverse;
  return inverse;
}

function gcd<T extends number>(a: T, b: T): T {
  while (b) {
    const rest = <T>(a % b);
    a = b;
    b = rest;
  }
  return a;
}

export function lanes(row: Row, index: i32): v128 {
  return v128.load(row.from(index).address);
}

function storeLanes(row: Row, index: i32, value: v128): void {
  v128.store(row.from(index).address, value);
}

function largestLane(vector: v128): i32 {
  const halves = i32x4.max_s(vector, i32x4.shuffle(vector, vector, 2, 3, 0, 1));
  return max(i32x4.extract_lane(halves, 0), i32x4.extract_lane(halves, 1));
}
