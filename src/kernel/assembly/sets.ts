import { Span } from './memory';

/** A set of generators, one bit each. A face is the set of the generators that lie on it. */
export type Bits = Span<u64>;

/** The number of generators. An instance of the kernel serves one cone and its faces. */
export let size: i32 = 0;

/** The length of a set of generators. */
export let words: i32 = 0;

export function setSize(generators: i32): void {
  size = generators;
  words = wordsFor(generators);
}

export function wordsFor(bits: i32): i32 {
  return max(1, (bits + 63) >> 6);
}

export function emptySet(): Bits {
  return Span.zeroed<u64>(words);
}

/** Word number `word` of the set of all generators. */
export function fullWord(word: i32): u64 {
  const beyond = max(0, 64 * (word + 1) - size);
  return u64.MAX_VALUE >> u64(beyond);
}

export function has(set: Bits, member: i32): bool {
  return ((set[member >> 6] >> u64(member)) & 1) !== 0;
}

export function add(set: Bits, member: i32): void {
  set[member >> 6] |= u64(1) << u64(member);
}

export function remove(set: Bits, member: i32): void {
  set[member >> 6] &= ~(u64(1) << u64(member));
}

/** The member that the lowest bit of `bits`, a part of word number `word`, stands for. */
export function lowest(word: i32, bits: u64): i32 {
  return (word << 6) + i32(ctz(bits));
}

export function assign(target: Bits, source: Bits): void {
  for (let w = 0; w < words; w++) target[w] = source[w];
}

export function difference(target: Bits, set: Bits, removed: Bits): void {
  for (let w = 0; w < words; w++) target[w] = set[w] & ~removed[w];
}

export function cardinality(set: Bits): i32 {
  let total = 0;
  for (let w = 0; w < words; w++) total += i32(popcnt(set[w]));
  return total;
}

/** Some total order of sets: negative, zero or positive. */
export function compare(a: Bits, b: Bits): i32 {
  for (let w = 0; w < words; w++) if (a[w] !== b[w]) return a[w] < b[w] ? -1 : 1;
  return 0;
}

export function permute(target: Bits, set: Bits, permutation: Span<u16>): void {
  for (let w = 0; w < words; w++) target[w] = 0;
  for (let w = 0; w < words; w++) {
    for (let bits = set[w]; bits; bits &= bits - 1) add(target, permutation[lowest(w, bits)]);
  }
}

export function keeps(permutation: Span<u16>, set: Bits): bool {
  for (let w = 0; w < words; w++) {
    for (let bits = set[w]; bits; bits &= bits - 1) {
      if (!has(set, permutation[lowest(w, bits)])) return false;
    }
  }
  return true;
}
