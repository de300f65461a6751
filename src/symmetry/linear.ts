import { echelon, transpose, type Echelon } from '../exact/echelon.js';
import { fraction, type Fraction } from '../exact/fraction.js';
import { lcm, type Vector } from '../exact/integers.js';
import { automorphisms, mix } from './automorphisms.js';
import { Gram } from './gram.js';
import type { GroupDescription } from './group.js';
import type { Permutation } from './permutation.js';

/** The most generators for which symmetry is used: its tables grow with their square. */
export const MAX_SYMMETRIC_GENERATORS = 5000;

/** The permutations of `vectors`, whose rank is known, that keep `colours` and are linear maps. */
export function linearSymmetries(
  vectors: readonly Vector[],
  rank: number,
  colours: readonly number[] = vectors.map(() => 0),
): GroupDescription {
  const gram = Gram.of(vectors, rank);
  let tableau: Echelon | undefined;
  return automorphisms(
    {
      colours: Int32Array.from(colours, (colour, v) => mix(colour, gram.entry(v, v))),
      edges: (vertex) => gram.row(vertex),
    },
    (permutation) =>
      colours.every((colour, v) => colours[permutation[v]] === colour) &&
      (rank === vectors.length || isLinear((tableau ??= echelon(transpose(vectors))), permutation)),
  );
}

/** The positive multiples of their images to which some linear map sends the vectors, if one does. */
export function rayMultiples(
  vectors: readonly Vector[],
  permutation: Permutation,
): Fraction[] | undefined {
  const before = echelon(transpose(vectors));
  const after = echelon(transpose(vectors.map((_, v) => vectors[permutation[v]])));
  if (before.pivots.join() !== after.pivots.join()) return undefined;

  // The multiples are the unknowns. Each entry of the tableaux fixes the ratio of two of them.
  const ratios = vectors.map((): [other: number, ratio: Fraction][] => []);
  for (const [i, pivot] of before.pivots.entries()) {
    for (let v = 0; v < vectors.length; v++) {
      const p = before.rows[i][v] * after.rows[i][pivot];
      const q = after.rows[i][v] * before.rows[i][pivot];
      if (p === 0n && q === 0n) continue;
      if (p * q <= 0n) return undefined;
      ratios[pivot].push([v, fraction(p, q)]);
      ratios[v].push([pivot, fraction(q, p)]);
    }
  }
  const multiples = new Array<Fraction>(vectors.length);
  const settle = (v: number, multiple: Fraction): boolean => {
    const known = multiples.at(v);
    if (known) {
      return known.numerator === multiple.numerator && known.denominator === multiple.denominator;
    }
    multiples[v] = multiple;
    return ratios[v].every(([other, { numerator, denominator }]) =>
      settle(other, fraction(multiple.numerator * numerator, multiple.denominator * denominator)),
    );
  };
  const isSettled = vectors.every((_, v) => v in multiples || settle(v, fraction(1n)));
  return isSettled ? multiples : undefined;
}

/** The images must satisfy the same equations, which express each vector in the basis. */
function isLinear({ rows, pivots }: Echelon, permutation: Permutation): boolean {
  const scale = rows.reduce((common, row, i) => lcm(common, row[pivots[i]]), 1n);
  const free = [...permutation.keys()].filter((v) => !pivots.includes(v));
  return rows.every((functional) => {
    const rest = free.map((v) => scale * functional[permutation[v]]);
    pivots.forEach((pivot, i) => {
      const weight = (functional[permutation[pivot]] * scale) / rows[i][pivot];
      if (weight !== 0n) free.forEach((v, j) => (rest[j] -= weight * rows[i][v]));
    });
    return rest.every((entry) => entry === 0n);
  });
}
