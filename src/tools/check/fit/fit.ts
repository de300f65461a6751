// Finds a mixture for a density inside a large hull, in a time that is about linear in the number of
// pairs. It cannot show that there is none. docs/internals/check-method.md has the method.

import { largestOf } from '../../../exact/doubles.js';
import type { Work } from '../../../exact/work.js';
import { eachEntry } from '../../../models/slater/generators.js';
import { spaceOf } from '../../../models/slater/models.js';
import { sumOfDoubles } from '../doubles.js';
import type { Question } from '../question.js';
import { Moments } from '../screen/moments.js';
import type { RoughMixture } from '../search/exact-weights.js';
import { Aim } from './aim.js';
import { Frame } from './frame.js';
import { Pool } from './pool.js';
import { Scout } from './scout.js';

/** The walks of a round, for each coordinate. */
const WALKS_PER_COORDINATE = 0.35;

/**
 * The sweeps of a round, and the share of the past misses that is added to its aim. Where most orbitals
 * are restless a sweep is dear, and after a few the aim would overshoot with more momentum.
 */
const CALM_PACE = { sweeps: 28, momentum: 0.85 };
const RESTLESS_PACE = { sweeps: 8, momentum: 0.3 };

/** Entries below so many tolerances all count alike. */
const FLOOR = 3;

/** The shares of the tolerance by which the aim gives way. Each is tried until the fit stalls. */
const SLACKS = [0, 0.6, 0.8, 0.95];

/** The fit has stalled if so many rounds leave this share of the error. */
const PATIENCE = 8;
const STALLED_SHARE = 0.8;

export class Fit {
  /** The largest difference between an entry of the mixture and of the density. */
  error = Infinity;
  /** Roughly the number of multiplications so far. */
  work = 0;
  readonly pool: Pool;
  private readonly frame: Frame;
  private readonly scout: Scout;
  /** The weights sum to 1 only in the end. The mixture is what they give once they are scaled to. */
  private total = 1;
  private mixture: Float64Array = new Float64Array(0);

  /** The hull's coordinates must be pairs, and the tolerance positive. */
  constructor(
    private readonly question: Question,
    start: RoughMixture,
  ) {
    this.frame = new Frame(new Moments(question), FLOOR * question.rough.tolerance);
    this.scout = new Scout(this.frame, spaceOf(question.system));
    this.pool = new Pool(this.frame);
    start.states.forEach((state, i) => this.pool.add(state, start.weights[i]));
    this.mix();
  }

  /** Goes on until the `error` is at most `goal`, or it stalls, or it has used `maxWork`. */
  *descend(goal: number, maxWork: number): Work<void> {
    const { question, frame } = this;
    const pace = frame.dense > frame.size / 2 ? RESTLESS_PACE : CALM_PACE;
    const aim = new Aim(frame, frame.productsOf(new Moments(question)));
    // The mixture at the start is far off, and its miss is not worth keeping.
    let momentum = 0;
    for (const share of SLACKS) {
      const errors: number[] = [];
      while (this.error > goal && this.work < maxWork && !hasStalled(errors)) {
        const products = frame.productsOf(new Moments(question, this.mixture));
        aim.renew(
          products.map((product) => product * this.total),
          momentum,
        );
        momentum = pace.momentum;
        yield* this.recruit(aim);
        yield* this.reweigh(aim, pace.sweeps, share * goal);
        errors.push(Math.min(this.error, ...errors.slice(-1)));
      }
    }
  }

  private *recruit({ pull }: Aim): Work<void> {
    const { scout, pool } = this;
    const { states } = pool;
    scout.follow(pull);
    for (let walk = 0; walk < WALKS_PER_COORDINATE * this.mixture.length; walk++) {
      const found = scout.walkFrom(states[scout.below(states.length)]);
      if (found) pool.add(found);
      this.work += scout.work;
      yield;
    }
  }

  private *reweigh(aim: Aim, sweeps: number, slack: number): Work<void> {
    for (let sweep = 0; sweep < sweeps; sweep++) {
      this.pool.sweep(aim.pull);
      if (slack > 0) aim.giveWay(slack);
      yield;
    }
    this.work += sweeps * this.pool.work;
    this.mix();
  }

  private mix(): void {
    const { layout, rough } = this.question;
    this.pool.dropWeightless();
    const { states, weights } = this.pool;
    const total = (this.total = sumOfDoubles(weights));
    const mixture = (this.mixture = new Float64Array(rough.point.length));
    states.forEach((state, i) =>
      eachEntry(state, layout, (row, entry) => (mixture[row] += (weights[i] / total) * entry)),
    );
    this.error = largestOf(mixture.map((entry, i) => entry - rough.point[i]));
  }
}

/** `errors` has the least one up to each round. */
function hasStalled(errors: readonly number[]): boolean {
  const last = errors.length - 1;
  return last >= PATIENCE && errors[last] > STALLED_SHARE * errors[last - PATIENCE];
}
