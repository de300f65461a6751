import { UndecidedError } from '../../../errors.js';
import { largestOf } from '../../../exact/doubles.js';
import type { Work } from '../../../exact/work.js';
import { Fit } from '../fit/fit.js';
import { rulesOut, type Question } from '../question.js';
import type { Trail } from '../trail.js';
import type { Cut, Mixture } from '../verdict.js';
import { ownMixture, roundedMixture, solvedMixture, type RoughMixture } from './exact-weights.js';
import { Projection } from './projection.js';
import { separate } from './separation.js';

/** Doubles cannot be trusted with an error below this share of the largest entry. */
const RESOLUTION = 1e-11;

/** The multiplications that Wolfe's method gets before the fit is tried. */
const HEAD_START = 1e8;

/** How often the target may move within the tolerance. */
const MAX_SHIFTS = 1000;

/**
 * Why a search has no certificate. If `isOnlyTheTrace`, the density is out of reach but no cut is
 * violated.
 */
export interface Failure {
  readonly cause: string;
  readonly isOnlyTheTrace?: boolean;
}

/** Seeks a mixture within the tolerance, or else a cut, without a list of the states. */
export function* search(
  question: Question,
  maxWork: number,
  trail: Trail,
): Work<Mixture | Cut | Failure> {
  const own = ownMixture(question);
  if (own) return own;
  const { system, rough } = question;
  const resolution = RESOLUTION * Math.max(1, largestOf(rough.point));
  const goal = Math.max(0.999 * rough.tolerance, resolution);
  const projection = new Projection(question, maxWork);
  const { corral } = projection;
  try {
    // Wolfe's method gives the shortest mixtures, and is quick where they are short.
    yield* watched(projection.descend(goal, HEAD_START), projection, corral, trail);
    if (projection.work >= HEAD_START && system.body !== 3 && goal > resolution) {
      const fit = new Fit(question, corral);
      yield* watched(fit.descend(goal, maxWork), fit, fit.pool, trail);
      const mixture = fit.error <= goal && roundedMixture(question, fit.pool);
      if (mixture) return mixture;
    }
    return yield* watched(approach(question, projection, goal), projection, corral, trail);
  } catch (error) {
    if (error instanceof UndecidedError) return { cause: error.message };
    throw error;
  }
}

/** Does some work, and keeps the trail up to date with the mixture that it improves. */
function* watched<T>(
  work: Work<T>,
  method: { readonly error: number },
  mixture: RoughMixture,
  trail: Trail,
): Work<T> {
  trail.stage = () =>
    `seeking a mixture: ${mixture.states.length} states come within ${method.error.toPrecision(2)} of every entry`;
  for (;;) {
    trail.comeWithin(method.error);
    const step = work.next();
    if (step.done) return step.value;
    yield;
  }
}

/**
 * The nearest mixture in the Euclidean norm may miss the tolerance in some entry where another would not. So
 * the target then moves towards the mixture, within a box that is somewhat smaller than the tolerance.
 */
function* approach(
  question: Question,
  projection: Projection,
  goal: number,
): Work<Mixture | Cut | Failure> {
  const { point, tolerance } = question.rough;
  const { corral } = projection;
  let box = tolerance / 2;
  for (let shifts = 0; shifts < MAX_SHIFTS;) {
    yield* projection.descend(goal);
    if (projection.error <= goal) {
      corral.aimAt();
      const mixture = roundedMixture(question, corral) ?? (yield* solvedMixture(question, corral));
      return mixture ?? { cause: 'the tolerance is too small for so large a system' };
    }
    const depth = apparentDepth(question, projection);
    if (depth <= tolerance) {
      box = Math.max(box, (depth + tolerance) / 2);
      corral.aimAt(
        corral.mixture.map((entry, i) => Math.max(point[i] - box, Math.min(point[i] + box, entry))),
      );
      shifts++;
    } else if (!(yield* projection.addMissed())) {
      const cut = yield* separate(question, projection);
      if (cut && rulesOut(question, cut)) return cut;
      const size = depth.toPrecision(2);
      return {
        cause: `some entry seems to be off by ${size} or more, but no inequality that says so could be proven`,
        isOnlyTheTrace: cut && rulesOut(question, { ...cut, violation: cut.depth }),
      };
    }
  }
  return { cause: 'the distance from the hull is too close to the tolerance' };
}

/** The depth of the plane through the mixture that faces the target, if that plane bounds the hull. */
function apparentDepth({ rough }: Question, { corral }: Projection): number {
  let [gap, norm] = [0, 0];
  corral.residual.forEach((entry, i) => {
    gap += entry * (rough.point[i] - corral.mixture[i]);
    norm += Math.abs(entry);
  });
  return norm > 0 ? gap / norm : 0;
}
