import { RunError } from '../../errors.js';
import { vectorsOf } from '../../exact/entries.js';
import { formatFraction, fraction } from '../../exact/fraction.js';
import type { Vector } from '../../exact/integers.js';
import type { Representation } from '../../models/polyhedron/polyhedron.js';
import type { Rows } from '../../storage/rows.js';
import { RowText, type Line } from '../row-text.js';

/** The comment that opens and closes a partial list, and makes the reader refuse it. */
export const PARTIAL_MARK = '* INCOMPLETE: nrep stopped early, so rows may be missing';

export interface CddHeading {
  readonly representation: Representation;
  /** The length of the rows as they are given. */
  readonly width: number;
  /** They have no constant term, so a 0 goes before each. */
  readonly lacksConstant?: boolean;
  /** Equations or lines; they are written first. */
  readonly linearities: readonly Vector[];
  /** How many other rows will follow. cddlib needs the number before the rows. */
  readonly rowCount: bigint;
  /** A line that opens and closes the file. */
  readonly comment?: string;
}

/** Makes the lines of a file that cddlib and lrs both read. */
export class CddWriter {
  private readonly text: RowText;
  private readonly prefix: string;
  private written = 0;

  constructor(private readonly heading: CddHeading) {
    this.prefix = heading.lacksConstant ? '0 ' : '';
    const margins = [this.prefix, ''] as const;
    this.text = new RowText(' ', () => margins);
  }

  *begin(): Generator<string> {
    const { representation, width, lacksConstant, linearities, rowCount, comment } = this.heading;
    if (comment) yield comment;
    yield `${representation}-representation`;
    if (linearities.length > 0) {
      yield `linearity ${linearities.length} ${linearities.map((_, i) => i + 1).join(' ')}`;
    }
    yield 'begin';
    yield `${rowCount + BigInt(linearities.length)} ${width + (lacksConstant ? 1 : 0)} rational`;
    for (const row of linearities) yield this.prefix + row.join(' ');
  }

  /** A V row `t x` with t > 0 is the point x/t. */
  rows(rows: Rows): Line[] {
    this.written += rows.count;
    if (this.heading.representation === 'H' || !hasFractions(rows)) return this.text.lines(rows);
    return vectorsOf(rows.entries, rows.width).map((row) =>
      (row[0] > 1n ? row.map((entry) => formatFraction(fraction(entry, row[0]))) : row).join(' '),
    );
  }

  end(): string[] {
    const { rowCount, comment } = this.heading;
    // Without its last line, a file whose count is wrong cannot pass for a whole one.
    if (this.written !== Number(rowCount)) {
      throw new RunError(`${rowCount} rows were announced, but ${this.written} were written`);
    }
    return comment ? ['end', comment] : ['end'];
  }
}

function hasFractions({ entries, width }: Rows): boolean {
  for (let i = 0; i < entries.length; i += width) if (entries[i] > 1) return true;
  return false;
}
