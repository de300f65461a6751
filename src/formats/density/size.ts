import { InputError } from '../../errors.js';
import { coordinateCount, type SlaterSystem } from '../../models/slater/system.js';

/**
 * Exact parsing is slow, so each reader counts first. This many cells are a dozen for each entry
 * of the largest matrix.
 */
export const MAX_CELLS = 20_000;

/** Reducing a fraction takes time that is quadratic in its digits. */
const MAX_CELL_LENGTH = 10_000;

export function wrongSize({ r, bosons }: SlaterSystem, found: string): InputError {
  return new InputError(
    `wrong size: r = ${r} needs a matrix of ${r} x ${r} or a list of ` +
      `${coordinateCount(r, bosons)} numbers; found ${found}`,
  );
}

export function checkCellCount(count: number, system: SlaterSystem): void {
  if (count > MAX_CELLS) throw wrongSize(system, `more than ${MAX_CELLS} entries`);
}

export function checkCellLength(text: string, place: string): void {
  if (text.length <= MAX_CELL_LENGTH) return;
  throw new InputError(
    `${place}: an entry of ${text.length} characters is past the limit of ${MAX_CELL_LENGTH}`,
  );
}
