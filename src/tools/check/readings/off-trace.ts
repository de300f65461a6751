// A density that is to be repaired may miss its trace, through noise or an approximate method. That must
// not let in a density that is plainly of another N or scale.

import { InputError } from '../../../errors.js';
import { approximate } from '../../../exact/decimal.js';
import { commonDenominator, type Fraction } from '../../../exact/fraction.js';
import { binomial, sum } from '../../../exact/integers.js';
import type { SlaterSystem } from '../../../models/slater/system.js';
import { MAX_DRIFT, nearestParticleCount, RESEMBLANCE, traceOf, validateTrace } from '../trace.js';
import {
  isWithinBounds,
  normalisationsOf,
  type Evidence,
  type Normalisation,
} from './normalisation.js';

/** N is inferred if it is off by no more than is usual, and any other by more, and many times as much. */
const CLEAR_LEAD = 3;
const USUAL_DRIFT = 0.05;

/** What may be wrong with a trace: nothing, some drift, or that and the N which was inferred from it. */
export type Leeway = 'none' | 'drift' | 'drift and N';

/** As `validateTrace`, but with some leeway. */
export function validateRoughTrace(
  system: SlaterSystem,
  density: readonly Fraction[],
  tolerance: Fraction,
  leeway: Leeway,
): void {
  const { n, body = 2 } = system;
  if (leeway === 'none' || n === 'any') return validateTrace(system, density, tolerance);
  const { numerators, denominator } = commonDenominator(density);
  const trace = approximate(sum(numerators), denominator);
  const drift = driftOf(trace, Number(traceOf(system).value));
  if (drift < RESEMBLANCE) return;
  const resemblesSome = (value: number): boolean =>
    driftOf(value, Number(binomial(nearestParticleCount(value, body), body))) < RESEMBLANCE;
  // Without N, a trace that counts every order of the particles could pass for that of a larger N.
  const factors = leeway === 'drift' ? [1] : [1, body === 3 ? 6 : 2, 1 / 2];
  if (!(drift <= MAX_DRIFT) || factors.some((factor) => resemblesSome(trace / factor)))
    return validateTrace(system, density, tolerance);
  if (leeway === 'drift') return;
  const rival = trace < binomial(n, body) ? n - 1 : n + 1;
  if (!isClearLead(drift, driftOf(trace, Number(binomial(rival, body)))))
    throw unclearCount(trace, [n, rival]);
}

/** Those that give a trace, or else the one that it is clearly near; none if it is far from all. */
export function normalisationsNear(
  trace: number,
  exact: readonly Normalisation[],
  evidence: Evidence,
  given?: number | 'any',
): readonly Normalisation[] {
  // Among so many candidates, a trace that has drifted may well hit a wrong one.
  const isPossible = (each: Normalisation): boolean => isWithinBounds(each, evidence);
  if (exact.some(isPossible) || (exact.length > 0 && given !== undefined)) return exact;
  const driftUnder = (each: Normalisation): number => driftOf(trace, valueOf(each));
  const all = candidatesAround(trace, evidence, given).sort(
    (a, b) => driftUnder(a) - driftUnder(b),
  );
  const [best, next] = given === undefined ? all.filter(isPossible) : all;
  if (!best || driftUnder(best) > MAX_DRIFT) return exact;
  if (given !== undefined) return [{ ...best, isOff: true }];
  if (normalisationsOf(trace / 2).some(isPossible)) return exact;
  if (next && !isClearLead(driftUnder(best), driftUnder(next)))
    throw unclearCount(trace, [best.n, next.n]);
  return [{ ...best, isOff: true }];
}

/** A trace cannot tell N(N-1) from N^2 once it has drifted, but the diagonal can. */
function candidatesAround(
  trace: number,
  evidence: Evidence,
  given?: number | 'any',
): Normalisation[] {
  const kinds = isUnordered(trace, evidence)
    ? (['N^2'] as const)
    : (['N(N-1)', 'N(N-1)/2'] as const);
  return kinds.flatMap((kind) => {
    const nearest = nearestParticleCount(kind === 'N(N-1)/2' ? trace : trace / 2);
    const counts = typeof given === 'number' ? [given] : [nearest - 1, nearest, nearest + 1];
    // A trace of 1 is a convention of its own.
    const least = kind === 'N(N-1)/2' && given === undefined ? 3 : 2;
    return counts.filter((n) => n >= least).map((n) => ({ n, trace: kind }));
  });
}

/** Whether the diagonal is too large for <n_j(n_j-1)>, which sums to N(capacity-1) at most. */
function isUnordered(trace: number, { pairs, capacity }: Evidence): boolean {
  const diagonal = pairs.reduce((total, row, j) => total + row[j], 0);
  const mostParticles = Math.sqrt(trace) + 0.5;
  return diagonal > (capacity - 1 + 2 * MAX_DRIFT) * mostParticles;
}

function valueOf({ n, trace }: Normalisation): number {
  return { 'N(N-1)': n * (n - 1), 'N^2': n * n, 'N(N-1)/2': (n * (n - 1)) / 2 }[trace];
}

function driftOf(trace: number, expected: number): number {
  return Math.abs(trace / expected - 1);
}

function isClearLead(drift: number, other: number): boolean {
  return drift <= USUAL_DRIFT && other > Math.max(USUAL_DRIFT, CLEAR_LEAD * drift);
}

function unclearCount(trace: number, counts: readonly number[]): InputError {
  const [fewer, more] = counts.toSorted((a, b) => a - b);
  return new InputError(
    `the trace, ${Number(trace.toPrecision(6))}, is off, and could be that of ${fewer} or ${more} particles; give --n`,
  );
}
