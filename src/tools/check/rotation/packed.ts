import { InputError } from '../../../errors.js';
import { upTo } from '../../../exact/lists.js';
import type { Work } from '../../../exact/work.js';
import { DenseMatrix } from '../../../kernel/dense-matrix.js';
import type { Rdm } from './rdm.js';

/** Far past the pairs of any system, and far from overflowing. */
const MAX_ELEMENT = 1e30;

/** Two orbitals p >= q that may mix. */
type Couple = readonly [p: number, q: number];

/**
 * What real rotations can see of a 2-RDM: a symmetric matrix with a row for each couple. The number
 * operator of the orbital u is Σ u_p u_q p+ q. `squareOf(u)` gives its coefficients, and a pair is this
 * matrix between two such vectors.
 */
export class PackedRdm {
  readonly r: number;
  readonly matrix: DenseMatrix;
  /** The 1-RDM, as the partial trace gives it. */
  readonly oneBody: Float64Array;

  private constructor(
    /** The orbitals that may mix with each other. */
    readonly groups: readonly (readonly number[])[],
    readonly couples: readonly Couple[],
    /** The rows of the matrix, end to end. */
    readonly entries: Float64Array,
    /** The largest magnitude of an element, before any was averaged. */
    readonly largest: number,
    readonly isUnordered: boolean,
    n: number,
  ) {
    this.r = groups.flat().length;
    this.matrix = new DenseMatrix(entries, couples.length, couples.length);
    const identity = Float64Array.from(couples, ([p, q]) => Number(p === q));
    this.oneBody = this.matrix.times(identity).map((entry) => entry / (isUnordered ? n : n - 1));
  }

  static *of(rdm: Rdm, r: number, n: number): Work<PackedRdm> {
    const all = upTo(r);
    const groups = rdm.hasHalves ? [all.slice(0, r / 2), all.slice(r / 2)] : [all];
    const couples = groups.flatMap((group) =>
      group.flatMap((p) => group.filter((q) => q <= p).map((q): Couple => [p, q])),
    );
    const count = couples.length;
    const entries = new Float64Array(count * count);
    let largest = 0;
    function both(p: number, q: number, t: number, u: number): number {
      const [one, other] = [rdm.element(p, q, t, u), rdm.element(t, u, p, q)];
      largest = Math.max(largest, Math.abs(one), Math.abs(other));
      return one + other;
    }
    for (const [row, [p, q]] of couples.entries()) {
      for (let column = 0; column <= row; column++) {
        const [t, u] = couples[column];
        const sum = both(p, q, t, u) + both(q, p, t, u) + both(p, q, u, t) + both(q, p, u, t);
        entries[row * count + column] = entries[column * count + row] = sum / 8;
      }
      yield;
    }
    if (!(largest <= MAX_ELEMENT))
      throw new InputError(`an element has the size ${largest}, which no 2-RDM's has`);
    return new PackedRdm(groups, couples, entries, largest, rdm.isUnordered, n);
  }

  squareOf(orbital: Float64Array): Float64Array {
    const { couples } = this;
    const square = new Float64Array(couples.length);
    for (let i = 0; i < couples.length; i++) {
      const p = couples[i][0];
      const q = couples[i][1];
      square[i] = (p === q ? 1 : 2) * orbital[p] * orbital[q];
    }
    return square;
  }

  /** The image of an orbital under a symmetric matrix, which is given by its entry for each couple. */
  apply(matrix: Float64Array, orbital: Float64Array): Float64Array {
    const { couples } = this;
    const image = new Float64Array(this.r);
    for (let i = 0; i < couples.length; i++) {
      const p = couples[i][0];
      const q = couples[i][1];
      image[p] += matrix[i] * orbital[q];
      if (p !== q) image[q] += matrix[i] * orbital[p];
    }
    return image;
  }
}
