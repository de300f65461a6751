import { InputError } from '../../errors.js';
import { coordinateCount, type SlaterSystem } from '../../models/slater/system.js';

/**
 * Exact parsing is slow, so each reader counts first. This many cells are a dozen for each entry
 * of the largest matrix.
 */
export const MAX_CELLS = 20_000;

/** Reducing a fraction takes time that is quadratic in its digits. */
const MAX_CELL_LENGTH = 10_000;

/** A longer cell is slow to parse, and is no index or error bar. A matrix bounds their number. */
const LONG_CELL = 100;

export function wrongSize({ r, bosons }: SlaterSystem, found: string): InputError {
  return new InputError(
    `wrong size: r = ${r} needs a matrix of ${r} x ${r} or a list of ` +
      `${coordinateCount(r, bosons)} numbers; found ${found}`,
  );
}

/** Counts the cells of a file, and refuses it as soon as they are too many or too long. */
export class Tally {
  private cells = 0;
  private longCells = 0;

  constructor(private readonly system: SlaterSystem) {}

  add(length: number): void {
    const { system } = this;
    if (length > MAX_CELL_LENGTH) {
      throw new InputError(
        `an entry of ${length} characters is past the limit of ${MAX_CELL_LENGTH}`,
      );
    }
    if (++this.cells > MAX_CELLS) throw wrongSize(system, `more than ${MAX_CELLS} entries`);
    const most = (system.r + 1) ** 2;
    if (length > LONG_CELL && ++this.longCells > most)
      throw wrongSize(system, `more than ${most} entries`);
  }
}
