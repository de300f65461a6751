import { InputError } from '../../../errors.js';
import { fraction, type Fraction } from '../../../exact/fraction.js';
import type { Element } from '../../../tools/check/readings/elements.js';
import type { IndexOrder } from '../../numpy/diagonals.js';
import type { NumberArray } from '../../numpy/number-array.js';

/** The axes that hold p, q, r and s of <p+ r+ s q>. */
const AXES: Record<IndexOrder, readonly number[]> = {
  iijj: [0, 1, 2, 3],
  ijji: [0, 3, 1, 2],
  ijij: [0, 2, 1, 3],
};

/** An array, or one member of a stack, whose entries must be real to within `noise`. */
export class Slice {
  readonly shape: readonly number[];

  constructor(
    private readonly array: NumberArray,
    readonly noise: number,
    private readonly prefix: readonly number[] = [],
  ) {
    this.shape = array.shape.slice(prefix.length);
  }

  get members(): Slice[] {
    return Array.from(
      { length: this.shape[0] },
      (_, i) => new Slice(this.array, this.noise, [...this.prefix, i]),
    );
  }

  /** The real part, as a guide to what the array is. */
  rough(index: readonly number[]): number {
    return Number(this.finite(index));
  }

  /** Floats keep their binary value. */
  exact(index: readonly number[]): Fraction {
    const { array, noise, prefix } = this;
    const imaginary = array.imaginary([...prefix, ...index]);
    if (!(Math.abs(imaginary) <= noise)) {
      const cause = `${placeOf(index)} has the imaginary part ${imaginary.toPrecision(3)}`;
      throw new InputError(`${cause}; if that means nothing, save the real part`);
    }
    if (!(array.imaginaryDrift <= noise)) {
      throw new InputError(
        'the array is complex and not Hermitian; if that means nothing, save the real part',
      );
    }
    const value = this.finite(index);
    return array.exact?.([...prefix, ...index]) ?? exactValueOf(value);
  }

  /** Every element of a 2-RDM that was kept whole. */
  elements(order: IndexOrder): Element {
    const { array, prefix } = this;
    if (!array.whole) throw new Error('the array was not kept whole');
    const { values, strides } = array.whole;
    const start = prefix.reduce((total, i, axis) => total + i * strides[axis], 0);
    const [a, b, c, d] = AXES[order].map((axis) => strides[prefix.length + axis]);
    return (p, q, r, s) => values[start + a * p + b * q + c * r + d * s];
  }

  private finite(index: readonly number[]): number | bigint {
    const value = this.array.real([...this.prefix, ...index]);
    if (typeof value === 'bigint' || Number.isFinite(value)) return value;
    throw new InputError(`${placeOf(index)} is ${value}, not a number`);
  }
}

export function exactValueOf(value: number | bigint): Fraction {
  if (typeof value === 'bigint') return fraction(value);
  // Doubling a double is exact, and so is stopping at the first integer.
  let [numerator, shift] = [value, 0];
  for (; !Number.isInteger(numerator); shift++) numerator *= 2;
  return { numerator: BigInt(numerator), denominator: 1n << BigInt(shift) };
}

function placeOf(index: readonly number[]): string {
  const [row, column] = [0, 0, ...index].slice(-2);
  return index.length > 2
    ? `the entry [${index.join(',')}]`
    : `row ${row + 1}, column ${column + 1}`;
}
