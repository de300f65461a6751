// Linear algebra over the integers. All of its arithmetic is in `eliminate`.

/** Integers below 2^26, for which doubles compute a·u + b·v exactly, or else BigInts. */
export type Row = readonly number[] | readonly bigint[];

const LIMIT = 2 ** 26;

/** Rows that stay below this are not worth dividing by a common factor. */
const TINY = 2 ** 12;

/** A positive multiple of `row`, plus the multiple of `pivot` that makes `column` zero. */
export function eliminate(row: Row, pivot: Row, column: number): Row {
  if (!row[column]) return row;
  if (!isSmall(row) || !isSmall(pivot)) return eliminateLarge(row, pivot, column);
  const a = Math.abs(pivot[column]);
  const b = pivot[column] > 0 ? -row[column] : row[column];
  const sum = new Array<number>(row.length);
  let largest = 0;
  for (let i = 0; i < sum.length; i++) {
    sum[i] = a * row[i] + b * pivot[i];
    largest = Math.max(largest, Math.abs(sum[i]));
  }
  return largest < TINY ? sum : shrink(sum, largest);
}

function eliminateLarge(row: Row, pivot: Row, column: number): Row {
  const [p, r] = [BigInt(pivot[column]), BigInt(row[column])];
  const [a, b] = p > 0 ? [p, -r] : [-p, r];
  return rowOf(row.map((entry, i) => a * BigInt(entry) + b * BigInt(pivot[i])));
}

function shrink(row: readonly number[], largest: number): Row {
  let divisor = largest;
  for (let i = 0; i < row.length && divisor > 1; i++) {
    for (let other = Math.abs(row[i]) % divisor; other > 0;)
      [divisor, other] = [other, divisor % other];
  }
  return largest / divisor < LIMIT ? row.map((entry) => entry / divisor) : rowOf(row.map(BigInt));
}

/** The positive multiple of a vector whose entries have no common factor. */
export function rowOf(vector: readonly bigint[]): Row {
  const divisor = commonFactor(vector) || 1n;
  const row = vector.map((entry) => entry / divisor);
  return row.every((entry) => entry < LIMIT && entry > -LIMIT) ? row.map(Number) : row;
}

export function pick(row: Row, columns: readonly number[]): Row {
  return columns.map((column) => row[column]) as Row;
}

/**
 * Gauss-Jordan elimination. Each row of `basis` is positive in its column of `pivots` and zero in
 * the others. The `rest` are zero in all of `columns`. Together they span what `rows` span.
 */
export function reduce(
  rows: readonly Row[],
  columns: Iterable<number>,
): { basis: Row[]; pivots: number[]; rest: Row[] } {
  const all = [...rows];
  const pivots: number[] = [];
  for (const column of columns) {
    const found = all.findIndex((row, i) => i >= pivots.length && !!row[column]);
    if (found < 0) continue;
    const pivot = all[found][column] > 0 ? all[found] : negate(all[found]);
    all[found] = all[pivots.length];
    for (let i = 0; i < all.length; i++) {
      all[i] = i === pivots.length ? pivot : eliminate(all[i], pivot, column);
    }
    pivots.push(column);
  }
  return { basis: all.slice(0, pivots.length), pivots, rest: all.slice(pivots.length) };
}

/** How many of the rows depend on the others, counted no further than `enough`. Uses them up. */
export function nullity(rows: Row[], enough = Infinity): number {
  let count = 0;
  for (let pivot; count < enough && (pivot = rows.pop());) {
    const column = pivot.findIndex(Boolean);
    if (column < 0) count++;
    else for (let i = 0; i < rows.length; i++) rows[i] = eliminate(rows[i], pivot, column);
  }
  return count;
}

export function commonFactor(entries: readonly bigint[]): bigint {
  let a = 0n;
  for (let i = 0; i < entries.length && a !== 1n; i++) {
    for (let b = entries[i] < 0n ? -entries[i] : entries[i]; b > 0n;) [a, b] = [b, a % b];
  }
  return a;
}

/** 0 - x is never -0, which would turn the whole array into slower doubles. */
function negate(row: Row): Row {
  return isSmall(row) ? row.map((x) => 0 - x) : row.map((x) => -x);
}

function isSmall(row: Row): row is readonly number[] {
  return typeof row[0] === 'number';
}
