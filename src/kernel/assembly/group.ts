import { Colouring } from './colouring';
import { dispose, List, Span } from './memory';
import { SetTable } from './set-table';
import { Bits, emptySet, has, permute, size, words } from './sets';

/** The image of each generator. */
export type Permutation = Span<u16>;

/** The orbit of one base point under the stabiliser of the base points before it. */
@unmanaged
export class Level {
  /** The orbits of the stabiliser are numbered from 0; this has the number for every generator. */
  readonly orbitNumbers: Span<u16> = Span.allocate<u16>(size);
  orbitCount: i32 = 0;

  constructor(
    readonly length: i32,
    readonly orbit: Span<u16>,
    /** For each point of the orbit, an element that sends the base point there. */
    readonly transversal: Span<u16>,
    /** For every generator, the least point of its orbit under the same stabiliser. */
    readonly orbitNames: Span<u16>,
  ) {
    for (let g = 0; g < size; g++) {
      this.orbitNumbers[g] =
        orbitNames[g] === g ? u16(this.orbitCount++) : this.orbitNumbers[orbitNames[g]];
    }
  }
}

/** A group of permutations of the generators, as a stabiliser chain. */
@unmanaged
export class Group {
  readonly levels: List<Level> = new List<Level>();
  private knownColouring: Colouring | null = null;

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

  /** Its table is large, and many groups are never asked for a key. */
  get colouring(): Colouring {
    if (!this.knownColouring)
      this.knownColouring = new Colouring(this.generators, this.generatorCount);
    return changetype<Colouring>(this.knownColouring);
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
      level.orbitNumbers.free();
      dispose(level);
    }
    this.levels.free();
    this.generators.free();
    if (this.knownColouring) this.colouring.free();
    dispose(this);
  }
}

/** Writes the permutation that applies `inner` and then `outer`. */
export function compose(target: Permutation, outer: Permutation, inner: Permutation): void {
  for (let i = 0, end = size; i < end; i++) target[i] = outer[inner[i]];
}

export function setIdentity(target: Permutation): void {
  for (let i = 0; i < size; i++) target[i] = u16(i);
}

/** Writes the generators that `element` maps into `set`. */
export function preimage(target: Bits, set: Bits, element: Permutation): void {
  for (let w = 0; w < words; w++) {
    let bits: u64 = 0;
    for (let i = min(size, (w + 1) << 6) - 1; i >= w << 6; i--) {
      bits = (bits << 1) | u64(has(set, element[i]));
    }
    target[w] = bits;
  }
}

/** A new list of those of the elements that fix a point. */
export function fixers(elements: List<Permutation>, point: i32): List<Permutation> {
  const list = new List<Permutation>();
  for (let s = 0; s < elements.length; s++) {
    if (elements.items[s][point] === point) list.push(elements.items[s]);
  }
  return list;
}
