import type { Bits, Sets } from '../kernel/bits.js';

/** The words in a full page, unless one set has more. */
const PAGE_WORDS = 2 ** 20;

/** A growing list of sets, in pages: it may be too long for one array, and too large to copy. */
export class SetList {
  count = 0;
  /** Set number i is in page `i >> shift`. Only the first page starts small. */
  readonly pages: Sets[];
  readonly shift: number;

  constructor(readonly length: number) {
    this.shift = Math.max(0, Math.floor(Math.log2(PAGE_WORDS / length)));
    this.pages = [new Uint32Array(length)];
  }

  get bytes(): number {
    return this.pages.length * this.pages[0].byteLength;
  }

  /** Where a set starts in its page. */
  offsetOf(index: number): number {
    return (index & ((1 << this.shift) - 1)) * this.length;
  }

  at(index: number): Bits {
    const start = this.offsetOf(index);
    return this.pages[index >> this.shift].subarray(start, start + this.length);
  }

  /** A copy of some sets. */
  slice(start: number, end: number): Sets {
    const sets = new Uint32Array((end - start) * this.length);
    for (
      let index = start, done = 0;
      index < end;
      index = ((index >> this.shift) + 1) << this.shift
    ) {
      const offset = this.offsetOf(index);
      const piece = this.pages[index >> this.shift].subarray(offset, offset + sets.length - done);
      sets.set(piece, done);
      done += piece.length;
    }
    return sets;
  }

  /** Appends the set that begins at `start` of `sets`. */
  push(sets: Sets, start: number): void {
    const { pages, length, count } = this;
    const offset = this.offsetOf(count);
    if (count >> this.shift === pages.length) pages.push(new Uint32Array(length << this.shift));
    if (offset === pages[0].length) {
      const longer = new Uint32Array(2 * offset);
      longer.set(pages[0]);
      pages[0] = longer;
    }
    const page = pages[count >> this.shift];
    for (let w = 0; w < length; w++) page[offset + w] = sets[start + w];
    this.count++;
  }
}
