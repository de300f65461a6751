// Which rays of a cone are adjacent, from their supports (the constraints they do not meet) alone.
//
// A ray's neighbours are the rays that add an inclusion-minimal set to its support. By a count of
// dimensions a neighbour adds at most `spare` constraints, where spare is 1 for a ray that is not
// degenerate. That test leaves few candidates, and it is where most of the time goes.

import { dispose, List, Span } from './memory';
import { RayIndex } from './ray-index';
import { Bits } from './sets';

/** With fewer queries than this, testing the rays one by one is cheaper than indexing them. */
const LEAST_INDEXED_QUERIES = 24;

@unmanaged
export class Adjacency {
  /** The answer of the last call to `findNeighbours`. */
  readonly neighbours: List<i32> = new List<i32>();
  private supports: Span<u64> = changetype<Span<u64>>(0);
  private rays: i32 = 0;
  /** Neighbours are wanted only among the first `partners` rays. */
  private partners: i32 = 0;
  private indexed: bool = false;
  private readonly partnerIndex: RayIndex;
  private readonly otherIndex: RayIndex;
  /** The constraints that the query meets. */
  private readonly zeros: Bits;
  /** The constraints that some ray adds alone. */
  private readonly singles: Bits;
  private readonly candidates: List<i32> = new List<i32>();
  private readonly sorted: List<i32> = new List<i32>();
  private readonly sizeEnds: Span<i32>;
  /** What each minimal candidate adds. */
  private readonly minimal: List<u64>;

  constructor(private readonly words: i32) {
    this.partnerIndex = new RayIndex(words);
    this.otherIndex = new RayIndex(words);
    this.zeros = Span.allocate<u64>(words);
    this.singles = Span.allocate<u64>(words);
    this.sizeEnds = Span.allocate<i32>(64 * words + 3);
    this.minimal = new List<u64>(words);
  }

  /** Takes the supports of all the rays, and builds the index if `queries` will repay it. */
  prepare(supports: Span<u64>, rays: i32, partners: i32, queries: i32): void {
    this.supports = supports;
    this.rays = rays;
    this.partners = partners;
    this.candidates.reserve(rays + 1);
    this.sorted.reserve(rays);
    this.indexed = queries >= LEAST_INDEXED_QUERIES;
    if (!this.indexed) return;
    this.partnerIndex.build(supports, 0, partners);
    this.otherIndex.build(supports, partners, rays);
  }

  /** For a cone of the given dimension that is bounded by the constraints in `active`. */
  findNeighbours(ray: i32, active: Bits, dimension: i32): void {
    // The constant lets the compiler drop the loops over words from the usual cases.
    if (this.words === 1) this.search(ray, active, dimension, 1);
    else if (this.words === 2) this.search(ray, active, dimension, 2);
    else this.search(ray, active, dimension, this.words);
  }

  free(): void {
    this.neighbours.free();
    this.partnerIndex.free();
    this.otherIndex.free();
    this.zeros.free();
    this.singles.free();
    this.candidates.free();
    this.sorted.free();
    this.sizeEnds.free();
    this.minimal.free();
    dispose(this);
  }

  @inline private search(ray: i32, active: Bits, dimension: i32, words: i32): void {
    let spare = 2 - dimension;
    for (let w = 0; w < words; w++) {
      this.zeros[w] = active[w] & ~this.supports[ray * words + w];
      spare += i32(popcnt(this.zeros[w]));
    }
    // Rays that are no partners can only rule candidates out, and not those that add just one.
    const othersMatter = spare > 1;
    for (let w = 0; w < words; w++) this.singles[w] = 0;
    if (this.indexed) this.collect(1, othersMatter);
    else this.collectOneByOne(othersMatter ? this.rays : this.partners, spare, words);
    this.takeSingles(words);
    if (!othersMatter) return;
    if (this.indexed) this.collect(spare, true);
    this.keepPossible(spare, words);
    this.sortByAdded(spare, words);
    this.takeMinimal(spare, words);
  }

  /** How many constraints `ray` adds to the support of the query. */
  @inline private added(ray: i32, words: i32): i32 {
    let total = 0;
    for (let w = 0; w < words; w++) {
      total += i32(popcnt(this.supports[ray * words + w] & this.zeros[w]));
    }
    return total;
  }

  private collect(most: i32, othersMatter: bool): void {
    this.candidates.length = 0;
    this.partnerIndex.collect(this.candidates, this.zeros, most, this.singles);
    if (othersMatter) this.otherIndex.collect(this.candidates, this.zeros, most, this.singles);
  }

  @inline private collectOneByOne(end: i32, spare: i32, words: i32): void {
    const supports = this.supports;
    const zeros = this.zeros;
    const firstZeros = zeros[0];
    const candidates = this.candidates.items;
    let found = 0;
    for (let ray = 0; ray < end; ray++) {
      let added = i32(popcnt(supports[ray * words] & firstZeros));
      for (let w = 1; w < words && added <= spare; w++) {
        added += i32(popcnt(supports[ray * words + w] & zeros[w]));
      }
      candidates[found] = ray;
      found += i32(added <= spare);
    }
    this.candidates.length = found;
  }

  /** A ray that adds one constraint is a neighbour, and rules out all others that add it too. */
  @inline private takeSingles(words: i32): void {
    const candidates = this.candidates.items;
    const count = this.candidates.length;
    const supports = this.supports;
    const singles = this.singles;
    this.neighbours.length = 0;
    for (let i = 0; i < count; i++) {
      const ray = candidates[i];
      if (this.added(ray, words) !== 1) continue;
      for (let w = 0; w < words; w++) singles[w] |= supports[ray * words + w] & this.zeros[w];
      if (ray < this.partners) this.neighbours.push(ray);
    }
  }

  @inline private keepPossible(spare: i32, words: i32): void {
    const candidates = this.candidates.items;
    const count = this.candidates.length;
    const supports = this.supports;
    const singles = this.singles;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const ray = candidates[i];
      let shared: u64 = 0;
      for (let w = 0; w < words; w++) shared |= supports[ray * words + w] & singles[w];
      candidates[kept] = ray;
      kept += i32(shared === 0) & i32(this.added(ray, words) <= spare);
    }
    this.candidates.length = kept;
  }

  /** A counting sort: the candidates that add k constraints end at `sizeEnds[k]`. */
  @inline private sortByAdded(spare: i32, words: i32): void {
    const candidates = this.candidates.items;
    const count = this.candidates.length;
    const ends = this.sizeEnds;
    for (let added = 0; added <= spare + 1; added++) ends[added] = 0;
    for (let i = 0; i < count; i++) ends[this.added(candidates[i], words) + 1] += 1;
    for (let added = 1; added <= spare; added++) ends[added] += ends[added - 1];
    for (let i = 0; i < count; i++) {
      const added = this.added(candidates[i], words);
      this.sorted.items[ends[added]] = candidates[i];
      ends[added] += 1;
    }
  }

  @inline private takeMinimal(spare: i32, words: i32): void {
    const minimal = this.minimal;
    minimal.length = 0;
    for (let added = 2; added <= spare; added++) {
      // Two neighbours never add the same set, so only smaller sets need be compared.
      const smaller = minimal.length;
      for (let i = this.sizeEnds[added - 1]; i < this.sizeEnds[added]; i++) {
        const ray = this.sorted.items[i];
        const isPartner = ray < this.partners;
        if (added === spare && !isPartner) continue;
        const support = this.supports.from(ray * words);
        if (containsAny(support, minimal.items, smaller, words)) continue;
        if (isPartner) this.neighbours.push(ray);
        const set = minimal.append();
        for (let w = 0; w < words; w++) set[w] = support[w] & this.zeros[w];
      }
    }
  }
}

function containsAny(superset: Bits, sets: Span<u64>, count: i32, words: i32): bool {
  let i = 0;
  if (words === 1) {
    const outside = i64x2.splat(~superset[0]);
    for (; i + 8 <= count; i += 8) {
      const address = sets.from(i).address;
      const first = v128.or(areInside(address, outside), areInside(address + 16, outside));
      const second = v128.or(areInside(address + 32, outside), areInside(address + 48, outside));
      if (v128.any_true(v128.or(first, second))) return true;
    }
  }
  if (words === 2) {
    const outside = v128.not(v128.load(superset.address));
    for (; i + 4 <= count; i += 4) {
      const address = sets.from(2 * i).address;
      const inside = v128.or(
        arePairsInside(address, outside),
        arePairsInside(address + 32, outside),
      );
      if (v128.any_true(inside)) return true;
    }
  }
  for (; i < count; i++) {
    let outside: u64 = 0;
    for (let w = 0; w < words; w++) outside |= sets[i * words + w] & ~superset[w];
    if (!outside) return true;
  }
  return false;
}

/** For each of two sets of one word, whether it avoids `outside`. */
function areInside(sets: usize, outside: v128): v128 {
  return i64x2.eq(v128.and(v128.load(sets), outside), i64x2.splat(0));
}

/** The same for two sets of two words. */
function arePairsInside(sets: usize, outside: v128): v128 {
  const first = v128.and(v128.load(sets), outside);
  const second = v128.and(v128.load(sets, 16), outside);
  const folded = v128.or(i64x2.shuffle(first, second, 0, 2), i64x2.shuffle(first, second, 1, 3));
  return i64x2.eq(folded, i64x2.splat(0));
}
