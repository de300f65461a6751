// Double description in BigInt. Where arithmetic is dear or the generators are many, it pays to
// keep the cone's edges, and with each ray the constraints to come that it does not satisfy
// strictly: a step then touches only the rays that its constraint meets.

import { echelonInSteps, transpose } from '../exact/echelon.js';
import { combine, dot, type Vector } from '../exact/integers.js';
import { unitVector } from '../exact/subspace.js';
import { bitsLength, bitsOf, firstBits, type Bits } from '../kernel/bits.js';
import type { Kernel } from '../kernel/kernel.js';
import type { Work } from '../exact/work.js';
import type { ExactFace } from './exact-face.js';

/** More rays than this would not fit in the JavaScript heap, whatever memory is allowed. */
const MAX_RAYS = 1_500_000;

interface Ray {
  readonly id: number;
  /** A functional on the generators' own coordinates, whose entries are shorter than slacks. */
  readonly normal: Vector;
  /** The constraints added so far that it meets with equality. */
  readonly zeros: number[];
  /** The constraints to come that it meets with equality or violates, ascending. */
  readonly conflicts: number[];
  neighbours: Ray[];
  /** The last constraint that it was found to meet or violate, and its slack there. */
  touched: number;
  slack: bigint;
}

/** The facets of `face`, or undefined as soon as there are more than `maxRays` rays. */
export function* exactFacets(
  face: ExactFace,
  generators: readonly Vector[],
  kernel: Kernel,
  maxRays: number,
  onStep: (step: { added: number; total: number; rays: number }) => unknown,
): Work<Bits[] | undefined> {
  const order = constraintOrder(face);
  const hull = new Hull(
    order.map((g) => generators[g]),
    yield* dualBasis(face.pivots.map((g) => generators[g])),
    kernel,
  );
  for (let turn = face.rows.length; turn < order.length; turn++) {
    yield* hull.add(turn);
    if (hull.size > Math.min(maxRays, MAX_RAYS)) return undefined;
    onStep({ added: turn + 1, total: order.length, rays: hull.size });
  }
  return hull.rays.map((ray) =>
    bitsOf(
      ray.zeros.map((turn) => order[turn]),
      kernel.size,
    ),
  );
}

/** Tells whether a face has so many generators for its dimension that this method suits it. */
export function isLowDimensional(generators: number, dimension: number): boolean {
  return dimension <= 7 && generators > 100 * dimension;
}

/** The basis, then the other generators: shuffled in low dimension, where sorted input is worst. */
function constraintOrder({ generators, pivots }: ExactFace): number[] {
  const others = generators.filter((generator) => !pivots.includes(generator));
  const scatter = (generator: number): number => Math.imul(generator, 0x9e3779b1);
  if (isLowDimensional(generators.length, pivots.length)) {
    others.sort((a, b) => scatter(a) - scatter(b));
  }
  return [...pivots, ...others];
}

/** For each of some independent vectors, a functional positive on it and zero on the others. */
function* dualBasis(basis: readonly Vector[]): Work<Vector[]> {
  const width = basis[0].length;
  const augmented = transpose(basis).map((row, i) => [...row, ...unitVector(width, i)]);
  const { rows } = yield* echelonInSteps(augmented, basis.keys());
  return rows.map((row) => row.slice(basis.length));
}

class Hull {
  size = 0;
  private readonly dimension: number;
  /** For each constraint to come, the numbers of the rays, living or cut, that conflict with it. */
  private readonly waiting: number[][];
  /** Every ray by its number, until it is cut. */
  private readonly created: (Ray | undefined)[] = [];

  constructor(
    private readonly constraints: readonly Vector[],
    simplexNormals: readonly Vector[],
    private readonly kernel: Kernel,
  ) {
    this.dimension = simplexNormals.length;
    this.waiting = constraints.map(() => []);
    const turns = [...constraints.keys()];
    const basis = turns.slice(0, this.dimension);
    const simplex = simplexNormals.map((normal, i) =>
      this.createRay(normal, basis.toSpliced(i, 1), turns.slice(this.dimension)),
    );
    for (const ray of simplex) ray.neighbours = simplex.filter((other) => other !== ray);
  }

  get rays(): Ray[] {
    return this.created.filter((ray) => !!ray);
  }

  *add(turn: number): Work<void> {
    const touched = this.waiting[turn].map((id) => this.created[id]).filter((ray) => !!ray);
    this.waiting[turn] = [];
    for (const ray of touched) {
      ray.touched = turn;
      ray.slack = dot(ray.normal, this.constraints[turn]);
    }
    const onFacet = touched.filter((ray) => ray.slack === 0n);
    const cut = touched.filter((ray) => ray.slack < 0n);
    for (const ray of cut) {
      for (const other of ray.neighbours) {
        if (other.touched === turn) continue;
        const crossing = this.cross(other, ray, turn);
        other.neighbours[other.neighbours.indexOf(ray)] = crossing;
        crossing.neighbours.push(other);
        onFacet.push(crossing);
      }
      this.created[ray.id] = undefined;
      this.size--;
      yield;
    }
    if (cut.length > 0 && turn < this.constraints.length - 1) {
      for (const ray of onFacet) ray.neighbours = ray.neighbours.filter((n) => n.touched !== turn);
      this.connect(onFacet);
    }
    for (const ray of onFacet) ray.zeros.push(turn);
  }

  /** The ray where the edge from `kept` to `cut` crosses constraint number `turn`. */
  private cross(kept: Ray, cut: Ray, turn: number): Ray {
    const slack = dot(kept.normal, this.constraints[turn]);
    const normal = combine(slack, cut.normal, -cut.slack, kept.normal);
    const zeros = kept.zeros.filter((zero) => cut.zeros.includes(zero));
    // A positive mix of two rays can conflict only where one of them does.
    return this.createRay(normal, zeros, unionAfter(turn, kept.conflicts, cut.conflicts));
  }

  private createRay(normal: Vector, zeros: number[], doubtful: readonly number[]): Ray {
    const id = this.created.length;
    const ray: Ray = { id, normal, zeros, conflicts: [], neighbours: [], touched: -1, slack: 0n };
    for (const turn of doubtful) {
      if (dot(normal, this.constraints[turn]) > 0n) continue;
      ray.conflicts.push(turn);
      this.waiting[turn].push(id);
    }
    this.created.push(ray);
    this.size++;
    return ray;
  }

  /** Joins the adjacent ones among the rays of a new facet, by the kernel's combinatorial test. */
  private connect(rays: readonly Ray[]): void {
    const { kernel } = this;
    const bitOf = new Map<number, number>();
    for (const ray of rays) {
      for (const zero of ray.zeros) if (!bitOf.has(zero)) bitOf.set(zero, bitOf.size);
    }
    const length = bitsLength(bitOf.size);
    const active = firstBits(bitOf.size);
    const supports = new Uint32Array(rays.length * length);
    rays.forEach((ray, i) => {
      supports.set(active, i * length);
      for (const zero of ray.zeros) {
        const bit = bitOf.get(zero) ?? 0;
        supports[i * length + (bit >> 5)] ^= 1 << bit;
      }
    });
    const edges = kernel.lend(supports, (supportsAt) =>
      kernel.lend(active, (activeAt) =>
        kernel.call.findEdges(supportsAt, rays.length, activeAt, length / 2, this.dimension - 1),
      ),
    );
    const ends = kernel.read(Int32Array, edges + 4, 2 * kernel.read(Int32Array, edges, 1)[0]);
    kernel.call.release(edges);
    for (let i = 0; i < ends.length; i += 2) {
      rays[ends[i]].neighbours.push(rays[ends[i + 1]]);
      rays[ends[i + 1]].neighbours.push(rays[ends[i]]);
    }
  }
}

/** The numbers above `least` that are in either of two ascending lists. */
function unionAfter(least: number, first: readonly number[], second: readonly number[]): number[] {
  const union: number[] = [];
  for (let i = 0, j = 0; i < first.length || j < second.length;) {
    const a = i < first.length ? first[i] : Infinity;
    const b = j < second.length ? second[j] : Infinity;
    if (a <= b) i++;
    if (b <= a) j++;
    if (Math.min(a, b) > least) union.push(Math.min(a, b));
  }
  return union;
}
