import type { Fraction } from '../../exact/fraction.js';
import { countsFrom, numbering } from '../numbering.js';
import { isIndex, isWord, labelOf, valueOf, type Row, type Table } from './table.js';

/** The numbers of a table, apart from the names of its rows and columns. */
export interface Grid {
  readonly heading?: readonly string[];
  readonly rows: readonly GridRow[];
}

export interface GridRow {
  readonly place: string;
  readonly label?: string;
  readonly values: readonly Fraction[];
}

/** The grid in which only words are names. */
export function plainGrid({ heading, rows }: Table): Grid {
  return { heading, rows: rows.map((row) => gridRow(row, startsWithWord(row) ? 1 : 0)) };
}

/** The grid without a row, and then a column, that only counts, as pandas writes them. */
export function indexedGrid(table: Table): Grid {
  const numbers = ({ cells }: Row): string[] => cells.filter((cell) => !isWord(cell)).map(labelOf);
  const top = numbers(table.rows[0]);
  // At the top of a single column, a 0 or a 1 is a value like any other.
  const isWide = table.rows.length > 1 && table.rows[1].cells.length > 1;
  const hasHeader = isWide && !!(numbering(top) ?? (top.length > 2 && numbering(top.slice(1))));
  const heading = hasHeader ? top : table.heading;
  const rows = table.rows.slice(hasHeader ? 1 : 0);

  const firsts = rows.map((row) => row.cells[startsWithWord(row) ? 1 : 0]);
  const hasIndex =
    rows.every((row) => numbers(row).length > 1) &&
    firsts.every(isIndex) &&
    (rows.length > 1
      ? numbering(firsts.map(labelOf)) !== undefined
      : countsFrom(0, firsts.map(labelOf)) && numbers(rows[0]).length - 1 === heading?.length);
  if (!hasIndex) return plainGrid({ ...table, heading, rows });
  return { heading, rows: rows.map((row) => gridRow(row, startsWithWord(row) ? 2 : 1)) };
}

function startsWithWord({ cells }: Row): boolean {
  return cells.length > 1 && isWord(cells[0]);
}

function gridRow(row: Row, labelCells: number): GridRow {
  const { place, cells } = row;
  const label = labelCells > 0 ? cells.slice(0, labelCells).map(labelOf).join(' ') : undefined;
  return { place, label, values: cells.slice(labelCells).map((cell) => valueOf(cell, row)) };
}
