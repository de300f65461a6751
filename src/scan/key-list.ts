import type { Bits, Sets } from '../kernel/bits.js';
import { SetList } from './set-list.js';

/** The keys whose places are fetched from memory together. */
const GROUP = 64;

/** Distinct sets in the order of their arrival. One thread looks up all that every solver meets. */
export class KeyList {
  private sets: SetList;
  /** Open addressing: a slot holds a set's position plus one, or zero. */
  private slots = new Int32Array(64);
  private readonly hashes = new Int32Array(GROUP);
  /** Takes what is read only to bring it into the cache, or the compiler would drop the reading. */
  private readonly fetched = new Int32Array(GROUP);

  constructor(readonly length: number) {
    this.sets = new SetList(length);
  }

  get count(): number {
    return this.sets.count;
  }

  get bytes(): number {
    return this.sets.bytes + this.slots.byteLength;
  }

  at(index: number): Bits {
    return this.sets.at(index);
  }

  slice(start: number, end = this.count): Sets {
    return this.sets.slice(start, end);
  }

  /** The position of a set, or -1. */
  indexOf(set: Bits): number {
    return this.slots[this.slotOf(set, 0, this.hashOf(set, 0))] - 1;
  }

  /** Appends those of the sets that are new. */
  addAll(sets: Sets): void {
    const { length, hashes } = this;
    for (let first = 0; first < sets.length; first += GROUP * length) {
      const count = Math.min(GROUP, (sets.length - first) / length);
      this.fetch(sets, first, count);
      for (let i = 0, start = first; i < count; i++, start += length) {
        const slot = this.slotOf(sets, start, hashes[i]);
        if (this.slots[slot] !== 0) continue;
        this.sets.push(sets, start);
        this.slots[slot] = this.count;
        if (2 * this.count >= this.slots.length) this.index();
      }
    }
  }

  /** Takes over a list in place of its own, and tells whether the sets there are distinct. */
  adopt(sets: SetList): boolean {
    this.sets = sets;
    return this.index();
  }

  /** Reads that do not depend on one another overlap, which hides most of the wait for memory. */
  private fetch(sets: Sets, first: number, count: number): void {
    const { hashes, fetched, slots, length } = this;
    const { pages, shift } = this.sets;
    for (let i = 0; i < count; i++) hashes[i] = this.hashOf(sets, first + i * length);
    for (let i = 0; i < count; i++) fetched[i] = slots[hashes[i] & (slots.length - 1)];
    for (let i = 0; i < count; i++) {
      const index = Math.max(0, fetched[i] - 1);
      fetched[i] = pages[index >> shift][this.sets.offsetOf(index)];
    }
  }

  private hashOf(sets: Sets, start: number): number {
    let hash = 0;
    for (let w = 0; w < this.length; w++) {
      hash = Math.imul(hash ^ sets[start + w], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash;
  }

  private slotOf(sets: Sets, start: number, hash: number): number {
    const { slots, length } = this;
    const { pages, shift } = this.sets;
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const index = slots[slot] - 1;
      if (index < 0) return slot;
      const page = pages[index >> shift];
      const other = this.sets.offsetOf(index);
      let w = 0;
      while (w < length && page[other + w] === sets[start + w]) w++;
      if (w === length) return slot;
    }
  }

  /** Fills new slots, of which less than half are then in use. Returns false at a set that repeats. */
  private index(): boolean {
    const { sets } = this;
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * sets.count + 64)));
    for (let i = 0; i < sets.count; i++) {
      const page = sets.pages[i >> sets.shift];
      const start = sets.offsetOf(i);
      const slot = this.slotOf(page, start, this.hashOf(page, start));
      if (this.slots[slot] !== 0) return false;
      this.slots[slot] = i + 1;
    }
    return true;
  }
}
