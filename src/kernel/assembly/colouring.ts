// Colours each generator by how it sits among the members of a set. An element of the group carries
// the colours along with the set, and few generators share a colour by chance.

import { dispose, List, Span } from './memory';
import { scramble } from './set-table';
import { assign, Bits, cardinality, emptySet, fullWord, lowest, size, words } from './sets';

/** The length of a colouring, padded to the four vectors that are summed at a time. */
export function colourLength(): i32 {
  return (size + 31) & ~31;
}

/** A colour is the sum of the weights between a generator and the members. */
@unmanaged
export class Colouring {
  /** A pseudo-random weight for each pair of generators, equal on pairs of one orbit. */
  private readonly weights: Span<u16> = Span.zeroed<u16>(size * colourLength());
  /** The sums for no generator, for all of them, and for `anchor`. */
  private readonly none: Span<u16> = Span.zeroed<u16>(colourLength());
  private readonly all: Span<u16> = Span.zeroed<u16>(colourLength());
  private readonly anchored: Span<u16> = Span.zeroed<u16>(colourLength());
  private readonly anchor: Bits = emptySet();
  /** The rows of weights to add, from the start, and to subtract, from the end. */
  private readonly terms: Span<usize> = Span.allocate<usize>(size);

  constructor(generators: Span<u16>, count: i32) {
    this.weighPairs(generators, count);
    const length = colourLength();
    for (let g = 0; g < size; g++) {
      for (let i = 0; i < length; i++) this.all[i] += this.weights[g * length + i];
    }
  }

  /** Sets close to this one will be coloured next, and need only what they add and lack. */
  expectNear(set: Bits): void {
    this.sum(this.anchored, set);
    assign(this.anchor, set);
  }

  /** A set with most of the generators has the colours of its complement. */
  colour(target: Span<u16>, set: Bits): void {
    this.sum(target, set);
    if (2 * cardinality(set) <= size) return;
    for (let i = 0, length = colourLength(); i < length; i += 8) {
      const at = target.from(i).address;
      v128.store(at, i16x8.sub(v128.load(this.all.from(i).address), v128.load(at)));
    }
  }

  free(): void {
    this.weights.free();
    this.none.free();
    this.all.free();
    this.anchored.free();
    this.anchor.free();
    this.terms.free();
    dispose(this);
  }

  /** Starts from whichever of the three known sums is nearest. */
  private sum(target: Span<u16>, set: Bits): void {
    const length = colourLength();
    const members = cardinality(set);
    let distance = 0;
    for (let w = 0; w < words; w++) distance += i32(popcnt(set[w] ^ this.anchor[w]));
    const isNear = distance <= min(members, size - members);
    const isLarge = 2 * members > size;
    const start = isNear ? this.anchored : isLarge ? this.all : this.none;
    const terms = this.terms;
    let added = 0;
    let subtracted = size;
    for (let w = 0; w < words; w++) {
      const base = isNear ? this.anchor[w] : isLarge ? fullWord(w) : 0;
      for (let bits = set[w] & ~base; bits; bits &= bits - 1) {
        terms[added++] = this.weights.from(lowest(w, bits) * length).address;
      }
      for (let bits = base & ~set[w]; bits; bits &= bits - 1) {
        terms[--subtracted] = this.weights.from(lowest(w, bits) * length).address;
      }
    }
    for (let at: usize = 0; at < usize(2 * length); at += 64) {
      let a = v128.load(start.address + at);
      let b = v128.load(start.address + at, 16);
      let c = v128.load(start.address + at, 32);
      let d = v128.load(start.address + at, 48);
      for (let i = 0; i < added; i++) {
        const weights = terms[i] + at;
        a = i16x8.add(a, v128.load(weights));
        b = i16x8.add(b, v128.load(weights, 16));
        c = i16x8.add(c, v128.load(weights, 32));
        d = i16x8.add(d, v128.load(weights, 48));
      }
      for (let i = subtracted, end = size; i < end; i++) {
        const weights = terms[i] + at;
        a = i16x8.sub(a, v128.load(weights));
        b = i16x8.sub(b, v128.load(weights, 16));
        c = i16x8.sub(c, v128.load(weights, 32));
        d = i16x8.sub(d, v128.load(weights, 48));
      }
      v128.store(target.address + at, a);
      v128.store(target.address + at, b, 16);
      v128.store(target.address + at, c, 32);
      v128.store(target.address + at, d, 48);
    }
  }

  /** Floods each orbit of pairs with a weight of its own; zero marks a pair not yet reached. */
  private weighPairs(generators: Span<u16>, count: i32): void {
    const length = colourLength();
    const weights = this.weights;
    const stack = new List<i32>();
    for (let first = 0; first < size; first++) {
      for (let second = 0; second < size; second++) {
        if (weights[first * length + second]) continue;
        const weight = u16(max<u32>(1, scramble(scramble(first * size + second + 1)) >> 16));
        weights[first * length + second] = weight;
        stack.push((first << 16) | second);
        while (stack.length > 0) {
          const pair = stack.items[--stack.length];
          for (let g = 0; g < count; g++) {
            const generator = generators.from(g * size);
            const i: i32 = generator[pair >>> 16];
            const j: i32 = generator[pair & 0xffff];
            if (weights[i * length + j]) continue;
            weights[i * length + j] = weight;
            stack.push((i << 16) | j);
          }
        }
      }
    }
    stack.free();
  }
}
