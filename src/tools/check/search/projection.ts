import { UndecidedError } from '../../../errors.js';
import { inner } from '../../../exact/doubles.js';
import type { Work } from '../../../exact/work.js';
import type { State } from '../../../models/slater/states.js';
import { rounded } from '../doubles.js';
import type { Question } from '../question.js';
import { Corral } from './corral.js';
import { Pricer } from './pricer.js';

/** The most states in a mixture. The Cholesky factor then takes 144 MB. */
const MAX_STATES = 6000;

/** The searches in a row that must fail before a descent ends, and before it is taken to be final. */
const QUICK_TRIES = 8;
const THOROUGH_TRIES = 300;

/** A gain is real if it exceeds these shares of its terms, and of the mixture. */
const RELATIVE_NOISE = 1e-11;
const ABSOLUTE_NOISE = 2e-15;

/** Column generation: the nearest point of the hull to a target, in the Euclidean norm. */
export class Projection {
  readonly corral: Corral;
  readonly pricer: Pricer;

  /** Past `maxWork` multiplications, or its allowance of memory, it throws an `UndecidedError`. */
  constructor(
    private readonly question: Question,
    private readonly maxWork: number,
  ) {
    const { system, layout, rough } = question;
    const pricer = (this.pricer = new Pricer(system));
    pricer.setNormal(rough.point, -1);
    this.corral = new Corral(
      layout,
      rough.point,
      pricer.improve(pricer.randomState(), 10 * system.r),
    );
  }

  /** The largest difference between an entry of the mixture and of the density. */
  get error(): number {
    const { point } = this.question.rough;
    const { mixture } = this.corral;
    let error = 0;
    for (let i = 0; i < point.length; i++) error = Math.max(error, Math.abs(mixture[i] - point[i]));
    return error;
  }

  get work(): number {
    return this.corral.work + this.pricer.work;
  }

  /**
   * Adds states until the `error` is at most `goal`, a quick search finds none that helps, or the
   * `work` reaches a bound.
   */
  *descend(goal: number, untilWork = Infinity): Work<void> {
    while (this.error > goal && this.work < untilWork && (yield* this.addSome(QUICK_TRIES)));
  }

  /**
   * Tells whether a state that helps is still found: by a long search, and among all states if they
   * are few enough.
   */
  *addMissed(): Work<boolean> {
    const { corral, pricer } = this;
    corral.aimAt();
    if (yield* this.addSome(THOROUGH_TRIES)) return true;
    if (!pricer.canMinimise) return false;
    const normal = rounded(corral.residual, -pricer.largestEntry);
    return this.add(pricer.minimise(normal, 1).states[0]);
  }

  /** A search gets about as much work as an addition takes, since a better state saves additions. */
  private *addSome(tries: number): Work<boolean> {
    const { corral, pricer } = this;
    const { states } = corral;
    if (this.work > this.maxWork) throw new UndecidedError('the allowance of work is used up');
    if (states.length > MAX_STATES)
      throw new UndecidedError(`a mixture would need over ${MAX_STATES} states`);
    pricer.setNormal(corral.residual, -1);
    const steps = Math.max(
      2 * this.question.system.r,
      Math.ceil(states.length ** 2 / 2 / pricer.workPerStep),
    );
    for (let attempt = 0; attempt < tries; attempt++) {
      yield;
      const start = attempt % 2 === 0 ? states[pricer.below(states.length)] : pricer.randomState();
      if (this.add(pricer.improve(start, steps))) return true;
    }
    return false;
  }

  private add(state: State): boolean {
    const { corral } = this;
    const [distance, size] = [corral.residual, corral.mixture].map((vector) =>
      Math.sqrt(inner(vector, vector)),
    );
    return (
      corral.gainOf(state) > (RELATIVE_NOISE * distance + ABSOLUTE_NOISE * size) * size &&
      corral.add(state)
    );
  }
}
