// Four in five faces of a clearing need no descent, since all their open facets contain one generator.
// Only the ridges that avoid it need witnesses then (Lemma 8), and most meets need no rank.

import { Avoiders } from './avoiders';
import { Face } from './face';
import { byDescendingSize } from './meets';
import { dispose, List, Span } from './memory';
import { overflowed } from './rows';
import { assign, Bits, compare, emptySet, has, size, words } from './sets';

/** A face with more meets than this for each dimension is not worth the attempt. */
const MAX_MEETS_PER_DIMENSION = 16;

@unmanaged
export class DeadEnd {
  /** After `isReached`: the generator, and the ridges that need witnesses. */
  generator: i32 = -1;
  readonly ridges: List<u64> = new List<u64>(words);
  /** The generators that are on all the open facets seen so far. */
  private readonly common: Bits = emptySet();
  /** For each meet, what it lacks, folded into one word: a quick first test of inclusion. */
  private readonly gaps: List<u64> = new List<u64>();
  private readonly columns: Span<i32> = Span.allocate<i32>(2 * size);

  /** `block` is room for the rows of any face. */
  constructor(private readonly block: Span<i32>) {}

  /** `meets` has every meet of `face` with an open facet above that may be a ridge or larger. */
  isReached(face: Face, meets: List<u64>): bool {
    if (meets.length > MAX_MEETS_PER_DIMENSION * face.dimension) return false;
    const avoiders = new Avoiders(face);
    this.gaps.length = 0;
    for (let i = 0; i < meets.length; i++) {
      const meet = meets.at(i);
      avoiders.count(meet, 1);
      let gap: u64 = 0;
      for (let w = 0; w < words; w++) gap |= rotl(face.members[w] & ~meet[w], 7 * w);
      this.gaps.push(gap);
    }
    assign(this.common, face.members);
    do this.generator = avoiders.commonestOf(this.common);
    while (this.generator >= 0 && this.hasAvoidingFacet(face, meets));
    avoiders.free();
    return this.generator >= 0 && !overflowed;
  }

  /** The position of a meet that is a ridge in no open facet, or -1. Its two facets are not open. */
  someRidge(face: Face, meets: List<u64>): i32 {
    const order = byDescendingSize(meets);
    let i = meets.length - 1;
    while (
      i >= 0 &&
      !(this.isMaximal(order[i], meets) && this.codimension(face, meets, order[i]) === 2)
    )
      i--;
    const found = i < 0 || overflowed ? -1 : order[i];
    order.free();
    return found;
  }

  free(): void {
    this.ridges.free();
    this.common.free();
    this.gaps.free();
    this.columns.free();
    dispose(this);
  }

  /** Lists the ridges that avoid the generator, unless an open facet does. */
  private hasAvoidingFacet(face: Face, meets: List<u64>): bool {
    this.ridges.length = 0;
    for (let i = 0; i < meets.length && !overflowed; i++) {
      const meet = meets.at(i);
      if (has(meet, this.generator) || !this.isMaximal(i, meets)) continue;
      const codimension = this.codimension(face, meets, i);
      if (codimension === 2) assign(this.ridges.append(), meet);
      if (codimension !== 1) continue;
      for (let w = 0; w < words; w++) this.common[w] &= meet[w];
      return true;
    }
    return false;
  }

  @inline private codimension(face: Face, meets: List<u64>, index: i32): i32 {
    return face.codimension(meets.at(index), this.block, this.columns, 2);
  }

  /** Tells whether a meet lies in no other. Of equal ones, the first counts. */
  private isMaximal(index: i32, meets: List<u64>): bool {
    const meet = meets.at(index);
    const gaps = this.gaps.items;
    const filled = ~gaps[index];
    for (let i = 0, end = meets.length; i < end; i++) {
      if (gaps[i] & filled) continue;
      const other = meets.at(i);
      let outside: u64 = 0;
      for (let w = 0; w < words; w++) outside |= meet[w] & ~other[w];
      if (!outside && (i < index || compare(meet, other))) return false;
    }
    return true;
  }
}
