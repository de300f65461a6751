import type { Highs } from 'highs';
import { InputError, RunError } from '../../errors.js';
import { nullSpace } from '../../exact/echelon.js';
import { commonDenominator, exceeds, fraction, type Fraction } from '../../exact/fraction.js';
import { abs, dot, largestMagnitude, negate, sum, type Vector } from '../../exact/integers.js';
import { Deadline } from '../../host/deadline.js';
import {
  coordinateCount,
  occupations,
  pairCounts,
  validateSystem,
  type SlaterSystem,
} from '../slater/system.js';
import { withHighs } from './highs.js';
import { enterCone, mixtureWithin } from './programs.js';
import { denseColumn, sparseColumn, sparseDot, type SparseColumn } from './sparse.js';
import { pairCount, validateTrace, wrongTrace } from './trace.js';

const MAX_GENERATORS = 50_000;

/** The most non-zero entries in all generators together; HiGHS gives out at a few times this. */
const MAX_ENTRIES = 2_000_000;

export type Verdict = Mixture | Violation;

/** The certificate of a yes. */
export interface Mixture {
  readonly representable: true;
  /** Positive weights that sum to 1, largest first. */
  readonly terms: readonly { readonly occupation: readonly number[]; readonly weight: Fraction }[];
  /** The largest difference between an entry of the mixture and of the density. */
  readonly residual: Fraction;
}

/** The certificate of a no. */
export interface Violation {
  readonly representable: false;
  /** Every generator e has normal·e >= 0 for a facet, and normal·e = 0 for an equation. */
  readonly kind: 'facet' | 'equation';
  /** Primitive, and for the orbitals in the order of the density. */
  readonly normal: Vector;
  /** The number of generators e with normal·e = 0. */
  readonly incidence: number;
  /** -normal·density, which is positive. */
  readonly violation: Fraction;
}

/** A question in integers: `point` and `radius` are the density and the tolerance times `unit`. */
interface Question {
  readonly determinants: readonly number[][];
  readonly generators: readonly SparseColumn[];
  readonly point: Vector;
  readonly radius: bigint;
  readonly unit: bigint;
}

/**
 * Decides exactly whether some mixture of determinants (for bosons, permanents) differs from
 * `density`, given in coordinate order, by at most `tolerance` in every entry. A wrong trace is an
 * InputError, since it violates no facet.
 */
export async function checkDensity(
  system: SlaterSystem,
  density: readonly Fraction[],
  tolerance: Fraction,
  deadline = new Deadline(),
): Promise<Verdict> {
  const question = deadline.enforce(() => pose(system, density, tolerance));
  const verdict = await withHighs((highs) => deadline.enforce(() => decide(highs, question)));
  // A point of the cone that is not near the hull is a multiple of a representable density.
  if (!verdict) throw wrongTrace(system, density);
  return verdict;
}

function decide(highs: Highs, question: Question): Verdict | undefined {
  const { generators, point, radius, unit } = question;

  // One program settles all but the points that are barely outside.
  const { weights, facet } = enterCone(highs, generators, point);
  const mixture = confirmMixture(question, weights);
  if (mixture) return mixture;
  const violation = worstViolation(question, facet);
  if (violation && exceeds(depth(violation), fraction(radius, unit))) return violation;

  const nearby = mixtureWithin(highs, generators, point, radius, unit);
  if (nearby) return confirmMixture(question, nearby) ?? unconfirmed('mixture');
  return violation;
}

/** Refuses a system that makes no sense or is too large for `checkDensity`. */
export function validateCheckSize(system: SlaterSystem): void {
  validateSystem(system, MAX_GENERATORS);
  const { r, n, bosons } = system;
  const entriesEach = Math.min(Number(pairCount(n)), coordinateCount(r, bosons));
  validateSystem(system, Math.floor(MAX_ENTRIES / entriesEach));
}

function pose(system: SlaterSystem, density: readonly Fraction[], tolerance: Fraction): Question {
  validateCheckSize(system);
  const length = coordinateCount(system.r, system.bosons);
  if (density.length !== length) {
    throw new InputError(`wrong size: r = ${system.r} has ${length} pairs; got ${density.length}`);
  }
  if (tolerance.numerator < 0n) throw new InputError('the tolerance must not be negative');
  validateTrace(system, density, tolerance);
  const { numerators, denominator: unit } = commonDenominator([tolerance, ...density]);
  const [radius, ...point] = numerators;
  const determinants = [...occupations(system)];
  const generators = determinants.map((each) => sparseColumn(pairCounts(each, system.bosons)));
  return { determinants, generators, point, radius, unit };
}

/** Scales `weights` to sum to 1, and returns them if they come within the tolerance. */
function confirmMixture(question: Question, weights: Vector): Mixture | undefined {
  const { determinants, generators, point, radius, unit } = question;
  const support = [...weights.keys()].filter((i) => weights[i] > 0n);
  const total = sum(support.map((i) => weights[i]));
  const errors = point.map((entry) => entry * total);
  for (const i of support) {
    const { rows, values } = generators[i];
    rows.forEach((row, k) => (errors[row] -= weights[i] * BigInt(values[k]) * unit));
  }
  const residual = largestMagnitude(errors);
  if (total === 0n || residual > radius * total) return undefined;
  const terms = support
    .sort((i, j) => Number(weights[j] - weights[i]))
    .map((i) => ({ occupation: determinants[i], weight: fraction(weights[i], total) }));
  return { representable: true, terms, residual: fraction(residual, total * unit) };
}

/** Of `facet` and the equations of the cone, the one that the density is furthest from meeting. */
function worstViolation(question: Question, facet: Vector | undefined): Violation | undefined {
  const { generators, point } = question;
  const candidates = equations(generators, point.length).map((normal) =>
    confirmViolation(question, dot(normal, point) > 0n ? negate(normal) : normal),
  );
  if (facet) candidates.unshift(confirmViolation(question, facet));
  let worst: Violation | undefined;
  for (const next of candidates) {
    if (exceeds(depth(next), worst ? depth(worst) : fraction(0n))) worst = next;
  }
  return worst;
}

/** Evaluates `normal` on the density and on every generator. */
function confirmViolation({ generators, point, unit }: Question, normal: Vector): Violation {
  const slacks = generators.map((generator) => sparseDot(normal, generator));
  if (slacks.some((slack) => slack < 0n)) unconfirmed('facet');
  const incidence = slacks.filter((slack) => slack === 0n).length;
  const kind = incidence < generators.length ? 'facet' : 'equation';
  const violation = fraction(-dot(normal, point), unit);
  return { representable: false, kind, normal, incidence, violation };
}

/** A Slater cone is full-dimensional unless it has too few generators for that. */
function equations(generators: readonly SparseColumn[], length: number): bigint[][] {
  if (generators.length >= length) return [];
  const matrix = generators.map((generator) => denseColumn(generator, length));
  return nullSpace(matrix, length);
}

/** How far some entry must move, at least, to repair a violation. */
function depth({ normal, violation }: Violation): Fraction {
  return fraction(violation.numerator, violation.denominator * sum(normal.map(abs)));
}

function unconfirmed(certificate: string): never {
  throw new RunError(`internal error: the ${certificate} failed its exact confirmation`);
}
