// Programs normalise a 2-RDM in three ways, and one trace can fit two: 6 is N(N-1) for three
// particles and N(N-1)/2 for four. Doubles decide only how the data is read.

import { definiteSpin, SPIN_ORDERS, type SpinOrder } from '../../../models/slater/spins.js';
import { sumOfDoubles } from '../doubles.js';
import { nearestParticleCount } from '../trace.js';
import { preferring } from './preferring.js';

/** The relative error up to which a trace or an occupation is recognised. */
const RESEMBLANCE = 1e-3;

/** An approximate method may pass the bounds of a probability, but not by this share. */
const GROSS_ERROR = 0.1;

export interface Normalisation {
  readonly n: number;
  /** The sum of the pairs over all i and j. It is N^2 where the operators are not in normal order. */
  readonly trace: 'N(N-1)' | 'N^2' | 'N(N-1)/2';
  /** The sum only comes near that. */
  readonly isOff?: boolean;
  /** The file speaks against it, but does not rule it out. */
  readonly isRemote?: boolean;
}

/** What a file shows of its normalisation, apart from the trace. */
export interface Evidence {
  /** The matrix of the pairs, as it is written. */
  readonly pairs: readonly (readonly number[])[];
  /** How many particles an orbital can hold. */
  readonly capacity: number;
  /** Lists of numbers that came with it, one of which may be its occupations. */
  readonly beside?: readonly (readonly number[])[];
}

/** Those that give this trace, for the N that the user gave or for any; the usual one first. */
export function normalisationsOf(trace: number, given?: number | 'any'): Normalisation[] {
  const n = Math.round(Math.sqrt(trace) + 0.25);
  const more = nearestParticleCount(trace);
  const candidates: [Normalisation, number][] = [
    [{ n, trace: 'N(N-1)' }, n * (n - 1)],
    [{ n, trace: 'N^2' }, n * n],
  ];
  // A trace of 1 is a convention of its own, and says nothing of N.
  if (more > 2 || given === 2)
    candidates.push([{ n: more, trace: 'N(N-1)/2' }, (more * (more - 1)) / 2]);
  return candidates
    .filter(([{ n }]) => n >= 2 && n === (given ?? n))
    .filter(([{ n }, value]) => Math.abs(trace - value) <= Math.min(n / 4, RESEMBLANCE * value))
    .map(([normalisation]) => normalisation);
}

/** The factor that turns the entries of a 2-RDM into expectation values. */
export function scaleOf({ trace }: Normalisation): number {
  return trace === 'N(N-1)/2' ? 2 : 1;
}

/** Those of some normalisations that the evidence leaves, the likeliest first. */
export function plausibleAmong(
  candidates: readonly Normalisation[],
  evidence: Evidence,
): readonly Normalisation[] {
  const confirmed = preferring(candidates, (each) => isConfirmed(each, evidence));
  const bounded = preferring(confirmed, (each) => isWithinBounds(each, evidence));
  if (bounded.length < 2 || evidence.capacity > 1) return bounded;
  const [usual, halved] = bounded;
  const hasSpinOnlyAs = (one: Normalisation, other: Normalisation): boolean =>
    SPIN_ORDERS.some(
      (spins) => hasDefiniteSpin(one, evidence, spins) && !hasDefiniteSpin(other, evidence, spins),
    );
  if (hasSpinOnlyAs(usual, halved)) return [usual];
  // The converse proves nothing: an even mixture of two doublets has the sums of a halved singlet.
  return hasSpinOnlyAs(halved, usual) ? [halved, usual] : bounded;
}

function isConfirmed(normalisation: Normalisation, evidence: Evidence): boolean {
  const ascending = (list: readonly number[]): number[] => list.toSorted((a, b) => a - b);
  const occupations = ascending(occupationsUnder(normalisation, evidence));
  const isLike = (list: readonly number[]): boolean =>
    list.length === occupations.length &&
    ascending(list).every((entry, j) => Math.abs(entry - occupations[j]) <= RESEMBLANCE);
  // The overlap of the orbitals has ones on its diagonal, whatever N is.
  const isOverlap = occupations.every((entry) => Math.abs(entry - 1) <= 2 * RESEMBLANCE);
  return !isOverlap && !!evidence.beside?.some(isLike);
}

/** No orbital is far too full, and none has far too few pairs within it. */
export function isWithinBounds(normalisation: Normalisation, evidence: Evidence): boolean {
  const { pairs, capacity } = evidence;
  return occupationsUnder(normalisation, evidence).every((occupation, j) => {
    const isTooFull = occupation > (1 + GROSS_ERROR) * capacity;
    const hasTooFew = normalisation.trace === 'N^2' && pairs[j][j] < occupation - GROSS_ERROR;
    return !isTooFull && !hasTooFew;
  });
}

function hasDefiniteSpin(
  normalisation: Normalisation,
  { pairs }: Evidence,
  spins: SpinOrder,
): boolean {
  const pair = (j: number, k: number): number => scaleOf(normalisation) * pairs[j][k];
  return definiteSpin(pair, { r: pairs.length, n: normalisation.n }, spins) !== undefined;
}

/** Under every normalisation, the sums of the rows are in proportion to the occupations. */
function occupationsUnder({ n }: Normalisation, { pairs }: Evidence): number[] {
  const sums = pairs.map(sumOfDoubles);
  const trace = sumOfDoubles(sums);
  return sums.map((sum) => (n * sum) / trace);
}
