import { InputError } from '../../errors.js';
import { Group, TRIVIAL_GROUP } from '../../symmetry/group.js';
import { linearSymmetries, rayMultiples } from '../../symmetry/linear.js';
import type { Reduction } from './reduction.js';

/** Find the linear symmetries, use none, or use these permutations of the input rows. */
export type Symmetry = 'auto' | 'none' | readonly (readonly number[])[];

/** The group as it acts on the generators. A given permutation that is not linear is refused. */
export function chooseGroup(reduction: Reduction, dimension: number, symmetry: Symmetry): Group {
  const { generators: vectors, colours } = reduction;
  const degree = vectors.length;
  if (symmetry === 'none') return new Group(degree, TRIVIAL_GROUP);
  if (symmetry === 'auto') return new Group(degree, linearSymmetries(vectors, dimension, colours));
  const generators = permuteGenerators(reduction, symmetry).map((images) =>
    Uint16Array.from(images),
  );
  generators.forEach((permutation, i) => {
    if (new Set(permutation).size === degree && rayMultiples(vectors, permutation)) return;
    throw new InputError(
      `permutation ${i + 1} is no symmetry: no linear map moves the rows that way`,
    );
  });
  return new Group(degree, { generators });
}

/**
 * The action on the generators of permutations of the input rows. Whether that action is linear
 * is left to the caller.
 */
export function permuteGenerators(
  { sources, colours }: Reduction,
  rowPermutations: readonly (readonly number[])[],
): number[][] {
  const generatorOfRow = new Map(sources.flatMap((rows, i) => rows.map((row) => [row, i])));
  return rowPermutations.map((permutation, index) =>
    sources.map((rows, generator) => {
      if (rows.length === 0) return generator;
      const refusal = (row: number, reason: string): InputError =>
        new InputError(
          `permutation ${index + 1} is no symmetry: it maps row ${row + 1} to row ` +
            `${permutation[row] + 1}, ${reason}`,
        );
      const image = generatorOfRow.get(permutation[rows[0]]);
      if (image === undefined) throw refusal(rows[0], 'which is redundant or a linearity');
      if (colours[image] !== colours[generator]) {
        throw refusal(rows[0], 'which would exchange points and rays');
      }
      const stray = rows.find((row) => generatorOfRow.get(permutation[row]) !== image);
      if (stray === undefined) return image;
      throw refusal(stray, `but the equivalent row ${rows[0] + 1} elsewhere`);
    }),
  );
}
