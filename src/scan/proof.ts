import type { ProofPart } from './task.js';

/** A clearing under way, as it is stored. */
export interface ProofState {
  /** The class being cleared. */
  readonly index: number;
  /** The classes that it treats as unscanned. It holds once all the others are scanned. */
  readonly open: readonly number[];
  /** What is left to do. */
  readonly parts: readonly ProofPart[];
}

export class Proof {
  readonly index: number;
  readonly open: ReadonlySet<number>;
  readonly waiting: ProofPart[];
  readonly running = new Set<ProofPart>();
  /** The time that its parts have taken in this run. */
  milliseconds = 0;

  constructor({ index, open, parts }: ProofState) {
    this.index = index;
    this.open = new Set(open);
    this.waiting = [...parts];
  }

  get isFinished(): boolean {
    return this.waiting.length === 0 && this.running.size === 0;
  }

  get state(): ProofState {
    return { index: this.index, open: [...this.open], parts: [...this.waiting, ...this.running] };
  }
}

/**
 * The classes that a new proof for class `index` must treat as open, besides the waiting ones. A
 * proof waits for every class outside its own list, so two proofs must never omit each other.
 */
export function provisionallyOpen(proofs: Iterable<Proof>, index: number): number[] {
  const earlier = [...proofs];
  return earlier.every((proof) => proof.open.has(index)) ? [] : earlier.map((proof) => proof.index);
}
