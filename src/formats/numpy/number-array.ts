// An array of numbers from any kind of file, and how much of one is kept.

import { InputError } from '../../errors.js';
import type { Fraction } from '../../exact/fraction.js';
import { MAX_ROTATED_ORBITALS } from '../../tools/check/rotation/rdm.js';
import { MAX_CHECKED_ORBITALS } from '../../tools/check/sizes.js';
import { INDEX_ORDERS } from './diagonals.js';

/** The most numbers that are kept of one file. */
export const MAX_KEPT_NUMBERS = 4_000_000;

/** The same for 2-RDMs that are kept whole: four spin blocks of the largest size, or 537 MB. */
const MAX_WHOLE_NUMBERS = 4 * MAX_ROTATED_ORBITALS ** 4;

/** With four indices or more, only the entries whose last four lie on a diagonal may be asked for. */
export interface NumberArray {
  readonly shape: readonly number[];
  /** How many numbers are kept, apart from `whole`. */
  readonly size: number;
  /** The sum of all the imaginary parts over the root of their number: zero if it is Hermitian. */
  readonly imaginaryDrift: number;
  /** Present if the reader was asked to keep all of a 2-RDM. */
  readonly whole?: WholeArray;
  /** What it was read from, if that took more than reading numbers in turn. */
  readonly origin?: string;
  real(index: readonly number[]): number | bigint;
  imaginary(index: readonly number[]): number;
  /** The real part as it was written, where `real` rounds it. */
  exact?(index: readonly number[]): Fraction;
}

/** The real part of every entry, which is finite. */
export interface WholeArray {
  readonly values: Float64Array;
  readonly strides: readonly number[];
}

/** How many numbers are kept of an array. It refuses one that is no density, or is too large. */
export function keptSize(shape: readonly number[]): number {
  const isRdm = shape.length >= 4;
  const m = shape[shape.length - 1];
  if (shape.length > 6 || (isRdm && shape.slice(-4).some((length) => length !== m)))
    throw wrongShape(shape, 'which is no matrix, 2-RDM or stack of them');
  if (isRdm && m > MAX_CHECKED_ORBITALS)
    throw wrongShape(shape, `past the limit of ${MAX_CHECKED_ORBITALS} orbitals`);
  const size = isRdm ? product(shape.slice(0, -2)) * INDEX_ORDERS.length : product(shape);
  if (size > MAX_KEPT_NUMBERS)
    throw wrongShape(shape, `past the limit of ${MAX_KEPT_NUMBERS} entries`);
  return size;
}

/** Refuses arrays that are too large to be kept whole together. */
export function validateWholeSize(shapes: readonly (readonly number[])[]): void {
  const large = shapes.find((shape) => shape[shape.length - 1] > MAX_ROTATED_ORBITALS);
  if (large)
    throw wrongShape(large, `past the limit of ${MAX_ROTATED_ORBITALS} orbitals for --rotate`);
  const count = shapes.reduce((total, shape) => total + product(shape), 0);
  if (count <= MAX_WHOLE_NUMBERS) return;
  throw new InputError(
    `wrong size: the 2-RDMs have ${count} entries, past the limit of ${MAX_WHOLE_NUMBERS} for --rotate; save fewer in one file`,
  );
}

export function stridesOf(shape: readonly number[], isColumnMajor = false): number[] {
  return shape.map((_, axis) =>
    product(isColumnMajor ? shape.slice(0, axis) : shape.slice(axis + 1)),
  );
}

export function product(lengths: readonly number[]): number {
  return lengths.reduce((total, length) => total * length, 1);
}

function wrongShape(shape: readonly number[], cause: string): InputError {
  return new InputError(`wrong size: the array is ${shape.join(' x ')}, ${cause}`);
}
