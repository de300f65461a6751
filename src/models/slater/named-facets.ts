// A large hull takes seconds to set up, so its list begins with those of P, Q, G, T1 and T2 that prove
// to be facets of it. That needs neither the group nor the kernel.

import { modularRank } from '../../exact/modular-rank.js';
import type { Work } from '../../exact/work.js';
import { bitsOf, type Bits } from '../../kernel/bits.js';
import type { FacetClass } from '../../storage/rows.js';
import { namedConditions } from './families.js';
import { representative } from './representative.js';
import { pairCounts, type SlaterSystem } from './system.js';

/** A prime above any number of generators, so that stepping by it visits each of them once. */
const STRIDE = 1_000_003;

export interface NamedFacet extends FacetClass {
  readonly members: Bits;
}

/** A check for each named condition, which gives its class if it is a facet. The hull is not flat. */
export function* namedFacets(
  system: SlaterSystem,
  states: readonly (readonly number[])[],
): Generator<Work<NamedFacet | undefined>> {
  const { r, bosons } = system;
  const seen = new Set<string>();
  function* confirm(normal: bigint[], orbitSize: bigint): Work<NamedFacet | undefined> {
    const entries = normal.map(Number);
    const tight: number[] = [];
    for (let step = 0; step < states.length; step++) {
      // Neighbours in the natural order are mostly dependent; scattered, they reach a rank sooner.
      const g = (step * STRIDE) % states.length;
      const value = valueOn(states[g], entries, !!bosons);
      if (value < 0 || !Number.isSafeInteger(value)) return undefined;
      if (value === 0) tight.push(g);
    }
    yield;
    function* generators(): Generator<number[]> {
      for (const g of tight) yield pairCounts(states[g], bosons);
    }
    const rank = normal.length - 1;
    if (modularRank(generators(), rank) < rank) return undefined;
    return { normal, orbitSize, incidence: tight.length, members: bitsOf(tight, states.length) };
  }
  for (const condition of namedConditions(system)) {
    const { normal, orbitSize } = representative(condition, r, bosons);
    if (seen.has(normal.join()) || normal.every((entry) => entry === 0n)) continue;
    seen.add(normal.join());
    yield confirm(normal, orbitSize);
  }
}

/** NaN if a term or a partial sum is past the integers that a double holds. */
function valueOn(state: readonly number[], normal: readonly number[], bosons: boolean): number {
  let value = 0;
  let size = 0;
  for (let k = 0, start = 0; k < state.length; start += bosons ? ++k : k++) {
    for (let j = 0; j < (bosons ? k + 1 : k) && state[k] > 0; j++) {
      const pairs = j < k ? state[j] * state[k] : (state[k] * (state[k] - 1)) / 2;
      value += pairs * normal[start + j];
      size += Math.abs(pairs * normal[start + j]);
    }
  }
  return Number.isSafeInteger(size) ? value : NaN;
}
