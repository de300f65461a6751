import { linesOf, onLine, placeOf, words, type Line } from '../lines.js';
import { parseNumber } from '../number.js';
import { DECIMAL_COMMA, delimiterOf, hasCells, withDecimalPoint } from '../tables/cells.js';
import { findTable } from '../tables/frame.js';
import { hyphenatePairs } from '../tables/pair-labels.js';
import { ERROR_BAR, ERROR_BARS_IGNORED } from './error-bars.js';
import type { Hints } from './hints.js';
import { Tally } from './size.js';
import type { Cell, Table } from './table.js';

/** Fortran drops the letter from an exponent of three digits. */
export const BARE_EXPONENT = /(?<=\.\d+)(?=[-+]\d{3}$)/;
/** Splitting at millions of empty cells is slow. */
const PADDING = /[\s,;|]{1000}[\s,;|]*/g;
const HAS_CONTENT = /[\p{L}\d*]/u;

/** So many comments, of this length, are searched for labels and doubts. A log may have millions. */
const MAX_COMMENTS = 100;
const MAX_COMMENT_LENGTH = 100_000;

/** Reads rows of numbers, set apart by spaces, tabs, commas or semicolons, below any headings. */
export function readDelimited(source: string, hints: Hints): Table {
  const { lines, comments } = contentLines(source, hints);
  const { titles, rows, warnings } = findTable(lines, findDelimiter(lines), 'ragged');
  // numpy.savetxt writes its header as a comment.
  const above = comments.findLast(({ number }) => number < rows[0]?.line.number);
  const commented = above && hyphenatePairs(remarkOn(above)).match(/[^\s,;]+/g);
  const hasErrorBars = rows.some(({ line }) => line.text.search(ERROR_BAR) >= 0);
  return {
    titles: [...titles.map(({ line }) => line.text), ...comments.map(remarkOn)],
    heading: titles.at(-1)?.cells ?? commented ?? undefined,
    rows: rows.map(({ line, cells }) => ({
      place: placeOf(line),
      cells: onLine(line, () => cells.map(readCell)),
      comment: remarkOn(line),
    })),
    warnings: hasErrorBars ? [...warnings, ERROR_BARS_IGNORED] : warnings,
  };
}

/** The lines with cells, ready to be split, and those with a comment. It gives up on too many cells. */
function contentLines(source: string, hints: Hints): { lines: Line[]; comments: Line[] } {
  const lines: Line[] = [];
  const comments: Line[] = [];
  const tally = new Tally(hints);
  for (const line of linesOf(source)) {
    if (HAS_CONTENT.test(line.text) && hasCells(line)) {
      for (const [word] of line.text.matchAll(/[^\s,;|]+/g)) tally.add(word.length);
      const compact = line.untrimmed.replace(PADDING, (run) => [...new Set(run)].join(''));
      lines.push({ ...line, untrimmed: hyphenatePairs(compact).replace(ERROR_BAR, '') });
    } else if (HAS_CONTENT.test(remarkOn(line))) {
      // The last may be a header.
      if (comments.length < MAX_COMMENTS) comments.push(line);
      else if (lines.length === 0) comments[MAX_COMMENTS - 1] = line;
    }
  }
  return { lines, comments };
}

/** Judges by the last lines, since a title may hold anything. */
function findDelimiter(lines: readonly Line[]): string | undefined {
  const texts = lines.map(({ untrimmed }) => untrimmed.trim());
  // The last row of a triangle is one number, and shows no delimiter.
  const delimiter = delimiterOf(texts.slice(-2).findLast((text) => /[\s;,]/.test(text)) ?? '');
  if (delimiter !== ',') return delimiter;
  // No density has two numbers, so "0,1" above "1,0" is a matrix.
  const cells = texts
    .filter((text) => !/^\P{N}*\p{L}/u.test(text))
    .flatMap((text) => words({ text }));
  return cells.length > 2 && cells.every((cell) => DECIMAL_COMMA.test(cell)) ? undefined : ',';
}

function readCell(text: string): Cell {
  return { text, value: parseNumber(withDecimalPoint(text).replace(BARE_EXPONENT, 'e')) };
}

function remarkOn({ comment }: Line): string {
  return comment
    .slice(0, MAX_COMMENT_LENGTH)
    .replace(/^(?:\/\/|.)/, '')
    .trim();
}
