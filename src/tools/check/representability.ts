import type { Fraction } from '../../exact/fraction.js';
import type { Work } from '../../exact/work.js';
import { Deadline, OutOfTime } from '../../host/deadline.js';
import type { SlaterSystem } from '../../models/slater/system.js';
import { Pacer } from '../../runs/pacer.js';
import { decideByPrograms } from './listed/decide.js';
import { withHighs } from './listed/highs.js';
import { ListedHull } from './listed/hull.js';
import { project, type Nearest } from './nearest.js';
import { pose, worstOf, type Question } from './question.js';
import type { Rdm } from './rotation/rdm.js';
import { searchBases, type Starts } from './rotation/search.js';
import { screen } from './screen/screen.js';
import { search, type Failure } from './search/search.js';
import { isListable, isSmall } from './sizes.js';
import { isOffTrace, traceIn, traceOf, wrongTrace } from './trace.js';
import { Trail } from './trail.js';
import type { Cut, Mixture, Refutation, Undecided, Verdict } from './verdict.js';

/** The multiplications that a search gets if it has no time limit: a few minutes' worth. */
const USUAL_WORK = 6e10;

/** The most entries in all the cuts of one density. */
const MAX_CUT_ENTRIES = 5_000_000;

const SLICE_MILLISECONDS = 100;

export interface Effort {
  /** If there is one, a search goes on until then. */
  readonly deadline?: Deadline;
  readonly trail?: Trail;
}

export interface Request extends Effort, Starts {
  /** How many cuts a no may have; by default, one. */
  readonly cuts?: number;
  /** If there is one and the density passes, other orbitals are searched for some in which it fails. */
  readonly rdm?: Rdm;
  /** Makes a wrong trace a no. Otherwise it is an InputError, since it violates no facet. */
  readonly mayBeOffTrace?: boolean;
}

/**
 * Decides whether some mixture of states differs from `density`, given in coordinate order, by at most
 * `tolerance` in every entry. Either answer is exact.
 */
export async function checkDensity(
  system: SlaterSystem,
  density: readonly Fraction[],
  tolerance: Fraction,
  request: Request = {},
): Promise<Verdict> {
  const { deadline = new Deadline(), trail = new Trail(), cuts, rdm, mayBeOffTrace } = request;
  const undecided = (cause: string): Undecided => ({
    representable: undefined,
    cause,
    ruledOut: trail.findings,
    representableAt: trail.sufficientTolerance,
  });
  const wanted = cuts && Math.min(cuts, Math.ceil(MAX_CUT_ENTRIES / density.length));
  try {
    const question = deadline.enforce(() => pose(system, density, tolerance));
    const found = isOffTrace(system, density, tolerance)
      ? undefined
      : await decide(question, wanted, deadline, trail);
    if (!found) {
      if (!mayBeOffTrace) throw wrongTrace(system, density);
      return {
        representable: false,
        trace: traceIn(system, density),
        needed: traceOf(system).value,
      };
    }
    if ('cuts' in found) return found;
    if (!rdm) return 'cause' in found ? undecided(found.cause) : found;

    if ('terms' in found) trail.pass();
    const other = await run(
      searchBases(system, rdm, tolerance, { ...request, wanted, trail }),
      deadline,
    );
    if ('cuts' in other) return other;
    return 'cause' in found ? undecided(found.cause) : { ...found, tour: other };
  } catch (error) {
    if (error instanceof OutOfTime) return undecided(error.message);
    throw error;
  }
}

/** The representable density that is nearest. Throws `OutOfTime` or an `UndecidedError` if it is not reached. */
export async function nearestDensity(
  system: SlaterSystem,
  density: readonly Fraction[],
  tolerance: Fraction,
  base: 2 | 10,
  { deadline = new Deadline(), trail = new Trail() }: Effort = {},
): Promise<Nearest> {
  const question = deadline.enforce(() => pose(system, density, tolerance));
  return run(project(question, base, workUntil(deadline), trail), deadline);
}

/** Undefined if the trace is the only obstacle. */
async function decide(
  question: Question,
  cuts: number | undefined,
  deadline: Deadline,
  trail: Trail,
): Promise<Mixture | Refutation | Failure | undefined> {
  const { system } = question;
  const wanted = cuts ?? 1;
  const refuted = (found: readonly Cut[]): Refutation => ({
    representable: false,
    cuts: worstOf(found, wanted),
  });
  const hull = isListable(system) ? deadline.enforce(() => new ListedHull(system)) : undefined;
  const isQuick = isSmall(system);
  const screened =
    isQuick && !cuts ? [] : await run(screen(question, wanted, hull, trail), deadline);
  if (screened.length > 0 && !isQuick) return refuted(screened);
  const searched = isQuick
    ? undefined
    : await run(search(question, workUntil(deadline), trail), deadline);
  // A hull that can be listed always gets its answer, and for a no a facet inside its span.
  const found = hull
    ? (finalOf(searched, hull, question) ??
      (await withHighs((highs) => deadline.enforce(() => decideByPrograms(highs, hull, question)))))
    : searched;
  if (!found || 'terms' in found) return found;
  if ('cause' in found) return found.isOnlyTheTrace ? undefined : found;
  return refuted([found, ...screened]);
}

function finalOf(
  found: Mixture | Cut | Failure | undefined,
  hull: ListedHull,
  question: Question,
): Mixture | Cut | undefined {
  if (!found || 'cause' in found) return undefined;
  return 'terms' in found ? found : hull.cutInSpan(found, question);
}

function workUntil({ time }: Deadline): number {
  return time < Infinity ? Infinity : USUAL_WORK;
}

function run<T>(work: Work<T>, deadline: Deadline): Promise<T> {
  return new Pacer(new AbortController().signal, SLICE_MILLISECONDS).run(work, deadline);
}
