import { countBits, type Bits, type Sets } from '../kernel/bits.js';
import { KeyList } from './key-list.js';

/**
 * The known classes of facets of one face, numbered as they arrive. Each is waiting, claimed by
 * some work under way, or scanned: all its neighbours are known.
 */
export class KnownClasses {
  readonly keys: KeyList;
  /** The scanned classes, in the order in which they became so. */
  readonly scanned: number[] = [];
  private readonly claimed = new Set<number>();
  /** The waiting classes, by incidence. */
  private readonly queues: number[][];

  constructor(face: Bits) {
    this.keys = new KeyList(face.length);
    this.queues = Array.from({ length: countBits(face) }, () => []);
  }

  get count(): number {
    return this.keys.count;
  }

  get unscannedCount(): number {
    return this.count - this.scanned.length;
  }

  get waitingCount(): number {
    return this.unscannedCount - this.claimed.size;
  }

  get bytes(): number {
    return this.keys.bytes + 8 * this.count;
  }

  incidence(index: number): number {
    return countBits(this.keys.at(index));
  }

  *waiting(): Generator<number> {
    for (const queue of this.queues) yield* queue;
  }

  *unscanned(): Generator<number> {
    yield* this.claimed;
    yield* this.waiting();
  }

  add(keys: Sets): void {
    const before = this.count;
    this.keys.addAll(keys);
    for (let index = before; index < this.count; index++) this.enqueue(index);
  }

  /** A waiting class of the lowest incidence. */
  lightest(): number | undefined {
    return this.queues.find((queue) => queue.length > 0)?.at(-1);
  }

  /** Claims a waiting class. That is quickest for `lightest()`. */
  claim(index: number): void {
    const queue = this.queues[this.incidence(index)];
    const position = queue.lastIndexOf(index);
    if (position < 0) throw new RangeError('the class is not waiting');
    queue.splice(position, 1);
    this.claimed.add(index);
  }

  release(index: number): void {
    this.claimed.delete(index);
    this.enqueue(index);
  }

  markScanned(index: number): void {
    if (!this.claimed.delete(index)) throw new RangeError('the class was not claimed');
    this.scanned.push(index);
  }

  /** Takes over from an earlier run which classes, all waiting here, were scanned or claimed. */
  restore(scanned: readonly number[], claimed: readonly number[]): void {
    const taken = new Uint8Array(this.count);
    for (const index of [...scanned, ...claimed]) {
      if (taken[index] !== 0) throw new RangeError(`class ${index} is unknown or listed twice`);
      taken[index] = 1;
    }
    for (const index of scanned) this.scanned.push(index);
    for (const index of claimed) this.claimed.add(index);
    this.queues.forEach((queue, i) => (this.queues[i] = queue.filter((index) => !taken[index])));
  }

  private enqueue(index: number): void {
    this.queues[this.incidence(index)].push(index);
  }
}
