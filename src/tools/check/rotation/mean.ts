import { addMultiple, inner } from '../../../exact/doubles.js';
import type { Product } from '../../../models/slater/products.js';
import { vectorsIn, type Point } from './descent.js';
import type { PackedRdm } from './packed.js';

/** The mean of a product of two factors, as a function of the orbitals whose occupations they count. */
export function meanOf(condition: Product, rdm: PackedRdm): (vectors: Float64Array) => Point {
  const [g, h] = condition.map((factor) => factor.g.map(Number));
  const [c, d] = condition.map(({ constant }) => Number(constant));
  const isSquare = g.every((entry, a) => entry === h[a]);
  // In normal order, the pair of an orbital with itself lacks its occupation.
  const linear = g.map((_, a) => d * g[a] + c * h[a] + (rdm.isUnordered ? 0 : g[a] * h[a]));

  return (vectors) => {
    const orbitals = vectorsIn(vectors, rdm.r);
    const squares = orbitals.map((orbital) => rdm.squareOf(orbital));
    const first = combination(g, squares);
    const second = isSquare ? first : combination(h, squares);
    const ofFirst = rdm.matrix.times(first);
    const ofSecond = isSquare ? ofFirst : rdm.matrix.times(second);
    const value = c * d + inner(second, ofFirst) + inner(combination(linear, squares), rdm.oneBody);
    const gradient = new Float64Array(vectors.length);
    orbitals.forEach((orbital, a) => {
      const field = combination(
        [2 * h[a], 2 * g[a], 2 * linear[a]],
        [ofFirst, ofSecond, rdm.oneBody],
      );
      gradient.set(rdm.apply(field, orbital), a * rdm.r);
    });
    return { vectors, value, gradient };
  };
}

function combination(factors: readonly number[], vectors: readonly Float64Array[]): Float64Array {
  const sum = new Float64Array(vectors[0].length);
  vectors.forEach((vector, a) => addMultiple(sum, factors[a], vector));
  return sum;
}
