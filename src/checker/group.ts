import { demand } from './rejection.js';
import { bitsOf, Family, membersOf, scramble, type Bits } from './sets.js';

/** The image of each generator of the cone. */
export type Permutation = readonly number[];

/** The subgroup that fixes the base points of the levels before this one. */
interface Level {
  readonly base: number;
  readonly generators: Permutation[];
  /** For each point in the orbit of `base`, an element that takes it to `base`. */
  readonly toBase: Map<number, Permutation>;
  /** Arbitrary numbers that are constant on the orbits of the next level. */
  weights?: Int32Array;
}

/** A permutation group as a chain of stabilisers, by the Schreier-Sims method. */
export class Group {
  readonly identity: Permutation;
  readonly levels: Level[];

  /** The chain begins with the points of `base`. */
  constructor(size: number, generators: readonly Permutation[], base: readonly number[] = []) {
    this.identity = [...new Array<number>(size).keys()];
    this.levels = base.map((point) => this.newLevel(point));
    for (const generator of generators) this.extend(0, generator);
  }

  get order(): bigint {
    return this.levels.reduce((order, { toBase }) => order * BigInt(toBase.size), 1n);
  }

  /** Applies to `points` the element that takes the points of `name` to the base points. */
  apply(name: readonly number[], points: readonly number[]): number[] {
    const all = name.concat(points);
    this.levels.forEach(({ base, toBase }, depth) => {
      if (all[depth] === base) return;
      const step = toBase.get(all[depth]);
      demand(step, 'it names a permutation that is not in the group');
      for (let i = depth; i < all.length; i++) all[i] = step[all[i]];
    });
    return all.slice(name.length);
  }

  orbit(set: Bits): Family {
    const orbit = new Family(set.length);
    addOrbit(orbit, set, this.levels[0]?.generators ?? []);
    return orbit;
  }

  /**
   * A member of the orbit of `set` that depends on the orbit alone, and the orbit's size.
   *
   * Each element is one product of a step from every level. After a step, the image's weight is
   * what it will be after all the later ones, so keeping the lightest images favours no element
   * over another with the same result. The ways to reach one result thus number as the stabiliser.
   */
  classify(set: Bits): { key: string; size: bigint } {
    let images = [{ points: membersOf(set), ways: 1n }];
    this.levels.forEach((level, depth) => {
      const weights = (level.weights ??= this.weightsOn(this.levels[depth + 1]?.generators ?? []));
      let least = Infinity;
      let lightest: [step: Permutation, image: (typeof images)[0]][] = [];
      for (const image of images) {
        for (const step of level.toBase.values()) {
          let weight = 0;
          for (const point of image.points) weight = (weight + weights[step[point]]) | 0;
          if (weight < least) [least, lightest] = [weight, []];
          if (weight === least) lightest.push([step, image]);
        }
      }
      const distinct = new Family(set.length);
      images = [];
      for (const [step, image] of lightest) {
        const points = image.points.map((point) => step[point]);
        (images[distinct.add(bitsOf(points, step.length))] ??= { points, ways: 0n }).ways +=
          image.ways;
      }
    });
    const keys = images.map(({ points }) => bitsOf(points, this.identity.length).join());
    return { key: keys.sort()[0], size: this.order / images[0].ways };
  }

  /** Adds an element that fixes the base points before level `depth`, if the chain lacks it. */
  private extend(depth: number, element: Permutation): void {
    if (this.contains(element)) return;
    this.levels[depth] ??= this.newLevel(element.findIndex((image, point) => image !== point));
    const { base, generators, toBase } = this.levels[depth];
    generators.push(element);
    const products = Array.from(toBase.values(), (step) => [step, element]);
    for (const [outer, inner] of products) {
      const step = compose(outer, inner);
      const known = toBase.get(step.indexOf(base));
      // By Schreier's lemma, these quotients generate the stabiliser of the base point.
      if (known) this.extend(depth + 1, divide(step, known));
      else toBase.set(step.indexOf(base), step);
      if (!known) for (const generator of generators) products.push([step, generator]);
    }
  }

  private contains(element: Permutation): boolean {
    let rest = element;
    for (const { base, toBase } of this.levels) {
      if (rest[base] !== base) rest = compose(toBase.get(rest[base]) ?? this.identity, rest);
    }
    return rest.every((image, point) => image === point);
  }

  private newLevel(base: number): Level {
    return { base, generators: [], toBase: new Map([[base, this.identity]]) };
  }

  private weightsOn(generators: readonly Permutation[]): Int32Array {
    const weights = new Int32Array(this.identity.length);
    for (const first of this.identity) {
      for (const reached = [first]; reached.length > 0;) {
        const point = reached.pop() ?? first;
        if (weights[point] !== 0) continue;
        weights[point] = scramble(scramble(first + 1)) | 1;
        for (const generator of generators) reached.push(generator[point]);
      }
    }
    return weights;
  }
}

/** Adds to a family that is closed under `generators` the orbit of `set`. */
export function addOrbit(family: Family, set: Bits, generators: readonly Permutation[]): void {
  const empty = bitsOf([], generators[0]?.length ?? 0);
  let next = family.count;
  for (family.add(set); next < family.count && generators.length > 0; next++) {
    const points = membersOf(family.at(next));
    for (const generator of generators) {
      const image = empty.slice();
      for (const point of points) image[generator[point] >> 5] |= 1 << generator[point];
      family.add(image);
    }
  }
}

/** `inner` and then `outer`. */
function compose(outer: Permutation, inner: Permutation): Permutation {
  return inner.map((point) => outer[point]);
}

/** The inverse of `divisor` and then `element`. */
function divide(element: Permutation, divisor: Permutation): Permutation {
  const quotient = [...element];
  divisor.forEach((image, point) => (quotient[image] = element[point]));
  return quotient;
}
