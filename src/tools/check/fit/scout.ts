import type { Block, State, StateSpace } from '../../../models/slater/states.js';
import { randomBelow } from '../doubles.js';
import type { Frame } from './frame.js';

/** A walk has so many moves, and one more for each two restless orbitals. */
const LEAST_MOVES = 6;

/** So many in ten moves begin at an orbital that is away from its centre. */
const MOVES_FROM_DEVIATIONS = 7;

/**
 * Walks from a state to one that would take more off a residual. That is its gain squared over its
 * square, and both are kept as sums over pairs of places, with a field for each place.
 */
export class Scout {
  readonly below = randomBelow();
  /** The multiplications of one walk. */
  readonly work: number;
  private readonly moves: number;
  private readonly blockAt: readonly (Block | undefined)[];
  /**
   * Among the dense places, the form that gives the whitened length. Among the others, one in the
   * squared deviations that gives the rest of the square.
   */
  private readonly metric: Float64Array;
  private pull: Float64Array;

  private state: number[] = [];
  private readonly deviations: Float64Array;
  private readonly gainField: Float64Array;
  private readonly metricField: Float64Array;
  private gain = 0;
  private denseLength = 0;
  private sparseSquare = 0;

  constructor(
    private readonly frame: Frame,
    private readonly space: StateSpace,
  ) {
    const { size, dense, importance, orbitals } = frame;
    this.moves = LEAST_MOVES + (dense >> 1);
    this.work = (8 * this.moves + 2 * dense) * size;
    this.blockAt = orbitals.map((j) =>
      space.blocks.find(({ start, end }) => start <= j && j < end),
    );
    this.pull = importance.map((_, i) => Number(i % (size + 1) === 0));
    this.metric = frame.unwhitened(this.pull);
    for (let a = dense; a < size; a++) {
      for (let b = dense; b < size; b++) this.metric[a * size + b] = importance[a * size + b];
      this.metric[a * size + a] += 2 * dense * importance[a];
    }
    this.deviations = new Float64Array(size);
    this.gainField = new Float64Array(size);
    this.metricField = new Float64Array(size);
  }

  /** `pull` is the residual times its importance. */
  follow(pull: Float64Array): void {
    this.pull = this.frame.unwhitened(pull);
  }

  /** The end of a walk if it has a gain. The next walk overwrites it. */
  walkFrom(start: State): State | undefined {
    const { size } = this.frame;
    this.state = [...start];
    for (const list of [this.deviations, this.gainField, this.metricField]) list.fill(0);
    this.gain = this.denseLength = this.sparseSquare = 0;
    const deviations = this.frame.deviationsOf(start);
    for (let a = 0; a < size; a++) if (deviations[a] !== 0) this.shift(a, deviations[a]);

    // The first move may not be undone at once, so that walks from one state differ.
    this.move(1 + this.below(size - 1), true);
    for (let move = 1; move < this.moves; move++) this.move(this.randomPlace(), false);
    return this.gain > 0 ? this.state : undefined;
  }

  private randomPlace(): number {
    const { deviations } = this;
    const isAnywhere = this.below(10) >= MOVES_FROM_DEVIATIONS;
    let count = 0;
    for (let a = 1; a < deviations.length; a++) if (deviations[a] !== 0) count++;
    if (isAnywhere || count === 0) return 1 + this.below(deviations.length - 1);
    let place = 0;
    for (let left = this.below(count); left >= 0; left--) while (deviations[++place] === 0);
    return place;
  }

  /** Adds or takes a particle at a place, and makes up for that wherever it is best. */
  private move(place: number, mustChange: boolean): void {
    const { state, blockAt } = this;
    const { size, orbitals } = this.frame;
    const { capacity } = this.space;
    const held = state[orbitals[place]];
    const isTaken = held === capacity || (held > 0 && this.below(2) === 0);
    const back = isTaken ? 1 : -1;
    state[orbitals[place]] -= back;
    this.shift(place, -back);

    const block = blockAt[place];
    const isFree = block?.particles === undefined;
    const barred = isTaken ? capacity : 0;
    let [partner, best] = isFree ? [0, this.meritAfter(0, 0)] : [place, -Infinity];
    for (let a = 1; a < size; a++) {
      if (state[orbitals[a]] === barred || blockAt[a] !== block) continue;
      const merit = this.meritAfter(a, back);
      if (merit <= best || (mustChange && a === place)) continue;
      partner = a;
      best = merit;
    }
    if (partner === 0) return;
    state[orbitals[partner]] += back;
    this.shift(partner, back);
  }

  /** What the state would take off the residual after a shift by ±1, with the sign of its gain. */
  private meritAfter(place: number, change: number): number {
    const { size, dense } = this.frame;
    const diagonal = place * size + place;
    const gain = this.gain + change * (2 * this.gainField[place] + change * this.pull[diagonal]);
    const step = this.metricStep(place, change);
    const growth = step * (2 * this.metricField[place] + step * this.metric[diagonal]);
    const length = place < dense ? this.denseLength + growth : this.denseLength;
    const rest = place < dense ? this.sparseSquare : this.sparseSquare + growth;
    return (gain * Math.abs(gain)) / (length * length + rest);
  }

  private shift(place: number, change: number): void {
    const { pull, metric, gainField, metricField } = this;
    const { size, dense } = this.frame;
    const row = place * size;
    this.gain += change * (2 * gainField[place] + change * pull[row + place]);
    for (let a = 0; a < size; a++) gainField[a] += change * pull[row + a];

    const step = this.metricStep(place, change);
    const growth = step * (2 * metricField[place] + step * metric[row + place]);
    if (place < dense) this.denseLength += growth;
    else this.sparseSquare += growth;
    const end = place < dense ? dense : size;
    for (let a = place < dense ? 0 : dense; a < end; a++) metricField[a] += step * metric[row + a];
    this.deviations[place] += change;
  }

  private metricStep(place: number, change: number): number {
    return place < this.frame.dense ? change : change * (2 * this.deviations[place] + change);
  }
}
