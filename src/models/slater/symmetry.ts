import { factorial, type Vector } from '../../exact/integers.js';
import { Group } from '../../symmetry/group.js';
import { linearSymmetries } from '../../symmetry/linear.js';
import type { SlaterSystem } from './system.js';

/** Past this many generators a search for hidden symmetry would hold up the first rows. */
export const MAX_SEARCHED_GENERATORS = 500;

/** Up to this many, the search would take longer than the whole scan does without it. */
export const MAX_TINY_GENERATORS = 35;

/** S_r as it permutes the generators, which are given by their occupation numbers. */
export function orbitalGroup({ r }: SlaterSystem, states: readonly number[][]): Group {
  if (states.length === 1) return new Group(1, { generators: [] });
  const indexOf = new Map(states.map((state, i) => [state.join(), i]));
  const relabellings = [
    ([first, second, ...rest]: number[]) => [second, first, ...rest],
    ([first, ...rest]: number[]) => [...rest, first],
  ];
  const generators = relabellings.map((relabel) =>
    Uint16Array.from(states, (state) => indexOf.get(relabel(state).join()) ?? 0),
  );
  return new Group(states.length, { generators, order: factorial(r) });
}

/**
 * All the linear symmetries. They exceed S_r where particles and holes can be exchanged (r = 2N),
 * and where the generators are the equicuts of a graph with one more vertex (r = 2N ± 1).
 */
export function fullGroup(generators: readonly Vector[], dimension: number, orbital: Group): Group {
  const description = linearSymmetries(generators, dimension);
  return description.order === orbital.order ? orbital : new Group(orbital.degree, description);
}
