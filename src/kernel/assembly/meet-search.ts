// Finds how a facet meets the open facets, without listing them: there may be billions.
//
// Let B be a stabiliser in the group's chain, and H a group that keeps the facet F. Every element is
// a product h a b, with a from one of each double coset. So every open facet is h a y, with y in the
// short B-orbit of its class, and it meets F in the image under h a of the meet of y with a⁻¹ F.

import { Group } from './group';
import { MeetTests } from './meet-tests';
import { dispose, List, Span } from './memory';
import { OpenClass, takeCensus } from './open-class';
import { compose, fixers, Permutation, setIdentity } from './permutation';
import { add, assign, Bits, lowest, size, words } from './sets';
import { Stabiliser } from './stabiliser';

/** The work between two pauses, in tests of a block of members: some 20 ms. */
const WORK_PER_STEP = 200_000;

/** A coset whose smaller cosets are being tried. */
@unmanaged
class Coset {
  /** The position, in its level's orbit, of the next image for the base point. */
  next: i32 = 0;

  constructor(
    /** Where its classes lie in the list of candidates. */
    readonly first: i32,
    readonly end: i32,
    /** The elements of H, other than the identity, that fix the points chosen so far. */
    readonly fixing: List<Permutation>,
  ) {}
}

/** The proper meets of a facet with open facets: at least one from each orbit under H. */
@unmanaged
export class MeetSearch {
  readonly tests: MeetTests;
  private readonly path: List<Coset> = new List<Coset>();
  /** For each depth, the element a so far, and the images under a⁻¹ of F and of its apexes. */
  private readonly elements: Span<u16>;
  private readonly images: Span<u64>;
  private readonly apexes: Span<u64>;
  /** The classes still in question at each depth, one list after the other. */
  private readonly candidates: List<OpenClass> = new List<OpenClass>();
  private readonly census: Span<u16> = Span.allocate<u16>(size + 8);
  private readonly apexCensus: Span<u16> = Span.allocate<u16>(size + 8);
  private readonly group: Group;

  /** Meets with fewer than `least` generators are left out. `stabiliser` must serve no other meanwhile. */
  constructor(
    facet: Bits,
    private readonly least: i32,
    stabiliser: Stabiliser,
    classes: Span<OpenClass>,
    count: i32,
    private readonly usesApexes: bool,
  ) {
    const group = stabiliser.search.group;
    this.group = group;
    this.tests = new MeetTests(facet, least);
    this.elements = Span.allocate<u16>((group.levels.length + 1) * size);
    this.images = Span.allocate<u64>((group.levels.length + 1) * words);
    this.apexes = Span.zeroed<u64>((group.levels.length + 1) * words);
    setIdentity(this.elements);
    assign(this.images, facet);
    for (let c = 0; c < count; c++) this.candidates.push(classes[c]);
    this.testListed(0, 0);
    this.tests.flush();
    if (this.candidates.length > 0)
      this.path.push(new Coset(0, this.candidates.length, stabiliser.keeping(facet, 1)));
  }

  /** Works for a while, and tells whether the search is over. */
  advance(): bool {
    const tests = this.tests;
    for (tests.work = 0; tests.work < WORK_PER_STEP && this.path.length > 0;) {
      const depth = this.path.length - 1;
      const coset = this.path.items[depth];
      if (coset.next < this.group.levels.items[depth].length)
        this.branch(depth, coset, coset.next++);
      else this.leave();
    }
    tests.flush();
    return this.path.length === 0;
  }

  free(): void {
    while (this.path.length > 0) this.leave();
    this.path.free();
    this.tests.free();
    this.elements.free();
    this.images.free();
    this.apexes.free();
    this.apexCensus.free();
    this.candidates.free();
    this.census.free();
    dispose(this);
  }

  /** Tests the candidates from `first` on whose members are listed at this depth, and drops them. */
  private testListed(depth: i32, first: i32): void {
    const candidates = this.candidates;
    let end = first;
    for (let c = first; c < candidates.length; c++) {
      const open = candidates.items[c];
      if (open.depth > depth) {
        candidates.items[end++] = open;
        continue;
      }
      const isFirst = end === c;
      if (isFirst)
        this.tests.nextImage(
          this.images.from(depth * words),
          this.apexes.from(depth * words),
          this.elements.from(depth * size),
        );
      this.tests.testWith(open);
    }
    candidates.length = end;
  }

  /** A coset is a choice of images for the base points; the least in each orbit under H is taken. */
  private branch(depth: i32, coset: Coset, position: i32): void {
    const candidates = this.candidates;
    const fixing = coset.fixing;
    const end = coset.end;
    const level = this.group.levels.items[depth];
    const element = this.elements.from(depth * size);
    const point = element[level.orbit[position]];
    for (let s = 0; s < fixing.length; s++) if (fixing.items[s][point] < point) return;
    const image = this.images.from(depth * words);
    level.pullBack(image.from(words), image, position);
    if (depth === 0 && this.usesApexes) this.takeApexes(fixing);
    const apexes = this.apexes.from(depth * words);
    level.pullBack(apexes.from(words), apexes, position);
    candidates.length = end;
    this.addPromising(depth + 1, coset.first, end);
    this.tests.work += (size + fixing.length + end - coset.first) >> 3;
    if (candidates.length === end) return;
    compose(element.from(size), element, level.step(position));
    this.testListed(depth + 1, end);
    if (candidates.length > end)
      this.path.push(new Coset(end, candidates.length, fixers(fixing, point)));
  }

  /** Takes over those that the tests have found so far, with their images under H. */
  private takeApexes(symmetries: List<Permutation>): void {
    const found = this.tests.apexes;
    for (let w = 0; w < words; w++) {
      for (let bits = found[w] & ~this.apexes[w]; bits; bits &= bits - 1) {
        const apex = lowest(w, bits);
        add(this.apexes, apex);
        for (let s = 0; s < symmetries.length; s++) add(this.apexes, symmetries.items[s][apex]);
      }
    }
  }

  private leave(): void {
    const coset = this.path.items[--this.path.length];
    coset.fixing.free();
    dispose(coset);
  }

  /** No element of the stabiliser at this depth changes how many generators a set has in an orbit. */
  private addPromising(depth: i32, first: i32, end: i32): void {
    const candidates = this.candidates;
    const census = this.census;
    const length = takeCensus(census, this.images.from(depth * words), this.group, depth);
    const apexCensus = this.apexCensus;
    takeCensus(apexCensus, this.apexes.from(depth * words), this.group, depth);
    for (let c = first; c < end; c++) {
      const open = candidates.items[c];
      const other = open.censuses.from(open.censusStarts[depth]);
      let shared = i16x8.splat(0);
      let lacking = i16x8.splat(0);
      for (let i = 0; i < length; i += 8) {
        const held = v128.load(other.from(i).address);
        shared = i16x8.add(shared, i16x8.min_u(v128.load(census.from(i).address), held));
        lacking = v128.or(lacking, i16x8.sub_sat_u(v128.load(apexCensus.from(i).address), held));
      }
      if (v128.any_true(lacking)) continue;
      const pairs = i32x4.extadd_pairwise_i16x8_u(shared);
      const halves = i32x4.add(pairs, i32x4.shuffle(pairs, pairs, 2, 3, 0, 1));
      const bound = i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
      if (bound >= this.least) candidates.push(open);
    }
  }
}
