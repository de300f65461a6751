import { InputError } from '../../../errors.js';
import { MAX_KEPT_NUMBERS, type NumberArray } from '../../numpy/number-array.js';

export const MAX_MEMBERS = 10_000;

/** An array of an archive. One that cannot be read matters only if it was wanted. */
export interface Member {
  readonly name: string;
  readonly shape: readonly number[] | undefined;
  /** It may be read only when it is asked for. */
  readonly array: NumberArray | InputError;
  /** It stands for something in another file, which could be anything. */
  readonly isLink?: boolean;
}

/** Refuses an archive as soon as too much of it is kept. */
export class KeptNumbers {
  private kept = 0;

  count(array: Member['array']): Member['array'] {
    if (!(array instanceof InputError)) this.kept += array.size;
    if (this.kept <= MAX_KEPT_NUMBERS) return array;
    throw new InputError(
      `wrong size: the arrays are past the limit of ${MAX_KEPT_NUMBERS} entries`,
    );
  }
}
