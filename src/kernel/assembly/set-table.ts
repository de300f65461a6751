import { dispose, List, Span } from './memory';
import { assign, Bits, compare, words } from './sets';

const MULTIPLIER: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;

/** Distinct sets of generators in the order of their arrival, with a hash index. */
@unmanaged
export class SetTable {
  readonly sets: List<u64> = new List<u64>(words);
  /** Open addressing: a slot holds a set's position plus one, or zero. */
  private slots: Span<i32> = Span.zeroed<i32>(64);
  private mask: i32 = 63;

  /** The position of `set`, or -1. */
  find(set: Bits): i32 {
    return this.slots[this.slotOf(set)] - 1;
  }

  /** Returns the position of `set`. */
  add(set: Bits): i32 {
    const slot = this.slotOf(set);
    if (this.slots[slot]) return this.slots[slot] - 1;
    assign(this.sets.append(), set);
    this.slots[slot] = this.sets.length;
    if (2 * this.sets.length > this.mask) this.grow();
    return this.sets.length - 1;
  }

  free(): void {
    this.sets.free();
    this.slots.free();
    dispose(this);
  }

  private slotOf(set: Bits): i32 {
    let slot = i32(hashOf(set)) & this.mask;
    while (this.slots[slot] && compare(this.sets.at(this.slots[slot] - 1), set)) {
      slot = (slot + 1) & this.mask;
    }
    return slot;
  }

  private grow(): void {
    this.slots.free();
    this.mask = 4 * this.mask + 3;
    this.slots = Span.zeroed<i32>(this.mask + 1);
    for (let i = 0; i < this.sets.length; i++) this.slots[this.slotOf(this.sets.at(i))] = i + 1;
  }
}

export function hashOf(set: Bits): u32 {
  let hash: u64 = 0;
  for (let w = 0; w < words; w++) hash = (rotr(hash, 29) ^ set[w] ^ (set[w] >> 32)) * MULTIPLIER;
  return u32(hash >> 32);
}

export function scramble(value: u32): u32 {
  const product = value * 0x9e3779b1;
  return product ^ (product >> 15);
}

export function scrambleLanes(values: v128): v128 {
  const products = i32x4.mul(values, i32x4.splat(0x9e3779b1));
  return v128.xor(products, i32x4.shr_u(products, 15));
}
