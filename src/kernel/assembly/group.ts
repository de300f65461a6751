import { dispose, List, Span } from './memory';
import { scramble, SetTable } from './set-table';
import { Bits, cardinality, emptySet, fullWord, lowest, permute, size, words } from './sets';

/** The image of each generator. */
export type Permutation = Span<u16>;

/** The orbit of one base point under the stabiliser of the base points before it. */
@unmanaged
export class Level {
  constructor(
    readonly length: i32,
    readonly orbit: Span<u16>,
    /** For each point of the orbit, an element that sends the base point there. */
    readonly transversal: Span<u16>,
    /** For every generator, the least point of its orbit under the same stabiliser. */
    readonly orbitNames: Span<u16>,
  ) {}
}

/** A group of permutations of the generators, as a stabiliser chain. */
@unmanaged
export class Group {
  readonly levels: List<Level> = new List<Level>();
  /** A pseudo-random weight for each pair of generators, equal on pairs of one orbit. */
  private weights: Span<u16> = changetype<Span<u16>>(0);

  /** Takes over the memory of its generators, as `addLevel` does of its arguments. */
  constructor(
    readonly generators: Span<u16>,
    readonly generatorCount: i32,
  ) {}

  addLevel(length: i32, orbit: Span<u16>, transversal: Span<u16>, orbitNames: Span<u16>): void {
    this.levels.push(new Level(length, orbit, transversal, orbitNames));
  }

  @inline basePoint(depth: i32): i32 {
    return this.levels.items[depth].orbit[0];
  }

  /**
   * Colours each generator by how it sits among the members of `set`. An element of the group
   * carries the colours along with the set, and few generators share a colour by chance.
   */
  colour(target: Span<u16>, set: Bits): void {
    if (!this.weights.address) this.weighPairs();
    const length = colourLength();
    // The complement says as much, and may be much shorter.
    const flip: u64 = 2 * cardinality(set) > size ? u64.MAX_VALUE : 0;
    for (let i = 0; i < length; i += 32) {
      let a = i16x8.splat(0);
      let b = a;
      let c = a;
      let d = a;
      for (let w = 0; w < words; w++) {
        for (let bits = (set[w] ^ flip) & fullWord(w); bits; bits &= bits - 1) {
          const weights = this.weights.from(lowest(w, bits) * length + i).address;
          a = i16x8.add(a, v128.load(weights));
          b = i16x8.add(b, v128.load(weights, 16));
          c = i16x8.add(c, v128.load(weights, 32));
          d = i16x8.add(d, v128.load(weights, 48));
        }
      }
      const colours = target.from(i).address;
      v128.store(colours, a);
      v128.store(colours, b, 16);
      v128.store(colours, c, 32);
      v128.store(colours, d, 48);
    }
  }

  /** Adds to `table` every image of the sets in it. */
  closeUnder(table: SetTable): void {
    const image = emptySet();
    for (let i = 0; i < table.sets.length; i++) {
      for (let g = 0; g < this.generatorCount; g++) {
        permute(image, table.sets.at(i), this.generators.from(g * size));
        table.add(image);
      }
    }
    image.free();
  }

  free(): void {
    for (let i = 0; i < this.levels.length; i++) {
      const level = this.levels.items[i];
      level.orbit.free();
      level.transversal.free();
      level.orbitNames.free();
      dispose(level);
    }
    this.levels.free();
    this.generators.free();
    this.weights.free();
    dispose(this);
  }

  /** Floods each orbit of pairs with a weight of its own; zero marks a pair not yet reached. */
  private weighPairs(): void {
    const length = colourLength();
    const weights = (this.weights = Span.zeroed<u16>(size * length));
    const stack = new List<i32>();
    for (let first = 0; first < size; first++) {
      for (let second = 0; second < size; second++) {
        if (weights[first * length + second]) continue;
        const weight = u16(max<u32>(1, scramble(scramble(first * size + second + 1)) >> 16));
        weights[first * length + second] = weight;
        stack.push((first << 16) | second);
        while (stack.length > 0) {
          const pair = stack.items[--stack.length];
          for (let g = 0; g < this.generatorCount; g++) {
            const generator = this.generators.from(g * size);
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

/** The length of a colouring, padded to the four vectors that `colour` sums at a time. */
export function colourLength(): i32 {
  return (size + 31) & ~31;
}

/** Writes the permutation that applies `inner` and then `outer`. */
export function compose(target: Permutation, outer: Permutation, inner: Permutation): void {
  for (let i = 0, end = size; i < end; i++) target[i] = outer[inner[i]];
}

export function setIdentity(target: Permutation): void {
  for (let i = 0; i < size; i++) target[i] = u16(i);
}
