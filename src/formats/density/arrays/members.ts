import { InputError } from '../../../errors.js';
import { MAX_KEPT_NUMBERS, type NumberArray } from '../../numpy/number-array.js';

export const MAX_MEMBERS = 10_000;

/** An array of an archive. One that cannot be read matters only if it was wanted. */
export interface Member {
  readonly name: string;
  readonly shape: readonly number[] | undefined;
  readonly array: NumberArray | InputError;
}

/** Gathers the arrays of an archive, and refuses it as soon as too much is kept. */
export class Members {
  readonly list: Member[] = [];
  private kept = 0;

  add(member: Member): void {
    this.list.push(member);
    if (!(member.array instanceof InputError)) this.kept += member.array.size;
    if (this.kept <= MAX_KEPT_NUMBERS) return;
    throw new InputError(
      `wrong size: the arrays are past the limit of ${MAX_KEPT_NUMBERS} entries`,
    );
  }
}
