// A face is the set of the generators that lie on it. Generator g is bit g % 32 of word g / 32,
// and there are at least two words.

export type Bits = number[];

export function bitsOf(members: readonly number[], size: number): Bits {
  const bits: Bits = [0, 0];
  for (let w = 2; w <= size >> 5; w++) bits.push(0);
  for (const member of members) bits[member >> 5] |= 1 << member;
  return bits;
}

export function has(bits: Bits, member: number): boolean {
  return (bits[member >> 5] & (1 << member)) !== 0;
}

export function membersOf(bits: Bits): number[] {
  const members: number[] = [];
  for (let w = 0; w < bits.length; w++) {
    for (let word = bits[w]; word !== 0; word &= word - 1) {
      members.push(32 * w + 31 - Math.clz32(word & -word));
    }
  }
  return members;
}

export function meet(a: Bits, b: Bits): Bits {
  const common = a.slice();
  for (let w = 0; w < a.length; w++) common[w] &= b[w];
  return common;
}

export function sizeOf(bits: Bits): number {
  return bits.reduce((count, word) => count + countOnes(word), 0);
}

export function countOnes(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Distinct sets, numbered as they arrive. There may be millions, so they lie end to end. */
export class Family {
  count = 0;
  private words: Int32Array;
  /** A hash table: a slot holds the number of a set plus one, or zero. */
  private slots = new Int32Array(8);

  constructor(private readonly length: number) {
    this.words = new Int32Array(4 * length);
  }

  at(index: number): Bits {
    const set: Bits = [];
    for (let w = 0; w < this.length; w++) set.push(this.words[index * this.length + w]);
    return set;
  }

  *[Symbol.iterator](): Generator<Bits> {
    for (let i = 0; i < this.count; i++) yield this.at(i);
  }

  filter(isWanted: (set: Bits) => boolean): Family {
    const wanted = new Family(this.length);
    for (const set of this) if (isWanted(set)) wanted.add(set);
    return wanted;
  }

  has(set: Bits): boolean {
    return this.slots[this.slotOf(set)] > 0;
  }

  /** Adds the set unless it is there, and returns its number. */
  add(set: Bits): number {
    if (2 * this.count === this.slots.length) this.grow();
    const slot = this.slotOf(set);
    if (this.slots[slot] === 0) {
      for (let w = 0; w < set.length; w++) this.words[this.count * set.length + w] = set[w];
      this.slots[slot] = ++this.count;
    }
    return this.slots[slot] - 1;
  }

  /** The numbers of the sets that have at least `least` members in common with `set`. */
  near(set: Bits, least: number): number[] {
    const { words, length, count } = this;
    const found: number[] = [];
    for (let i = 0; i < count; i++) {
      let size = 0;
      for (let w = 0; w < length; w++) size += countOnes(set[w] & words[i * length + w]);
      if (size >= least) found.push(i);
    }
    return found;
  }

  /** Tells whether one of the sets contains `set`. */
  covers(set: Bits): boolean {
    const { words, length, count } = this;
    const [first, second] = set;
    for (let start = 0; start < count * length; start += length) {
      if ((first & ~words[start]) | (second & ~words[start + 1])) continue;
      let w = 2;
      while (w < length && (set[w] & ~words[start + w]) === 0) w++;
      if (w === length) return true;
    }
    return false;
  }

  private slotOf(set: Bits): number {
    const { words, slots, length } = this;
    let hash = 0;
    for (let w = 0; w < length; w++) hash = scramble(hash ^ set[w]);
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] === 0) return slot;
      let w = 0;
      while (w < length && set[w] === words[(slots[slot] - 1) * length + w]) w++;
      if (w === length) return slot;
    }
  }

  private grow(): void {
    const { words, length, count } = this;
    this.words = new Int32Array(2 * words.length);
    this.words.set(words);
    const slots = (this.slots = new Int32Array(2 * this.slots.length));
    for (let i = 0; i < count; i++) {
      let hash = 0;
      for (let w = 0; w < length; w++) hash = scramble(hash ^ words[i * length + w]);
      while (slots[hash & (slots.length - 1)] !== 0) hash = (hash + 1) | 0;
      slots[hash & (slots.length - 1)] = i + 1;
    }
  }
}

export function scramble(value: number): number {
  const product = Math.imul(value ^ (value >>> 16), 0x45d9f3b);
  return product ^ (product >>> 15);
}
