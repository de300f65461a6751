// From the problem to a pointed cone with a group, by the hints in a certificate's header.

import { eliminate, reduce, rowOf } from './algebra.js';
import { Face } from './face.js';
import { Group } from './group.js';
import type { Combination, Header } from './header.js';
import { dot, type Problem, type Vector } from './problem.js';
import { at, demand } from './rejection.js';
import { bitsOf } from './sets.js';

/** The problem's cone without its lines, its redundant rays and any apex. */
export class Cone {
  /** The number of the ray behind each generator. */
  readonly generators: readonly number[];
  readonly size: number;
  readonly whole: Face;
  readonly group: Group;

  constructor(problem: Problem, header: Header) {
    const functions = functionsOffLines(problem, header.lineality);
    const isLine = (vector: Vector): boolean => functions.every((f) => dot(f, vector) === 0n);
    const dropped = new Set(header.lineality.map(([ray]) => ray));
    for (const [[ray]] of header.redundant) dropped.add(ray);
    for (const [[ray, weight], ...terms] of header.redundant) {
      const isImplied = isLine(sumOf(problem, [[ray, -weight], ...terms]));
      demand(
        isImplied && terms.every(([other]) => !dropped.has(other)),
        `row ${ray + 1} is not redundant`,
      );
    }
    const { apex } = header;
    const kept = [...problem.rays.keys()].filter((ray) => !dropped.has(ray));
    this.generators = kept.filter((ray) => ray !== apex);
    this.size = this.generators.length;
    const vectors = this.generators.map((ray) => rayOf(problem, ray));
    if (apex !== undefined) {
      const below = [...vectors, ...linesOf(problem, header.lineality)];
      const isOnTop = kept.includes(apex) && rayOf(problem, apex)[0] > 0n;
      demand(problem.input && isOnTop && below.every(([t]) => t === 0n), 'the apex is none');
    }

    const all = [...vectors.keys()];
    const values = functions.map((f) => rowOf(vectors.map((vector) => dot(f, vector))));
    const { basis, pivots } = reduce(values, all);
    this.whole = new Face(bitsOf(all, this.size), basis, pivots);
    const isPoint = (point: number): boolean => point < this.size;
    demand(
      [header.base, ...header.classes].every((points) => points.every(isPoint)),
      'it names a generator that is not there',
    );
    const kinds = this.kinds(problem, header);
    header.symmetries.forEach(({ images, scales }, i) =>
      at(`symmetry ${i + 1}`, () => {
        demand(images.toSorted((a, b) => a - b).join() === all.join(), 'it is no permutation');
        demand(this.isLinear(images, scales), 'no linear map moves the generators that way');
        demand(
          images.every((image, g) => kinds[image] === kinds[g]),
          'it exchanges points and rays',
        );
      }),
    );
    const symmetries = header.symmetries.map(({ images }) => images);
    this.group = new Group(this.size, symmetries, header.base);
    demand(this.group.levels.length === header.base.length, 'the base is too short');
    demand(this.isPointed(header.classes), 'a generator lies on every known facet');
  }

  /** A permutation is linear if it takes every linear function to another. */
  private isLinear(images: readonly number[], scales = images.map(() => 1n)): boolean {
    const { rows, pivots } = this.whole;
    if (scales.length !== images.length) return false;
    return rows.every((row) => {
      const moved = rowOf(images.map((image, g) => BigInt(row[image]) * scales[g]));
      return !rows.reduce((rest, next, i) => eliminate(rest, next, pivots[i]), moved).some(Boolean);
    });
  }

  /** If each generator is off some known facet, their sum is positive on all, and no line is left. */
  private isPointed(classes: readonly (readonly number[])[]): boolean {
    const incidences = new Array<number>(this.size).fill(0);
    for (const members of classes) for (const g of members) incidences[g]++;
    const off = new Set(this.group.identity.filter((g) => incidences[g] < classes.length));
    const symmetries = this.group.levels[0]?.generators ?? [];
    for (const g of off) for (const symmetry of symmetries) off.add(symmetry[g]);
    return off.size === this.size;
  }

  /**
   * Marks generators that symmetries must keep apart, or a class would mix vertices with rays. An
   * output row of H input is a ray if it is zero on (1,0,...,0), so on the rays that sum to that.
   */
  private kinds(problem: Problem, { redundant }: Header): boolean[] {
    if (problem.input === 'V') return this.generators.map((ray) => rayOf(problem, ray)[0] === 0n);
    const terms = redundant.find(([[ray]]) => ray === problem.unit) ?? [[problem.unit]];
    const support = new Set(terms.map(([ray]) => ray));
    return this.generators.map((ray) => support.has(ray));
  }
}

/** A basis of the linear functions that are zero on `vectors`. */
export function annihilator(vectors: readonly Vector[], width: number): Vector[] {
  const rows = Array.from({ length: width }, (_, k) =>
    rowOf([
      ...vectors.map((v) => v[k]),
      ...Array.from({ length: width }, (_, i) => BigInt(i === k)),
    ]),
  );
  return reduce(rows, vectors.keys()).rest.map((row) => row.slice(vectors.length).map(BigInt));
}

/** If a positive combination of some rays is a line, then each of them is. */
export function functionsOffLines(problem: Problem, lineality: Combination): Vector[] {
  const sum = sumOf(problem, lineality);
  const isLine = annihilator(problem.lines, problem.width).every((f) => dot(f, sum) === 0n);
  demand(isLine, 'the rays that it takes for lines are none');
  return annihilator(linesOf(problem, lineality), problem.width);
}

function linesOf(problem: Problem, lineality: Combination): Vector[] {
  return [...problem.lines, ...lineality.map(([ray]) => rayOf(problem, ray))];
}

function sumOf(problem: Problem, terms: Combination): Vector {
  const sum = new Array<bigint>(problem.width).fill(0n);
  for (const [ray, weight] of terms) rayOf(problem, ray).forEach((x, k) => (sum[k] += weight * x));
  return sum;
}

function rayOf({ rays }: Problem, ray: number): Vector {
  const vector = rays.get(ray);
  demand(vector, 'it names a row that is no ray');
  return vector;
}
