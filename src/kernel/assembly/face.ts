import { dispose, Span } from './memory';
import { copyRow, eliminate, negate, overflowed, Row, rowIn, rowLength } from './rows';
import { add, assign, Bits, emptySet, has, lowest, size, words } from './sets';

/**
 * A face with a basis of its linear functionals, in reduced echelon form: row i is positive on
 * generator `pivots[i]` and zero on the other pivots. Rows have values on the generators off the
 * face too, which is what rotation needs.
 */
@unmanaged
export class Face {
  readonly members: Bits = emptySet();
  readonly basis: Bits = emptySet();
  readonly pivots: Span<i32>;
  /** The rows, and after them the slack of this face as a facet of its parent. */
  readonly block: Span<i32>;

  constructor(readonly dimension: i32) {
    this.pivots = Span.allocate<i32>(dimension);
    this.block = Span.allocate<i32>((dimension + 1) * rowLength(size));
  }

  @inline row(index: i32): Row {
    return rowIn(this.block, index, size);
  }

  /** For a face made by `subface` from a parent of one dimension more. */
  @inline get slack(): Row {
    return this.row(this.dimension);
  }

  /** The face whose generators are `members`. */
  subface(members: Bits): Face {
    const work = new Face(this.dimension);
    work.block.copy(this.block, this.dimension * rowLength(size));
    let rank = 0;
    for (let i = 0; i < this.dimension; i++) {
      const kept = this.pivots[i] >= 0 && has(members, this.pivots[i]);
      work.pivots[i] = kept ? this.pivots[i] : work.pivotWithin(i, members);
      if (work.pivots[i] >= 0) rank++;
    }
    const face = new Face(rank);
    assign(face.members, members);
    for (let i = 0, next = 0; i < this.dimension; i++) {
      const pivot = work.pivots[i];
      copyRow(pivot < 0 ? face.slack : face.row(next), work.row(i), size);
      if (pivot < 0) continue;
      face.pivots[next++] = pivot;
      add(face.basis, pivot);
    }
    if (rank < this.dimension) this.orient(face.slack);
    work.free();
    return face;
  }

  /**
   * Leaves a basis of the functionals that vanish on `set` in the first rows of `block`, and
   * returns their number, the codimension of `set`. Gives up as soon as that exceeds `most`.
   */
  vanishingOn(set: Bits, block: Span<i32>, most: i32): i32 {
    let loose = 0;
    for (let i = 0; i < this.dimension; i++) {
      if (!has(set, this.pivots[i])) copyRow(rowIn(block, loose++, size), this.row(i), size);
    }
    let found = 0;
    for (let i = 0; i < loose && found <= most; i++) {
      const row = rowIn(block, i, size);
      const column = this.firstNonzero(row, set);
      if (column < 0) {
        copyRow(rowIn(block, found++, size), row, size);
        continue;
      }
      for (let j = i + 1; j < loose; j++) {
        const other = rowIn(block, j, size);
        if (other[column]) eliminate(other, other, row, column, size);
      }
    }
    return found;
  }

  /** The same number as from `vanishingOn`, but quicker: only the columns of `set` are carried. */
  codimension(set: Bits, block: Span<i32>, columns: Span<i32>, most: i32): i32 {
    let width = 0;
    for (let w = 0; w < words; w++) {
      for (let bits = set[w] & ~this.basis[w]; bits; bits &= bits - 1)
        columns[width++] = lowest(w, bits);
    }
    // Each row is reduced by the independent ones before it, which leaves their pivots zero.
    const pivots = columns.from(width);
    let rank = 0;
    let found = 0;
    for (let i = 0; i < this.dimension && found <= most; i++) {
      if (has(set, this.pivots[i])) continue;
      const source = this.row(i);
      const row = rowIn(block, rank, width);
      for (let c = 0; c < width; c++) row[c] = source[columns[c]];
      for (let c = width; c & 3; c++) row[c] = 0;
      row[-1] = source[-1];
      for (let j = 0; j < rank; j++) {
        if (row[pivots[j]]) eliminate(row, row, rowIn(block, j, width), pivots[j], width);
      }
      let column = 0;
      while (column < width && !row[column]) column++;
      if (column === width) found++;
      else pivots[rank++] = column;
    }
    return found;
  }

  /** Makes non-negative a functional that has only one sign on this face. */
  orient(row: Row): void {
    for (let i = 0; i < this.dimension; i++) {
      const value = row[this.pivots[i]];
      if (value < 0) negate(row, size);
      if (value) return;
    }
  }

  /** Writes the generators of this face on which `row` is zero. */
  zeroSet(target: Bits, row: Row): void {
    for (let w = 0; w < words; w++) {
      let zeros: u64 = 0;
      for (let i = w << 6, end = min(size, i + 64); i < end; i += 4) {
        const isZero = i32x4.eq(v128.load(row.from(i).address), i32x4.splat(0));
        zeros |= u64(i32x4.bitmask(isZero)) << u64(i);
      }
      target[w] = zeros & this.members[w];
    }
  }

  /** Room for as many rows as this face has, and one more. */
  allocateBlock(): Span<i32> {
    return Span.allocate<i32>((this.dimension + 1) * rowLength(size));
  }

  free(): void {
    this.members.free();
    this.basis.free();
    this.pivots.free();
    this.block.free();
    dispose(this);
  }

  /** Gives row `index` a pivot among `members` and returns it, or -1 if the row is zero there. */
  private pivotWithin(index: i32, members: Bits): i32 {
    const row = this.row(index);
    const column = this.smallestNonzero(row, members);
    if (column < 0) return -1;
    if (row[column] < 0) negate(row, size);
    for (let j = 0; j < this.dimension && !overflowed; j++) {
      const other = this.row(j);
      if (j !== index && other[column]) eliminate(other, other, row, column, size);
    }
    return column;
  }

  /** Small pivots keep the other rows small, and a pivot of 1 spares half the products. */
  private smallestNonzero(row: Row, set: Bits): i32 {
    let smallest = -1;
    for (let w = 0; w < words; w++) {
      for (let bits = set[w] & ~this.basis[w]; bits; bits &= bits - 1) {
        const column = lowest(w, bits);
        const magnitude = abs(row[column]);
        if (magnitude === 1) return column;
        if (magnitude && (smallest < 0 || magnitude < abs(row[smallest]))) smallest = column;
      }
    }
    return smallest;
  }

  /** The first member of `set`, basis aside, on which `row` is not zero; or -1. */
  private firstNonzero(row: Row, set: Bits): i32 {
    for (let w = 0; w < words; w++) {
      for (let bits = set[w] & ~this.basis[w]; bits; bits &= bits - 1) {
        if (row[lowest(w, bits)]) return lowest(w, bits);
      }
    }
    return -1;
  }
}
