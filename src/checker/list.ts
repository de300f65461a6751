// The list is complete if its rows are distinct facets, and as many as there are known facets.

import { commonFactor, nullity, rowOf } from './algebra.js';
import { annihilator, type Cone } from './cone.js';
import { Group } from './group.js';
import type { Header } from './header.js';
import { dot, type Problem, type Vector } from './problem.js';
import { at, demand } from './rejection.js';
import { bitsOf, Family, type Bits } from './sets.js';

/** A row of a list. Without an orbit size, it stands for itself alone. */
export interface ListRow {
  readonly type: 'facet' | 'equation';
  /** Where it stands, for messages. */
  readonly place: string;
  readonly normal: Vector;
  readonly orbitSize?: bigint;
  readonly incidence?: number;
}

/** What a list was found to hold. An apex counts as neither a class nor a facet. */
export interface Totals {
  readonly classes: number;
  readonly facets: bigint;
  readonly equations: number;
  readonly groupOrder: bigint;
  /** Whether it has a row for every facet, and not just one for each class. */
  readonly isExpanded: boolean;
}

export class ListChecker {
  /** The size of each known class that should be listed, by its key. */
  private readonly known = new Map<string, bigint>();
  private readonly orbitals: Group | undefined;
  /** Every permutation of a simplex is linear. That group is too large to store. */
  private readonly isOneClass: boolean;
  private readonly wantedEquations: readonly Vector[];
  private readonly equations: Vector[] = [];
  private readonly facets: Family;
  private readonly placeOfClass = new Map<string, string>();
  private facetsInClasses = 0n;
  /** Why the rows are not one for each class. */
  private repeat: string | undefined;
  private apexRows = 0;

  constructor(
    private readonly problem: Problem,
    private readonly cone: Cone,
    private readonly header: Header,
    isFullGroup: boolean,
  ) {
    const { group, size, whole } = cone;
    const { rays, lines, width, relabellings } = problem;
    for (const members of header.classes) {
      const { key, size: facets } = group.classify(bitsOf(members, size));
      this.known.set(key, facets);
    }
    // The facet that holds just the rays of a polyhedron is the row 1 >= 0, which is not printed.
    if (problem.input === 'V' && header.apex === undefined) {
      const atInfinity = group.identity.filter((g) => rays.get(cone.generators[g])?.[0] === 0n);
      this.known.delete(group.classify(bitsOf(atInfinity, size)).key);
    }
    demand(!relabellings || size === rays.size, 'the certificate leaves out a generator');
    this.orbitals = relabellings && !isFullGroup ? new Group(size, relabellings) : undefined;
    this.isOneClass = !!relabellings && isFullGroup && size === whole.dimension;
    this.wantedEquations = annihilator([...lines, ...rays.values()], width);
    this.facets = new Family(whole.set.length);
  }

  add(row: ListRow): void {
    at(row.place, () => {
      const { rays, lines, unit, width } = this.problem;
      const { normal, incidence } = row;
      demand(normal.length === width, `it does not have ${width} entries`);
      demand(commonFactor(normal) === 1n, 'it is zero, or its entries have a common factor');
      demand(
        lines.every((line) => dot(normal, line) === 0n),
        'it is not zero on a linearity',
      );
      const zeros = new Set<number>();
      for (const [number, ray] of rays) {
        const value = dot(normal, ray);
        if (value < 0n) demand(false, `it is negative on generator ${number + 1}`);
        if (value === 0n) zeros.add(number);
      }
      const count = zeros.size - Number(unit !== undefined && zeros.has(unit));
      demand((incidence ?? count) === count, `its incidence is ${count}, not ${incidence}`);
      if (row.type === 'facet') return this.addFacet(row, zeros);
      demand(zeros.size === rays.size, 'it is no equation');
      this.equations.push(normal);
    });
  }

  finish(): Totals {
    const { equations, wantedEquations, cone, repeat } = this;
    const isBasis = equations.length === wantedEquations.length && !nullity(equations.map(rowOf));
    demand(isBasis, `the list does not have ${wantedEquations.length} independent equations`);
    const hasApex = this.problem.input === 'H' && this.header.apex !== undefined;
    demand(this.apexRows === Number(hasApex), 'the apex is missing, repeated or out of place');
    const facets = [...this.known.values()].reduce((sum, size) => sum + size, 0n);
    const listed = this.facetsInClasses;
    demand(listed === facets, `the list lacks a class: it has ${listed} of ${facets} facets`);
    const isExpanded = BigInt(this.facets.count) === facets;
    demand(
      isExpanded || !repeat,
      `${repeat}, but only ${this.facets.count} of ${facets} facets are listed`,
    );
    const ofSimplex = (): bigint => cone.group.identity.reduce((n, g) => n * BigInt(g + 1), 1n);
    const groupOrder = this.isOneClass ? ofSimplex() : (this.orbitals ?? cone.group).order;
    const classes = this.placeOfClass.size;
    return { classes, facets, equations: equations.length, groupOrder, isExpanded };
  }

  private addFacet({ normal, orbitSize, place }: ListRow, zeros: ReadonlySet<number>): void {
    const { generators, group, size } = this.cone;
    const { apex } = this.header;
    const members = group.identity.filter((g) => zeros.has(generators[g]));
    if (apex !== undefined && !zeros.has(apex)) {
      demand(members.length === size && (orbitSize ?? 1n) === 1n, 'it is no facet');
      return void this.apexRows++;
    }
    const set = bitsOf(members, size);
    const inGroup = group.classify(set);
    demand(this.known.has(inGroup.key), 'it is no facet, or none that the certificate knows');
    const isInSpan = this.wantedEquations.every((equation) => dot(equation, normal) === 0n);
    demand(isInSpan || this.problem.input, 'it is not in the span of the generators');
    demand(!this.facets.has(set), 'it repeats an earlier facet');
    this.facets.add(set);

    const { key, size: facets } = this.reportedClass(set) ?? inGroup;
    demand((orbitSize ?? facets) === facets, `its orbit size is ${facets}, not ${orbitSize}`);
    const earlier = this.placeOfClass.get(key);
    if (earlier) this.repeat ??= `${place} is in the class of ${earlier}`;
    if (orbitSize === undefined) this.repeat ??= 'there are no orbit sizes';
    if (earlier) return;
    this.placeOfClass.set(key, place);
    this.facetsInClasses += facets;
  }

  private reportedClass(set: Bits): { key: string; size: bigint } | undefined {
    return this.isOneClass
      ? { key: '', size: BigInt(this.cone.size) }
      : this.orbitals?.classify(set);
  }
}
