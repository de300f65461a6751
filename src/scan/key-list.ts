import type { Bits, Sets } from '../kernel/bits.js';

/** Distinct sets in the order of their arrival, in flat arrays: there may be tens of millions. */
export class KeyList {
  count = 0;
  private items: Sets;
  /** Open addressing: a slot holds a set's position plus one, or zero. */
  private slots = new Int32Array(64);

  constructor(readonly length: number) {
    this.items = new Uint32Array(32 * length);
  }

  get bytes(): number {
    return this.items.byteLength + this.slots.byteLength;
  }

  at(index: number): Bits {
    return this.items.subarray(index * this.length, (index + 1) * this.length);
  }

  slice(start: number, end = this.count): Sets {
    return this.items.slice(start * this.length, end * this.length);
  }

  /** The position of a set, or -1. */
  indexOf(set: Bits): number {
    return this.slots[this.slotOf(set, 0)] - 1;
  }

  /** Appends those of the sets that are new. */
  addAll(sets: Sets): void {
    const { length } = this;
    for (let start = 0; start < sets.length; start += length) {
      const slot = this.slotOf(sets, start);
      if (this.slots[slot] !== 0) continue;
      for (let w = 0; w < length; w++) this.items[this.count * length + w] = sets[start + w];
      this.slots[slot] = ++this.count;
      if (2 * this.count === this.slots.length) this.grow();
    }
  }

  private slotOf(sets: Sets, start: number): number {
    const { items, slots, length } = this;
    let hash = 0;
    for (let w = 0; w < length; w++) {
      hash = Math.imul(hash ^ sets[start + w], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] === 0) return slot;
      const other = (slots[slot] - 1) * length;
      let w = 0;
      while (w < length && items[other + w] === sets[start + w]) w++;
      if (w === length) return slot;
    }
  }

  private grow(): void {
    const items = new Uint32Array(2 * this.items.length);
    items.set(this.items);
    this.items = items;
    this.slots = new Int32Array(2 * this.slots.length);
    for (let i = 0; i < this.count; i++) this.slots[this.slotOf(items, i * this.length)] = i + 1;
  }
}
