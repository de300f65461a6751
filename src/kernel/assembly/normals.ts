import { Face } from './face';
import { inconsistent } from './host';
import { Span } from './memory';
import { copyRow, eliminate, measure, negate, overflowed, reduce, rowIn, rowLength } from './rows';
import { Substitution } from './substitution';
import { Bits, has, lowest, size, wordsFor } from './sets';

/**
 * Writes the primitive normals of `count` facets, each of `width` entries. The last `width`
 * columns of `face` are the unit vectors, on which a functional shows its coordinates; the facets
 * are sets of the columns before them.
 */
export function facetNormals(
  target: Span<i32>,
  face: Face,
  substitution: Substitution | null,
  facets: Bits,
  count: i32,
  width: i32,
): void {
  const length = wordsFor(size - width);
  const columns = Span.allocate<i32>(size + 1);
  const block = Span.allocate<i32>(face.dimension * rowLength(size + 1));
  for (let i = 0; i < width; i++) columns[i] = size - width + i;
  for (let f = 0; f < count && !overflowed; f++) {
    // Only the columns that matter are carried: the unit vectors, one generator off the facet for
    // the sign, and the generators on it, which are eliminated from the last to the first.
    const facet = facets.from(f * length);
    let outside = 0;
    while (has(facet, outside)) outside++;
    let rows = substitution ? substitution.start(block, facet, outside) : 0;
    let used = substitution ? substitution.columns : 0;
    if (rows === 0) {
      columns[width] = outside;
      used = width + 1;
      for (let w = 0; w < length; w++) {
        for (let bits = facet[w] & ~face.basis[w]; bits; bits &= bits - 1) {
          columns[used++] = lowest(w, bits);
        }
      }
      rows = gatherLooseRows(block, face, facet, columns, used);
    }
    eliminateToOneRow(block, rows, used, width + 1);
    const normal = rowIn(block, 0, used);
    if (normal[width] < 0) negate(normal, width);
    for (let c = width; c & 3; c++) normal[c] = 0;
    measure(normal, width);
    reduce(normal, width);
    target.from(f * width).copy(normal, width);
  }
  columns.free();
  block.free();
}

/** Copies some columns of the rows whose pivots are off the facet, and returns their number. */
function gatherLooseRows(
  block: Span<i32>,
  face: Face,
  facet: Bits,
  columns: Span<i32>,
  used: i32,
): i32 {
  let rows = 0;
  for (let i = 0; i < face.dimension; i++) {
    if (has(facet, face.pivots[i])) continue;
    const row = rowIn(block, rows++, used);
    row.clear(rowLength(used) - 1);
    for (let c = 0; c < used; c++) row[c] = face.row(i)[columns[c]];
    measure(row, used);
  }
  return rows;
}

/** Leaves in the first row a combination that is zero on the columns from `first` on. */
function eliminateToOneRow(block: Span<i32>, count: i32, columns: i32, first: i32): void {
  let rows = count;
  for (let column = columns - 1; column >= first && rows > 1 && !overflowed; column--) {
    let spent = rows - 1;
    while (spent >= 0 && !rowIn(block, spent, columns)[column]) spent--;
    if (spent < 0) continue;
    const pivot = rowIn(block, spent, columns);
    for (let i = 0; i < spent; i++) {
      const row = rowIn(block, i, columns);
      if (row[column]) eliminate(row, row, pivot, column, column);
    }
    if (spent < --rows) copyRow(pivot, rowIn(block, rows, columns), columns);
  }
  if (rows !== 1 && !overflowed) inconsistent();
}
