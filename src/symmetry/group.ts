import { compose, identity, invert, isIdentity, type Permutation } from './permutation.js';

/** A group as it is sent and stored. Equal descriptions give equal chains, and so equal keys. */
export interface GroupDescription {
  readonly generators: readonly Permutation[];
  readonly order: bigint;
}

/** The orbit of a base point under the stabiliser of the base points before it. */
export interface Level {
  readonly base: number;
  readonly generators: Permutation[];
  /** For each point of the orbit, an element that sends the base point there. */
  readonly transversal: Map<number, Permutation>;
}

export const TRIVIAL_GROUP: GroupDescription = { generators: [], order: 1n };

/** So many random elements in a row that add nothing make it likely that the chain is whole. */
const QUIET_ROUNDS = 40;

/** A permutation group as a stabiliser chain, by the Schreier-Sims method. */
export class Group implements GroupDescription {
  readonly levels: Level[] = [];
  readonly generators: readonly Permutation[];

  /** `order` may be an upper bound. Reaching it saves the costly proof that the chain is whole. */
  constructor(
    readonly degree: number,
    { generators, order }: { generators: readonly Permutation[]; order?: bigint },
  ) {
    this.generators = generators.filter((generator) => !isIdentity(generator));
    if (this.generators.length === 0) return;
    this.absorbAtRandom(this.generators, order);
    const likelyOrder = this.order;
    while (this.order !== order && this.absorbSchreierGenerator());
    // Knowing the order, the random search would have gone on, perhaps to other base points.
    if (order === undefined && this.order !== likelyOrder) {
      this.levels = new Group(degree, this.describe()).levels;
    }
  }

  get order(): bigint {
    return this.levels.reduce((order, level) => order * BigInt(level.transversal.size), 1n);
  }

  describe(): GroupDescription {
    return { generators: this.generators, order: this.order };
  }

  /** For each level, the least point of every point's orbit under that level's stabiliser. */
  orbitNames(): Uint16Array[] {
    // A union-find forest that grows from the deepest level up, whose roots are least points.
    const parent = identity(this.degree);
    const find = (point: number): number =>
      parent[point] === point ? point : (parent[point] = find(parent[point]));
    const merged = new Set<Permutation>();
    const deepestFirst = this.levels.toReversed().map(({ generators }) => {
      for (const generator of generators.filter((g) => !merged.has(g))) {
        merged.add(generator);
        generator.forEach((image, point) => {
          const [a, b] = [find(point), find(image)];
          parent[Math.max(a, b)] = Math.min(a, b);
        });
      }
      return parent.map((_, point) => find(point));
    });
    return deepestFirst.reverse();
  }

  /** The orbits into which some points fall. */
  orbitsOn(points: readonly number[]): number[][] {
    const names = this.orbitNames().at(0) ?? identity(this.degree);
    const orbits = new Map(points.map((point): [number, number[]] => [names[point], []]));
    for (const point of points) orbits.get(names[point])?.push(point);
    return [...orbits.values()];
  }

  /** Generators of the same group, usually just two. Listing an orbit costs a step for each. */
  fewGenerators(): readonly Permutation[] {
    const { degree, generators, order } = this;
    if (generators.length <= 2) return generators;
    const random = randomElements(generators);
    for (let round = 0; round < QUIET_ROUNDS; round++) random.next();
    const few = [random.next().value, random.next().value];
    while (few.length < generators.length) {
      const trial = new Group(degree, TRIVIAL_GROUP);
      trial.absorbAtRandom(few, order);
      if (trial.order === order) return few;
      few.push(random.next().value);
    }
    return generators;
  }

  /** The stabiliser of the first base point, in a group that is not trivial. */
  pointStabiliser(): Group {
    const order = this.order / BigInt(this.levels[0].transversal.size);
    return new Group(this.degree, { generators: this.levels[1]?.generators ?? [], order });
  }

  contains(permutation: Permutation): boolean {
    return isIdentity(this.sift(permutation, 0).residue);
  }

  /** Tells whether it has these very generators, and so gives the same keys. */
  isDescribedBy({ generators }: GroupDescription): boolean {
    const bytesOf = (g: Permutation): Buffer => Buffer.from(g.buffer, g.byteOffset, g.byteLength);
    return (
      generators.length === this.generators.length &&
      generators.every((g, i) => bytesOf(g).equals(bytesOf(this.generators[i])))
    );
  }

  equals(other: GroupDescription): boolean {
    return other.order === this.order && other.generators.every((g) => this.contains(g));
  }

  /** Elements t such that every element of this group is one product h∘t with h in `subgroup`. */
  cosetRepresentatives(subgroup: Group): Permutation[] {
    const start = identity(this.degree);
    const cosets = new Map([[subgroup.leastInCoset(start).join(), start]]);
    for (const element of cosets.values()) {
      for (const generator of this.generators) {
        const product = compose(generator, element);
        const name = subgroup.leastInCoset(product).join();
        if (!cosets.has(name)) cosets.set(name, product);
      }
    }
    return Array.from(cosets.values(), invert);
  }

  /** The product element∘h, for h in this group, with the least images of the base points. */
  private leastInCoset(element: Permutation): Permutation {
    return this.levels.reduce((least, { transversal }) => {
      const steps = [...transversal];
      const [, step] = steps.reduce((a, b) => (least[a[0]] < least[b[0]] ? a : b));
      return compose(least, step);
    }, element);
  }

  /** Divides by the chain from level `from`, for as long as the chain knows the base's images. */
  private sift(element: Permutation, from: number): { residue: Permutation; depth: number } {
    let residue = element;
    let depth = from;
    for (; depth < this.levels.length; depth++) {
      const { base, transversal } = this.levels[depth];
      if (residue[base] === base) continue;
      const step = transversal.get(residue[base]);
      if (!step) break;
      residue = compose(invert(step), residue);
    }
    return { residue, depth };
  }

  /** Grows the chain until it has the given order, or very likely holds all that it should. */
  private absorbAtRandom(generators: readonly Permutation[], order: bigint | undefined): void {
    for (const generator of generators) this.absorb(generator, 0);
    const random = randomElements(generators);
    // Many generators mix slowly, and with the order known, waiting is far cheaper than the proof.
    const patience = QUIET_ROUNDS * (order === undefined ? 1 : generators.length);
    for (let quiet = 0; quiet < patience && this.order !== order; quiet++) {
      if (this.absorb(random.next().value, 0)) quiet = 0;
    }
  }

  /** Makes the chain hold an element of level `from`, and tells whether it had to grow. */
  private absorb(element: Permutation, from: number): boolean {
    const { residue, depth } = this.sift(element, from);
    if (isIdentity(residue)) return false;
    if (depth === this.levels.length) {
      const base = residue.findIndex((image, point) => image !== point);
      const transversal = new Map([[base, identity(this.degree)]]);
      this.levels.push({ base, generators: [], transversal });
    }
    for (const level of this.levels.slice(0, depth + 1)) extendOrbit(level, residue);
    return true;
  }

  /** By Schreier's lemma, the chain is whole when this finds nothing to add. */
  private absorbSchreierGenerator(): boolean {
    return this.levels.some(({ generators, transversal }, depth) =>
      [...transversal.values()].some((step) =>
        generators.some((generator) => this.absorb(compose(generator, step), depth)),
      ),
    );
  }
}

function extendOrbit({ generators, transversal }: Level, added: Permutation): void {
  generators.push(added);
  let known = transversal.size;
  for (const [point, step] of transversal) {
    for (const generator of known-- > 0 ? [added] : generators) {
      const image = generator[point];
      if (!transversal.has(image)) transversal.set(image, compose(generator, step));
    }
  }
}

/** The same well-mixed elements on every run, by product replacement. */
function* randomElements(generators: readonly Permutation[]): Generator<Permutation, never> {
  const pool = Array.from(
    { length: Math.max(8, generators.length) },
    (_, i) => generators[i % generators.length],
  );
  let state = 1;
  const below = (bound: number): number => (state = (state * 48271) % 0x7fffffff) % bound;
  let product = generators[0];
  for (;;) {
    const i = below(pool.length);
    pool[i] = compose(pool[i], pool[(i + 1 + below(pool.length - 1)) % pool.length]);
    yield (product = compose(product, pool[i]));
  }
}
