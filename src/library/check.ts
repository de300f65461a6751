import { InputError, UndecidedError } from '../errors.js';
import type { SlaterSystem } from '../models/slater/system.js';
import type { Nearest } from '../tools/check/nearest.js';
import { refuseDisputed } from '../tools/check/readings/rival.js';
import { checkDensity, nearestDensity } from '../tools/check/representability.js';
import { wrongTrace } from '../tools/check/trace.js';
import type * as model from '../tools/check/verdict.js';
import { validateChoice, validateKeys, validateRange, type Entry } from './arguments.js';
import { readQuestion } from './density.js';

const NEAREST_KEYS = ['tolerance', 'indexOrder', 'spins', 'firstSpin'];

/** A list in coordinate order, or an r x r matrix. */
export type Density = readonly Entry[] | readonly (readonly Entry[])[];

type Nested = readonly (readonly (readonly ArrayLike<number>[])[])[];

/** A 2-RDM with four indices, or its spin blocks. */
export type Rdm = Nested | { readonly aa: Nested; readonly ab: Nested; readonly bb: Nested };

export interface NearestOptions {
  /** How far each entry may be off: 1e-6 by default, and 0 for not at all. */
  readonly tolerance?: Entry;
  /** The conventions of a 2-RDM, where they cannot be inferred. */
  readonly indexOrder?: 'iijj' | 'ijji' | 'ijij';
  readonly spins?: 'halves' | 'alternating';
  readonly firstSpin?: 'alpha' | 'beta';
}

export interface CheckOptions extends NearestOptions {
  /** How many violated conditions a no may list. */
  readonly cuts?: number;
  /** Whether to search other orbitals too, from how many random starts, and from which. */
  readonly rotate?: boolean;
  readonly bases?: number;
  readonly seed?: number;
}

export type Verdict = model.Mixture | Violation;

/** The certificate of a no: the first of its `cuts`, which come by descending violation. */
export interface Violation extends Cut {
  readonly representable: false;
  readonly cuts: readonly Cut[];
  /** Set if the cuts are for other orbitals than the given ones. */
  readonly rotation?: model.Rotation;
}

export interface Cut extends Pick<
  model.Cut,
  'kind' | 'isFacet' | 'normal' | 'violation' | 'depth'
> {
  /** The number of generators e with normal·e = 0: rounded past 2^53, and NaN if they were not counted. */
  readonly incidence: number;
}

/**
 * Whether a density is representable. It throws an `UndecidedError` if a large system gives no
 * certificate.
 */
export async function check(
  system: SlaterSystem,
  density: Density | Rdm,
  options: CheckOptions = {},
): Promise<Verdict> {
  validateKeys(options, 'options', [...NEAREST_KEYS, 'cuts', 'rotate', 'bases', 'seed']);
  const { cuts, rotate = false, bases, seed } = options;
  validateChoice(rotate, 'rotate', [true, false]);
  for (const [name, value] of Object.entries({ cuts, bases, seed })) {
    if (value !== undefined)
      validateRange(value, name, name === 'seed' ? 0 : 1, Number.MAX_SAFE_INTEGER);
  }
  if (!rotate && (bases ?? seed) !== undefined)
    throw new InputError('bases and seed go with rotate');
  const { reading, tolerance } = readQuestion(system, density, options);
  const request = { cuts, bases, seed, rdm: reading.rdm };
  const verdict = await checkDensity(reading.system, reading.entries, tolerance, request);
  await refuseDisputed(reading, verdict, tolerance, request);
  if (verdict.representable === undefined)
    throw new UndecidedError(verdict.cause, verdict.ruledOut, verdict.representableAt);
  if (verdict.representable) return verdict;
  if ('trace' in verdict) throw wrongTrace(reading.system, reading.entries);
  const found = verdict.cuts.map(({ kind, isFacet, normal, incidence, violation, depth }) => ({
    kind,
    isFacet,
    normal,
    incidence: Number(incidence),
    violation,
    depth,
  }));
  return { ...verdict, ...found[0], cuts: found };
}

/**
 * The representable density that is nearest in the Euclidean norm. It throws an `UndecidedError` if
 * that is not reached.
 */
export async function nearest(
  system: SlaterSystem,
  density: Density | Rdm,
  options: NearestOptions = {},
): Promise<Nearest> {
  validateKeys(options, 'options', NEAREST_KEYS);
  const { reading, tolerance } = readQuestion(system, density, { ...options, mayBeOffTrace: true });
  const rival = reading.rivals?.at(0);
  if (rival) throw new InputError(`the repair is another if ${rival.premise}; give firstSpin`);
  return nearestDensity(reading.system, reading.entries, tolerance, 2);
}
