// What the pairs <n_i n_j> of a 2-RDM and their exchange show of its kind. Doubles decide only how
// the data is read.

import { sumOfDoubles } from '../doubles.js';
import { scaleOf, type Normalisation } from './normalisation.js';

/** The relative error up to which a symmetry is recognised. */
const RESEMBLANCE = 1e-3;

/** A tolerance above this would hide the shape of a 2-RDM. */
const MAX_NOISE = 0.01;

/** How far <S²> may be from that of a proper spin. */
const SPIN_ERROR = 0.01;

/** The share of the trace by which noisy data may miss the shape of a 2-RDM, in all. */
const ROUGH_ERROR = 0.05;

export class Diagonals {
  readonly trace: number;
  /** Differences up to this are noise. */
  private readonly slack: number;

  /**
   * `hopping` is the third diagonal, <i+ i+ j j>. `mayBeUnordered` admits an element <p+ q r+ s>,
   * whose operators are not in normal order.
   */
  constructor(
    readonly pairs: number[][],
    private readonly exchange: number[][],
    private readonly hopping: number[][],
    noise: number,
    private readonly mayBeUnordered: boolean,
  ) {
    this.trace = total(pairs);
    const largest = Math.max(...pairs.map((row) => Math.max(...row.map(Math.abs))));
    this.slack = Math.max(4 * Math.min(MAX_NOISE, noise), RESEMBLANCE * largest);
  }

  /** As for spin orbitals, whether the operators are in normal order or as in <p+ q r+ s>. */
  get isAntisymmetric(): boolean {
    const { pairs, exchange } = this;
    const isOrdered = this.holds((i, j) => Math.abs(pairs[i][j] + exchange[i][j]));
    const count = sumOfDoubles(pairs.map((row, i) => row[i]));
    const isUnordered =
      this.mayBeUnordered &&
      Math.abs(this.trace - count ** 2) <= count / 10 &&
      this.holds((i, j) => (i === j ? 0 : Math.abs(pairs[i][j] + exchange[i][j] - pairs[i][i])));
    return this.trace >= -this.slack && (isOrdered || isUnordered);
  }

  /** As for spin orbitals, once p and q have been averaged over, which halves the exchange. */
  get isAveragedAntisymmetric(): boolean {
    return this.holds((i, j) => Math.abs(this.pairs[i][j] + 2 * this.exchange[i][j]));
  }

  get isRoughlyAntisymmetric(): boolean {
    const { pairs, exchange } = this;
    const sumOf = (i: number, j: number): number => pairs[i][j] + exchange[i][j];
    // Closed shells that are summed over spins have the same sums, with 2 on the diagonal.
    const isUnordered =
      this.mayBeUnordered &&
      pairs.every((row, i) => row[i] < 1.5) &&
      this.roughlyHolds((i, j) => (i === j ? 0 : Math.abs(sumOf(i, j) - pairs[i][i])));
    return isUnordered || this.roughlyHolds((i, j) => Math.abs(sumOf(i, j)));
  }

  /** Whether it has the eight symmetries of the integrals, as from Psi4, and yet is not those. */
  get isSymmetrised(): boolean {
    const isAveraged = this.holds((i, j) => Math.abs(this.exchange[i][j] - this.hopping[i][j]));
    return isAveraged && this.hasNegativeExchange && this.roughlyHolds((i, j) => -this.pairs[i][j]);
  }

  /** What is left to know electrons by when the traces have drifted. */
  get isRoughlyOfElectrons(): boolean {
    const excess = (i: number, j: number): number =>
      Math.abs(this.exchange[i][j]) - this.pairs[i][j];
    // A singlet has the most exchange. The block ab alone has more.
    const n = 0.5 + Math.sqrt(0.25 + this.trace);
    const hasSpin = total(this.exchange) <= (n * (4 - n)) / 2 + ROUGH_ERROR * this.trace;
    return hasSpin && this.hasNegativeExchange && this.roughlyHolds(excess);
  }

  /** There are pairs of two orbitals, and none has an exchange. */
  get hasNoExchange(): boolean {
    const isDiagonal = (matrix: number[][]): boolean =>
      matrix.every((row, i) => row.every((entry, j) => i === j || entry === 0));
    return isDiagonal(this.exchange) && !isDiagonal(this.pairs);
  }

  get isZero(): boolean {
    return this.holds((i, j) => Math.abs(this.pairs[i][j]));
  }

  /** The trace counts pairs, or half of them, in a 2-RDM and in each of its spin blocks. */
  get couldCountPairs(): boolean {
    const halves = Math.round(2 * this.trace);
    return halves > 0 && Math.abs(this.trace - halves / 2) <= this.slack * this.pairs.length;
  }

  get hasZeroDiagonal(): boolean {
    return this.holds((i) => Math.abs(this.pairs[i][i]));
  }

  /** No exchange is larger than its pair, if the 2-RDM is positive. */
  get isDominant(): boolean {
    return this.holds((i, j) => Math.abs(this.exchange[i][j]) - this.pairs[i][j]);
  }

  isLike(other: Diagonals): boolean {
    return this.holds((i, j) => Math.abs(this.pairs[i][j] - other.pairs[i][j]));
  }

  /**
   * Summed over spins, the exchange has the trace N(4-N)/2 - 2S(S+1). This is whether that gives a
   * proper S.
   */
  hasProperSpin(normalisation: Normalisation): boolean {
    const { n, trace } = normalisation;
    const reordering = trace === 'N^2' ? n * this.pairs.length : 0;
    const exchange = scaleOf(normalisation) * total(this.exchange) - reordering;
    const square = ((n * (4 - n)) / 2 - exchange) / 2;
    const spins = Array.from(
      { length: 1 + Math.floor(Math.min(n, 2 * this.pairs.length) / 2) },
      (_, i) => n / 2 - i,
    );
    return spins.some((spin) => Math.abs(spin * (spin + 1) - square) <= SPIN_ERROR);
  }

  /** Electrons of one spin avoid each other, whereas no exchange integral is negative. */
  private get hasNegativeExchange(): boolean {
    return !this.holds((i, j) => -this.exchange[i][j]);
  }

  private roughlyHolds(excess: (i: number, j: number) => number): boolean {
    const excesses = this.pairs.map((row, i) => row.map((_, j) => Math.max(0, excess(i, j))));
    return total(excesses) <= ROUGH_ERROR * this.trace;
  }

  private holds(excess: (i: number, j: number) => number): boolean {
    return this.pairs.every((row, i) => row.every((_, j) => excess(i, j) <= this.slack));
  }
}

function total(matrix: readonly number[][]): number {
  return sumOfDoubles(matrix.flat());
}
