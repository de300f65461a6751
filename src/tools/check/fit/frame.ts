// Coordinates in which the generators near a density are short and nearly orthogonal. A state is the
// vector z of its deviations from a centre, after a constant 1, and its generator is the matrix z z'.

import { upTo } from '../../../exact/lists.js';
import type { State } from '../../../models/slater/states.js';
import type { Moments } from '../screen/moments.js';
import { Cholesky } from '../search/cholesky.js';

/** An orbital with a larger variance is restless: it has no usual occupation. */
const RESTLESS_VARIANCE = 0.16;

/** Added to each variance, since a conserved number of particles has none. */
const RIDGE = 0.01;

/**
 * The restless orbitals come first, and are measured from their means and whitened. The others are
 * measured from their usual occupations, so that a state of a molecule has only a few that are not zero.
 * All matrices are square, of `size` rows, and kept row by row.
 */
export class Frame {
  readonly size: number;
  /** The places up to this are the constant and the restless orbitals. */
  readonly dense: number;
  /** The orbital at each place; there is none at the first. */
  readonly orbitals: readonly number[];
  /** The weight of each entry of a residual: the inverse of its mean square, or about that. */
  readonly importance: Float64Array;
  private readonly centres: readonly number[];
  private readonly whitening = new Cholesky();

  /** An entry below `floor` counts as much as one of that size. */
  constructor(moments: Moments, floor: number) {
    const { r, means, covariance } = moments;
    const restless: number[] = [];
    for (let j = 0; j < r; j++) {
      const variance = covariance[j * r + j];
      const row = Float64Array.of(...restless.map((k) => covariance[j * r + k]), variance + RIDGE);
      if (variance > RESTLESS_VARIANCE && this.whitening.append(row)) restless.push(j);
    }
    const calm = upTo(r).filter((j) => !restless.includes(j));
    const size = (this.size = r + 1);
    const dense = (this.dense = restless.length + 1);
    this.orbitals = [-1, ...restless, ...calm];
    this.centres = [0, ...restless.map((j) => means[j]), ...calm.map((j) => Math.round(means[j]))];

    const products = this.productsOf(moments);
    const squares = upTo(size).map((a) => (a < dense ? 1 : products[a * size + a]));
    this.importance = products.map((product, i) => {
      const [a, b] = [Math.floor(i / size), i % size];
      const meanSquare = a < dense || b < dense ? squares[a] * squares[b] : product;
      return 1 / (Math.abs(meanSquare) + floor);
    });
  }

  /** The vector z, before it is whitened. */
  deviationsOf(state: State): Float64Array {
    const { size, orbitals, centres } = this;
    const deviations = new Float64Array(size);
    deviations[0] = 1;
    for (let a = 1; a < size; a++) deviations[a] = state[orbitals[a]] - centres[a];
    return deviations;
  }

  vectorOf(state: State): Float64Array {
    const vector = this.deviationsOf(state);
    this.whitening.solve(vector.subarray(1));
    return vector;
  }

  /** The mean of z z'. */
  productsOf({ r, means, covariance }: Moments): Float64Array {
    const { size, orbitals, centres } = this;
    const shifts = orbitals.map((j, a) => (a === 0 ? 1 : means[j] - centres[a]));
    const products = new Float64Array(size * size);
    for (let a = 0; a < size; a++) {
      for (let b = 0; b < size; b++) {
        const spread = a === 0 || b === 0 ? 0 : covariance[orbitals[a] * r + orbitals[b]];
        products[a * size + b] = spread + shifts[a] * shifts[b];
      }
    }
    return this.onBothSides(products, (row) => this.whitening.solve(row));
  }

  /** A symmetric form in z, as one in the deviations before they are whitened. */
  unwhitened(form: Float64Array): Float64Array {
    return this.onBothSides(form.slice(), (row) => this.whitening.solveTransposed(row));
  }

  private onBothSides(matrix: Float64Array, map: (row: Float64Array) => unknown): Float64Array {
    const { size } = this;
    const transposed = new Float64Array(size * size);
    for (let a = 0; a < size; a++) {
      map(matrix.subarray(a * size + 1, (a + 1) * size));
      for (let b = 0; b < size; b++) transposed[b * size + a] = matrix[a * size + b];
    }
    for (let a = 0; a < size; a++) map(transposed.subarray(a * size + 1, (a + 1) * size));
    return transposed;
  }
}
