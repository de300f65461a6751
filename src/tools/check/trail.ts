/** More than the rounding errors in a mixture of doubles. */
const MARGIN = 1e-11;

/** What a check is doing, and what it has established. It outlasts work that a time limit cuts off. */
export class Trail {
  stage = (): string => 'reading';
  private closest = Infinity;
  private readonly notes = new Map<string, string>();

  /** A later note on the same subject replaces the earlier. */
  note(subject: string, finding: string): void {
    this.notes.set(subject, finding);
  }

  /** Some mixture differs from the density by at most so much in every entry. */
  comeWithin(error: number): void {
    this.closest = Math.min(this.closest, error);
  }

  /** The density is representable, which outdates all the notes so far. */
  pass(): void {
    this.closest = Infinity;
    this.notes.clear();
    this.note('pass', 'the pairs are representable in the given orbitals');
  }

  /** A tolerance of two digits at which the answer is yes, if a mixture has been seen. */
  get sufficientTolerance(): number | undefined {
    if (this.closest === Infinity) return undefined;
    const least = this.closest * (1 + MARGIN) + MARGIN;
    const unit = 10 ** (Math.floor(Math.log10(least)) - 1);
    return Number((Math.ceil(least / unit) * unit).toPrecision(2));
  }

  get findings(): string[] {
    const tolerance = this.sufficientTolerance?.toExponential();
    const nearby = tolerance && `the pairs are representable with the tolerance ${tolerance}`;
    return [...this.notes.values(), ...(nearby ? [nearby] : [])];
  }
}
