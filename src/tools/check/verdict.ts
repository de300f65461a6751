import type { Fraction } from '../../exact/fraction.js';
import type { Vector } from '../../exact/integers.js';
import type { Family } from '../../models/slater/families.js';
import type { State } from '../../models/slater/states.js';

export type Verdict = Mixture | Refutation | WrongTrace | Undecided;

export interface Term {
  readonly occupation: State;
  readonly weight: Fraction;
}

/** The certificate of a yes. */
export interface Mixture {
  readonly representable: true;
  /** Positive weights that sum to 1, largest first. */
  readonly terms: readonly Term[];
  /** The largest difference between an entry of the mixture and of the density. */
  readonly residual: Fraction;
  /** Set if other orbitals were searched too. */
  readonly tour?: Tour;
}

/** A search of other orbitals that found no failure, and so proves nothing. */
export interface Tour {
  readonly bases: number;
  readonly seed: number;
  /** With a tolerance below about this, one of the bases would fail; 0 if none would. */
  readonly deepest: number;
}

/** A no, with at least one certificate. The largest violation comes first. */
export interface Refutation {
  readonly representable: false;
  readonly cuts: readonly Cut[];
  /** Set if the cuts are for other orbitals than the density's. */
  readonly rotation?: Rotation;
}

/** An orthogonal matrix. Its row j has the new orbital j in terms of the old ones. */
export interface Rotation {
  readonly numerators: readonly Vector[];
  readonly denominator: bigint;
}

/** A no for a density that is to be repaired, and whose trace no state has. */
export interface WrongTrace {
  readonly representable: false;
  readonly trace: Fraction;
  readonly needed: bigint;
}

export interface Undecided {
  readonly representable: undefined;
  /** Why the search ended, and what it has established, in words. */
  readonly cause: string;
  readonly ruledOut: readonly string[];
  /** With this tolerance, a mixture that the search has seen would be a yes. */
  readonly representableAt?: number;
}

/** What the states on which a valid inequality is zero make of it. */
export interface Tightness {
  /** Every generator e has normal·e >= 0, and for an equation normal·e = 0. */
  readonly kind: 'facet' | 'equation' | 'inequality';
  /** Undefined for an inequality that may yet be a facet. */
  readonly isFacet: boolean | undefined;
  /** The number of generators e with normal·e = 0, if they were counted. */
  readonly incidence: bigint | undefined;
}

/** A condition that is proven to hold on the hull, and that the density violates. */
export interface Cut extends Tightness {
  /** Primitive, and for the orbitals in the order of the density. */
  readonly normal: Vector;
  /** -normal·density, which is positive. */
  readonly violation: Fraction;
  /** By this condition alone, some entry must move at least so far. */
  readonly depth: Fraction;
  /** Set if the condition was found as a member of a family. */
  readonly family?: Family;
}
