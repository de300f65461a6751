// Whether a text has a line `i j k l value` for each element of a 2-RDM, and in which of its forms.

import { attempt } from '../../attempt.js';
import { linesOf, type Line } from '../../lines.js';
import {
  delimiterOf,
  hasCells,
  isNumeric,
  looseCells,
  splitCells,
  withDecimalPoint,
} from '../../tables/cells.js';
import { decodeText } from '../../text.js';

/** So much of a text shows its form. */
const SAMPLE_BYTES = 2 ** 14;
const SAMPLE_LINES = 100;

/** Of a matrix that is as wide as such lines. */
const MAX_MATRIX_ROWS = 6;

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
  /** It is no small matrix, and no wrapped list of zeros and ones. */
  readonly isLikely: boolean;
}

/** Judges by the start of a text. A small table of whole numbers may look the same. */
export function lineLayoutOf(head: Uint8Array): LineLayout | undefined {
  const text = attempt(() => decodeText(head.subarray(0, SAMPLE_BYTES)));
  if (typeof text !== 'string') return undefined;
  const rows = [...linesOf(text)]
    .filter(hasCells)
    .slice(0, SAMPLE_LINES)
    .map((line) => ({ line, fields: fieldsOf(line) }));
  // An element with a fault must not pass for a title.
  const numeric = rows.filter(
    ({ fields }) => fields.every(isNumeric) || fields.filter(isNumeric).length >= 4,
  );
  const [top] = numeric;
  const count =
    top?.fields.length === 1 && isIndex(top.fields[0]) ? Number(top.fields[0]) : undefined;
  const elements = numeric.slice(count === undefined ? 0 : 1);
  const mostly = (test: (fields: string[]) => boolean): boolean =>
    2 * elements.filter(({ fields }) => test(fields)).length > elements.length;
  const hasWidth = (width: number): boolean =>
    mostly((fields) => fields.length === width && fields.slice(0, 4).every(isIndex));
  if (!hasWidth(5) && !hasWidth(6)) return undefined;
  const hasBlocks = hasWidth(6) && mostly(startsWithBlock);
  const indices = elements.flatMap(({ fields }) => fields.slice(0, 4).map(Number));
  return {
    start: elements[0].line.number,
    count,
    hasBlocks,
    isComplex: hasWidth(6) && !hasBlocks,
    isLikely:
      count !== undefined || (elements.length > MAX_MATRIX_ROWS && indices.some((i) => i > 1)),
  };
}

/** A real part may be whole too, but is then not written as an index is. */
function startsWithBlock([block, , , , last = '']: string[]): boolean {
  return Number(block) <= 2 && isIndex(last) && block.includes('.') === last.includes('.');
}

export function fieldsOf({ text }: Pick<Line, 'text'>): string[] {
  const delimiter = delimiterOf(text);
  // Between blanks, a comma within a number is a decimal one.
  const isSpaced = delimiter === '\t' || (delimiter === ',' && /\d\s+[-+.\d]/.test(text));
  const cells = attempt(() => splitCells(text, isSpaced ? undefined : delimiter));
  return Array.isArray(cells) ? cells.filter(Boolean).map(withDecimalPoint) : looseCells(text);
}

export function isIndex(field: string): boolean {
  return INDEX.test(field) && Number.isInteger(Number(field));
}

export function describeLine({ hasBlocks, isComplex }: LineLayout): string {
  return `"${hasBlocks ? 'block ' : ''}i j k l ${isComplex ? 'real imaginary' : 'value'}"`;
}
