import { Face } from './face';
import { dispose, Span } from './memory';
import { Bits, cardinality, lowest, size, words } from './sets';

/** Keeps a sum of cubes within 64 bits. */
const MAX_EXCESS = 1000;

/** For each generator of a face, a guess at the cost of clearing the open facets that avoid it. */
@unmanaged
export class Avoiders {
  private readonly costs: Span<i64> = Span.zeroed<i64>(size);

  constructor(private readonly face: Face) {}

  /** `sign` is 1 for a facet that becomes open, and -1 for one that no longer is. */
  count(facet: Bits, sign: i64): void {
    const members = this.face.members;
    const excess = i64(min(MAX_EXCESS, max(1, cardinality(facet) - this.face.dimension + 2)));
    const cost = sign * excess * excess * excess;
    for (let w = 0; w < words; w++) {
      for (let bits = members[w] & ~facet[w]; bits; bits &= bits - 1)
        this.costs[lowest(w, bits)] += cost;
    }
  }

  /** Returns -1 if there are no `generators`. */
  commonestOf(generators: Bits): i32 {
    const costs = this.costs;
    let commonest = -1;
    for (let w = 0; w < words; w++) {
      for (let bits = generators[w]; bits; bits &= bits - 1) {
        const g = lowest(w, bits);
        if (commonest < 0 || costs[g] < costs[commonest]) commonest = g;
      }
    }
    return commonest;
  }

  free(): void {
    this.costs.free();
    dispose(this);
  }
}
