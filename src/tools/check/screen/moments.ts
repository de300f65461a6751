import { indexOf, tuplesOf, type Tuple } from '../../../symmetry/relabelling/layout.js';
import type { Question } from '../question.js';

/** The means of the occupations and their products that a density implies, as doubles. */
export class Moments {
  readonly r: number;
  readonly means: Float64Array;
  /** The r x r matrix <n_j n_k> - <n_j><n_k>. */
  readonly covariance: Float64Array;
  /** How far a mean can move if each entry of the density moves by 1, and the same for a product of two. */
  readonly leverage: readonly [mean: number, pair: number];

  /** They are those of the question's density, unless another `point` is given. */
  constructor(
    private readonly question: Question,
    private readonly point = question.rough.point,
  ) {
    const { system, layout } = question;
    const { r, n, body } = system;
    const products = new Float64Array(r * r);
    const add = (j: number, k: number, value: number): void => {
      products[j * r + k] += value;
      products[k * r + j] += value;
    };
    tuplesOf(layout).forEach(([j, k, l], i) => {
      if (k === undefined) return;
      const value = point[i] / (body === 3 ? Number(n) - 2 : 1);
      add(j, k, value);
      if (l !== undefined) for (const other of [j, k]) add(other, l, value);
    });
    // So far the diagonal holds <n_j (n_j - 1)>, and each row sums to (N-1) <n_j>.
    const rowSum = (j: number): number =>
      products.subarray(j * r, (j + 1) * r).reduce((a, b) => a + b);
    const means = Float64Array.from({ length: r }, (_, j) =>
      n === 'any' ? point[1 + j] : rowSum(j) / (n - 1),
    );
    means.forEach((mean, j) => (products[j * r + j] += mean));
    this.r = r;
    this.means = means;
    this.covariance = products.map(
      (product, i) => product - means[Math.floor(i / r)] * means[i % r],
    );
    const pair = body === 3 ? (r - 2) / (Number(n) - 2) : 1;
    this.leverage = [n === 'any' ? 1 : (pair * (r - 1)) / (n - 1), pair];
  }

  /** The mean of the product of the occupations of a tuple, which is no longer than a coordinate. */
  of(tuple: Tuple): number {
    const { r, means, covariance, question, point } = this;
    const [j, k] = tuple;
    if (tuple.length === 3) return point[indexOf(tuple, question.layout)];
    if (tuple.length === 2) return covariance[j * r + k] + means[j] * means[k];
    return tuple.length === 1 ? means[j] : 1;
  }
}
