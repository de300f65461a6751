// A 2-RDM that is given element by element, in any order, perhaps without its zeros and symmetric images.

import { InputError } from '../../../errors.js';
import { fraction } from '../../../exact/fraction.js';
import {
  eightfoldSymmetry,
  IndexPattern,
  isTriangle,
  MIRRORS,
  type Diagonal,
  type Symmetry,
} from '../../../tools/check/readings/images.js';
import { MAX_ROTATED_ORBITALS } from '../../../tools/check/rotation/rdm.js';
import { MAX_CHECKED_ORBITALS } from '../../../tools/check/sizes.js';
import { parseNumber } from '../../number.js';
import { INDEX_ORDERS, indicesOf, type IndexOrder } from '../../numpy/diagonals.js';
import { keptSize, validateWholeSize, type NumberArray } from '../../numpy/number-array.js';
import { exactValueOf } from '../arrays/slice.js';
import { fill, ZERO } from '../table.js';
import { WholeList } from './whole-list.js';

export interface Value {
  readonly real: number;
  readonly imaginary?: number;
  /** The real part as it was written, whose sign an image may have changed. */
  readonly text?: string;
}

/** The indices run from `base` over m orbitals. */
export interface Numbering {
  readonly base: number;
  readonly m: number;
}

export interface SparseArray extends NumberArray {
  readonly isFilledIn: boolean;
}

export class ElementList {
  least = Infinity;
  largest = -1;
  private readonly diagonals = new Map<string, { index: readonly number[]; value: Value }>();
  private readonly pattern = new IndexPattern();
  private readonly whole: WholeList | undefined;
  private readonly limit: number;
  private isDiagonal = true;

  constructor(keepsWhole = false) {
    this.whole = keepsWhole ? new WholeList() : undefined;
    this.limit = keepsWhole ? MAX_ROTATED_ORBITALS : MAX_CHECKED_ORBITALS;
  }

  /** Takes note of an element. Its value, which is slow to parse, is to be added only if this says so. */
  wants(i: number, j: number, k: number, l: number, isZero: boolean): boolean {
    this.least = Math.min(this.least, i, j, k, l);
    this.largest = Math.max(this.largest, i, j, k, l);
    if (this.largest > this.limit) {
      const option = this.whole ? ' for --rotate' : '';
      throw new InputError(
        `the index ${this.largest} is past the limit of ${this.limit} orbitals${option}`,
      );
    }
    if (!isZero) this.pattern.add(i, j, k, l);
    return this.whole !== undefined || isOnDiagonal(i, j, k, l);
  }

  add(i: number, j: number, k: number, l: number, value: Value): void {
    const { real, imaginary = 0 } = value;
    if (!Number.isFinite(real + imaginary))
      throw new InputError(`the element ${i} ${j} ${k} ${l} is ${real + imaginary}, not a number`);
    let isSound = this.whole?.add(i, j, k, l, real) ?? true;
    if (isOnDiagonal(i, j, k, l)) {
      const index = [i, j, k, l];
      isSound &&= real === (this.at(index)?.real ?? real);
      this.diagonals.set(index.join(), { index, value });
    } else if (real !== 0) this.isDiagonal = false;
    if (!isSound)
      throw new InputError(
        `the element ${i} ${j} ${k} ${l} is listed twice, with different values`,
      );
  }

  /** The block ab `isMixed`, and has too few symmetries to be listed without them. */
  toArray({ base, m }: Numbering, origin: string, isMixed = false): SparseArray {
    const shape = [m, m, m, m];
    if (this.whole) validateWholeSize([shape]);
    const size = keptSize(shape);
    const listed = this.diagonals.size;
    if (!isMixed) this.fillImages(base + m);
    const isFilledIn = this.diagonals.size > listed || !!this.whole?.isFilledIn;
    const at = (index: readonly number[]): Value | undefined => this.at(index.map((i) => i + base));
    return {
      shape,
      size,
      isFilledIn,
      origin: isFilledIn ? `${origin}, with the symmetric images filled in` : origin,
      imaginaryDrift: 0,
      whole: this.whole?.from(base),
      real: (index) => at(index)?.real ?? 0,
      imaginary: (index) => at(index)?.imaginary ?? 0,
      exact(index) {
        const { real = 0, text } = at(index) ?? {};
        if (text === undefined) return exactValueOf(real);
        const { numerator, denominator } = parseNumber(text.replace(/^[-+]/, '')) ?? ZERO;
        return fraction(real < 0 ? -numerator : numerator, denominator);
      },
    };
  }

  private at(index: readonly number[]): Value | undefined {
    return this.diagonals.get(index.join())?.value;
  }

  private fillImages(end: number): void {
    const { whole } = this;
    const diagonalOf = (order: IndexOrder): Diagonal =>
      fill(end, (i, j) => this.at(indicesOf(order, i, j))?.real);
    const diagonals = INDEX_ORDERS.map(diagonalOf);
    const { antisymmetries } = this.pattern;
    const eightfold = antisymmetries.length === 0 ? eightfoldSymmetry(diagonals) : undefined;
    // The pairs are the same either way, but a rotation mixes the other elements into them.
    if (whole && (eightfold || antisymmetries.length > (this.isDiagonal ? 0 : 1))) {
      throw new InputError(
        '--rotate needs the whole 2-RDM, and the elements that this list leaves out could be zeros or symmetric images; list them all',
      );
    }
    INDEX_ORDERS.forEach((order, d) => {
      if (!isTriangle(diagonals[d])) return;
      fill(end, (i, j) => this.addImage(indicesOf(order, i, j), indicesOf(order, j, i), 1));
    });
    for (const mirror of MIRRORS) whole?.fill(mirror, end);
    const swap = eightfold ?? antisymmetries.at(0);
    if (swap) this.fillBy(swap, end);
  }

  private fillBy(symmetry: Symmetry, end: number): void {
    for (const { index } of [...this.diagonals.values()])
      this.addImage(
        index,
        symmetry.places.map((place) => index[place]),
        symmetry.sign,
      );
    this.whole?.fill(symmetry, end);
  }

  private addImage(index: readonly number[], image: readonly number[], sign: number): void {
    const value = this.at(index);
    if (!value || this.at(image)) return;
    this.diagonals.set(image.join(), {
      index: image,
      value: { ...value, real: sign * value.real },
    });
  }
}

function isOnDiagonal(i: number, j: number, k: number, l: number): boolean {
  return (i === j && k === l) || (i === l && j === k) || (i === k && j === l);
}
