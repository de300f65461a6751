import type { Vector } from '../exact/integers.js';
import type { Work } from '../exact/work.js';
import type { Run } from '../runs/run.js';
import type { FacetClass, Summary } from '../scan/classes.js';

/** A class as the scan finds it. Its rows are computed only if they are asked for. */
export interface FoundClass {
  readonly orbitSize: bigint;
  representative(): Work<FacetClass>;
  members(): Iterable<FacetClass>;
}

export interface Equation {
  readonly normal: Vector;
  readonly incidence: number;
}

/** A facet enumeration that is ready to start: of a Slater hull, or of a user's polyhedron. */
export interface Enumeration {
  /** The equations or lines. */
  readonly equations: readonly Equation[];
  /** The origin, in the V-description of a cone. It is a row, but no class. */
  readonly apex?: FacetClass;
  /** The order of the group under which the classes are reported. */
  readonly groupOrder: bigint;
  /** Absent if there is nothing to search. */
  readonly run?: Run;
  /** Runs the scan. Once `signal` is aborted, only the classes already found follow. */
  classes(signal: AbortSignal): AsyncIterable<FoundClass[]>;
}

/** Stands in for an enumeration that a limit stopped while it was being set up. */
export const NOT_BEGUN: Enumeration = { equations: [], groupOrder: 1n, async *classes() {} };

/** Counts the classes that were passed on, so that a summary never claims more than that. */
export class Tally {
  private classes = 0;
  private facets = 0n;
  /** Set once every class that the scan found has been passed on, whole. */
  isDrained = false;

  constructor(private readonly enumeration: Enumeration) {}

  add({ orbitSize }: FoundClass): void {
    this.classes++;
    this.facets += orbitSize;
  }

  get hasBegun(): boolean {
    return this.enumeration !== NOT_BEGUN;
  }

  /** The search has found every class, whether or not all were passed on. */
  get isProven(): boolean {
    return this.enumeration.run?.scanner.root.complete ?? this.hasBegun;
  }

  get summary(): Summary {
    const { run, groupOrder } = this.enumeration;
    const root = run?.scanner.root;
    const { isProven } = this;
    return {
      complete: isProven && this.isDrained,
      classes: this.classes,
      facets: this.facets,
      unscanned: isProven ? 0 : (root?.classes.unscannedCount ?? 0),
      groupOrder,
    };
  }
}
