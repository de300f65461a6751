// How a facet meets the open facets, of which there may be billions: Lemmas 6 and 12 of
// docs/internals/completeness.md.

import type { Group } from './group.js';
import { identity, move } from './level.js';
import {
  bitsOf,
  Family,
  membersOf,
  orbitOf,
  scramble,
  type Bits,
  type Permutation,
} from './sets.js';
import type { Sieve } from './sieve.js';

/** The words of all the sets that are held of the open classes, and of one class. */
const [MAX_WORDS, MAX_CLASS_WORDS] = [2 ** 23, 2 ** 15];

/** The entries of the symmetries that are multiplied out, and of the images that wait together. */
const MAX_ENTRIES = 2 ** 21;

/** So many facets of a class are tried for the shortest orbit. */
const TRIALS = 8;

/** The orbit of one facet of a class, under the subgroup at some depth of the chain. */
interface ShortOrbit {
  readonly depth: number;
  readonly sets: Family;
}

export class OpenFacets {
  /** By the keys of the classes. The next step is likely to need nearly the same. */
  private orbits = new Map<string, ShortOrbit>();

  constructor(
    private readonly group: Group,
    private readonly sieve: Sieve,
    /** Overrides the length of the orbits that are held, so that tests reach cosets on small cones. */
    private readonly longest?: number,
  ) {}

  /**
   * The meets of the facet `members` with the facets in the classes of `keys`, as sets of positions in
   * `members`. It has one from each orbit of the symmetries, if that has at least `least` generators
   * and is not seen to lie in another (Lemma 12).
   */
  meets(
    members: Int32Array,
    least: number,
    keys: readonly Bits[],
    symmetries: Permutation[],
  ): Family {
    const orbits = this.orbitsOf(keys);
    const whole = bitsOf(identity(members.length), members.length);
    const meets = new Family(whole.length);
    const depths = new Set(orbits.map(({ depth }) => depth).sort((a, b) => a - b));
    const elements = Math.max(...depths) > 0 ? this.someProducts(symmetries) : [];
    const apexes = new Set<number>();
    function addApex(place: number): void {
      if (apexes.has(place)) return;
      apexes.add(place);
      for (const element of elements) apexes.add(members.indexOf(element[members[place]]));
    }
    const add = (lacking: number[]): void => {
      const meet = whole.slice();
      for (const place of lacking) meet[place >> 5] ^= 1 << place;
      meets.add(meet);
      if (lacking.length === 1) addApex(lacking[0]);
    };
    for (const depth of depths) {
      const classes = orbits.filter((orbit) => orbit.depth === depth);
      const images: Int32Array[] = [];
      const flush = (): void => this.addMeets(images.splice(0), classes, { least, apexes }, add);
      for (const image of this.images(members, depth, elements, 0, identity(this.group.size))) {
        if (images.push(image) * members.length > MAX_ENTRIES) flush();
      }
      flush();
    }
    return meets;
  }

  /** Tells `add` which places of an image a facet lacks, if it has the `least` of them and all the `apexes`. */
  private addMeets(
    images: Int32Array[],
    classes: ShortOrbit[],
    { least, apexes }: { least: number; apexes: ReadonlySet<number> },
    add: (lacking: number[]) => void,
  ): void {
    const { sieve, group } = this;
    const probes = images.map((image) => bitsOf(image, group.size));
    const places = new Int32Array(group.size);
    let [needed, neededCount]: [Bits[], number] = [[], -1];
    for (const { sets } of classes) {
      if (neededCount < apexes.size)
        needed = images.map((image) =>
          bitsOf(
            [...apexes].map((place) => image[place]),
            group.size,
          ),
        );
      neededCount = apexes.size;
      const facets = [...sets];
      sieve.reset(group.all);
      for (const facet of facets) sieve.add(facet);
      for (const [index, image] of images.entries()) {
        const hits = sieve.within(
          probes[index],
          image.length - least,
          facets.length,
          needed[index],
        );
        for (let i = 0; i < image.length && hits > 0; i++) places[image[i]] = i;
        for (let i = 0; i < hits; i++)
          add(placesLacking(probes[index], facets[sieve.hit(i)], places));
      }
    }
  }

  /**
   * The images of `members` under the inverse of an element of each double coset. A coset is a list of
   * images for the first `depth` base points. One is passed over if a symmetry takes it to a lesser
   * list. `pulled` is the inverse of the element so far, and `fixing` fix the points chosen so far.
   */
  private *images(
    members: Int32Array,
    depth: number,
    fixing: readonly Permutation[],
    chosen: number,
    pulled: Permutation,
  ): Generator<Int32Array> {
    const image = move(members.slice(), pulled);
    if (depth === 0) yield image;
    const level = this.group.levels[chosen];
    for (let point = 0; point < pulled.length && depth > 0; point++) {
      if (!level.has(pulled[point]) || fixing.some((element) => element[point] < point)) continue;
      if (chosen + 1 === depth) yield level.toBase(pulled[point], image.slice());
      else {
        const still = fixing.filter((element) => element[point] === point);
        const next = level.toBase(pulled[point], pulled.slice());
        yield* this.images(members, depth, still, chosen + 1, next);
      }
    }
  }

  /** Any elements of their group will do. The more there are, the more cosets are passed over. */
  private someProducts(symmetries: readonly Permutation[]): Permutation[] {
    const { levels, size } = this.group;
    const elements = new Map([['', identity(size)]]);
    for (const element of elements.values()) {
      for (const symmetry of elements.size * size < MAX_ENTRIES ? symmetries : []) {
        const name = levels.map(({ base }) => symmetry[element[base]]).join();
        if (!elements.has(name)) elements.set(name, move(element.slice(), symmetry));
      }
    }
    return [...elements.values()];
  }

  private orbitsOf(keys: readonly Bits[]): ShortOrbit[] {
    const words = Math.min(MAX_CLASS_WORDS, MAX_WORDS / keys.length);
    const earlier = this.orbits;
    this.orbits = new Map();
    for (const key of keys) {
      const most = this.longest ?? Math.max(128, words / key.length);
      this.orbits.set(key.join(), earlier.get(key.join()) ?? this.shortOrbit(key, most));
    }
    return [...this.orbits.values()];
  }

  /** Goes up the chain for as long as the orbit has at most `most` members. */
  private shortOrbit(key: Bits, most: number): ShortOrbit {
    let [depth, orbit] = [this.group.levels.length, [key]];
    for (; depth > 0; depth--) {
      const longer = orbitOf(key, this.group.generatorsAt(depth - 1), most);
      if (longer.length > most) break;
      orbit = longer;
    }
    // Any facet of the class will do, and one with a shorter orbit repeats fewer meets.
    for (let trial = 0, other = key; trial < TRIALS && depth > 0; trial++) {
      other = this.someImage(other, trial);
      const shorter = orbitOf(other, this.group.generatorsAt(depth), orbit.length - 1);
      if (shorter.length < orbit.length) orbit = shorter;
    }
    const sets = new Family(key.length);
    for (const set of orbit) sets.add(set);
    return { depth, sets };
  }

  private someImage(set: Bits, seed: number): Bits {
    const points = new Int32Array(membersOf(set));
    for (const level of this.group.levels) {
      level.toBase(level.orbit[(scramble(seed + 1) >>> 0) % level.orbit.length], points);
    }
    return bitsOf(points, this.group.size);
  }
}

/** The places of those members of `image` that `facet` lacks. */
function placesLacking(image: Bits, facet: Bits, places: Int32Array): number[] {
  const lacking: number[] = [];
  for (let w = 0; w < image.length; w++) {
    for (let word = image[w] & ~facet[w]; word !== 0; word &= word - 1) {
      lacking.push(places[32 * w + 31 - Math.clz32(word & -word)]);
    }
  }
  return lacking;
}
