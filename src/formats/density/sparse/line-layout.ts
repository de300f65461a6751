// Whether a text has a line `i j k l value` for each element of a 2-RDM, and in which of its forms.

import { attempt } from '../../attempt.js';
import { linesOf, type Line } from '../../lines.js';
import {
  delimiterOf,
  hasCells,
  isNumeric,
  looseCells,
  splitCells,
  unpadded,
  withDecimalPoint,
} from '../../tables/cells.js';
import { decodeText } from '../../text.js';

/** So much of a text shows its form. */
const SAMPLE_BYTES = 2 ** 14;
const SAMPLE_LINES = 100;

/** numpy.savetxt writes the index 1 as 1.0e+00. */
const INDEX = /^\d+(?:\.0*)?$|^\d\.\d+e\+\d+$/i;

export interface LineLayout {
  /** The number of the first line with an element. */
  readonly start: number;
  /** The number of orbitals, if a line above gives it. */
  readonly count?: number;
  /** A line starts with its block: 0 for aa, 1 for ab and 2 for bb. */
  readonly hasBlocks: boolean;
  /** A value is followed by its imaginary part. */
  readonly isComplex: boolean;
}

/** Judges by the start of a text. A small table of whole numbers may look the same. */
export function lineLayoutOf(head: Uint8Array): LineLayout | undefined {
  const text = attempt(() => decodeText(head.subarray(0, SAMPLE_BYTES)));
  if (typeof text !== 'string') return undefined;
  const rows = [...linesOf(text)]
    .filter(hasCells)
    .slice(0, SAMPLE_LINES)
    .map((line) => ({ line, fields: fieldsOf(line) }));
  const top = rows.findIndex(({ fields }) => fields.every(isNumeric));
  if (top < 0) return undefined;
  const hasCount = rows[top].fields.length === 1 && isIndex(rows[top].fields[0]);
  const below = rows.slice(hasCount ? top + 1 : top);
  // A header may stand between the two.
  const [first, ...rest] = below.slice(below.at(0)?.fields.some(isNumeric) ? 0 : 1);
  const width = first?.fields.length;
  if ((width !== 5 && width !== 6) || !first.fields.slice(0, 4).every(isIndex)) return undefined;
  const isOfBlock = ({ fields }: typeof first): boolean =>
    fields.length !== 6 ||
    (Number(fields[0]) <= 2 &&
      isIndex(fields[4]) &&
      fields[0].includes('.') === fields[4].includes('.'));
  const hasBlocks =
    width === 6 && [first, ...rest].filter(isOfBlock).length > (rest.length + 1) / 2;
  const count = hasCount ? Number(rows[top].fields[0]) : undefined;
  return { start: first.line.number, count, hasBlocks, isComplex: width === 6 && !hasBlocks };
}

export function fieldsOf({ text }: Pick<Line, 'text'>): string[] {
  const delimiter = delimiterOf(text);
  // Between blanks, a comma within a number is a decimal one.
  const isSpaced = delimiter === '\t' || (delimiter === ',' && /\d\s+[-+.\d]/.test(text));
  const cells = attempt(() => splitCells(text, isSpaced ? undefined : delimiter));
  return Array.isArray(cells) ? unpadded(cells).map(withDecimalPoint) : looseCells(text);
}

export function isIndex(field: string): boolean {
  return INDEX.test(field) && Number.isInteger(Number(field));
}

export function describeLine({ hasBlocks, isComplex }: LineLayout): string {
  return `"${hasBlocks ? 'block ' : ''}i j k l ${isComplex ? 'real imaginary' : 'value'}"`;
}
