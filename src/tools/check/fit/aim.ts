import type { Frame } from './frame.js';

/**
 * What a round of the fit aims at, in its frame: the density, moved within the tolerance to meet the
 * mixture, and then on by the past misses, as in the method of multipliers.
 */
export class Aim {
  /** The aim less the mixture, times its importance. */
  readonly pull: Float64Array;
  private readonly shifts: Float64Array;
  private readonly pairShifts: Float64Array;
  private readonly misses: Float64Array;
  /** The vector z of the state without particles. */
  private readonly vacuum: Float64Array;

  constructor(
    private readonly frame: Frame,
    private readonly density: Float64Array,
  ) {
    this.pull = new Float64Array(density.length);
    this.shifts = new Float64Array(density.length);
    this.pairShifts = new Float64Array(density.length);
    this.misses = new Float64Array(density.length);
    this.vacuum = frame.vectorOf(new Array<number>(frame.size - 1).fill(0));
  }

  /** Starts a round. `momentum` is the share of the misses that is kept. */
  renew(mixture: Float64Array, momentum: number): void {
    const { density, shifts, misses, pull } = this;
    const { importance } = this.frame;
    for (let i = 0; i < pull.length; i++) {
      const miss = density[i] + shifts[i] - mixture[i];
      misses[i] = momentum * (misses[i] + miss);
      pull[i] = importance[i] * (miss + misses[i]);
    }
  }

  /** Lets each pair of calm orbitals differ from the density's by up to `slack`. */
  giveWay(slack: number): void {
    const { pairShifts, pull } = this;
    const { size, dense, importance } = this.frame;
    for (let a = dense; a < size; a++) {
      for (let b = dense; b < a; b++) {
        const at = a * size + b;
        const best = pairShifts[at] - pull[at] / importance[at];
        const allowed = Math.max(-slack, Math.min(slack, best));
        this.shift(a, b, allowed - pairShifts[at]);
        pairShifts[at] = allowed;
      }
      this.freeOccupation(a);
    }
  }

  /** The occupations follow from the pairs, so once those may move, nothing else needs to hold them. */
  private freeOccupation(place: number): void {
    const { pull, vacuum } = this;
    const { size, importance } = this.frame;
    const effectOn = (b: number): number => (b === place ? 1 + 2 * vacuum[b] : vacuum[b]);
    let [gain, square] = [0, 0];
    for (let b = 0; b < size; b++) {
      const at = Math.max(place, b) * size + Math.min(place, b);
      const copies = b === place ? 1 : 2;
      gain += copies * effectOn(b) * pull[at];
      square += copies * effectOn(b) ** 2 * importance[at];
    }
    for (let b = 0; b < size; b++)
      this.shift(Math.max(place, b), Math.min(place, b), (-gain / square) * effectOn(b));
  }

  private shift(row: number, column: number, change: number): void {
    const { size, importance } = this.frame;
    const at = row * size + column;
    this.pull[at] += importance[at] * change;
    this.shifts[at] += change;
    this.shifts[column * size + row] = this.shifts[at];
  }
}
