import type { Bits, Sets } from '../kernel/bits.js';
import type { Pointer } from '../kernel/exports.js';
import type { Kernel } from '../kernel/kernel.js';
import type { Group, GroupDescription } from './group.js';
import type { Permutation } from './permutation.js';

/**
 * Raised whenever some class may get another key, by a change in the kernel or in `Group`. A checkpoint
 * with keys of the present scheme need not take them afresh. test/symmetry.test.ts pins it.
 */
export const KEY_SCHEME = 1;

/** Finding fewer generators pays where orbits are long and a stabiliser chain is short. */
const LARGE_ORDER = 1_000_000n;
const MAX_SHORT_BASE = 12;

/** A group loaded into the kernel, which sorts sets of generators into its classes. */
export class Classifier {
  /** The kernel's CanonicalSearch. */
  readonly search: Pointer;
  isFreed = false;
  private readonly loaded: Pointer;

  constructor(
    private readonly kernel: Kernel,
    readonly group: Group,
  ) {
    const { call } = kernel;
    const isWorthFewer = group.order > LARGE_ORDER && group.levels.length <= MAX_SHORT_BASE;
    const generators = isWorthFewer ? group.fewGenerators() : group.generators;
    this.loaded = call.newGroup(kernel.store(generators), generators.length);
    const orbitNames = group.orbitNames();
    group.levels.forEach(({ transversal }, depth) => {
      const orbit = kernel.store([Uint16Array.from(transversal.keys())]);
      const elements = kernel.store([...transversal.values()]);
      call.addLevel(
        this.loaded,
        transversal.size,
        orbit,
        elements,
        kernel.store([orbitNames[depth]]),
      );
    });
    this.search = call.newSearch(this.loaded);
  }

  /** Roughly the memory of its tables, here and in the kernel. */
  get bytes(): number {
    const { levels, degree } = this.group;
    return 2 * degree * levels.reduce((rows, level) => rows + 3 * level.transversal.size, degree);
  }

  /** Adds the key of each set to a table of the kernel. */
  classify(sets: Sets, keys: Pointer): void {
    const { kernel } = this;
    const count = sets.length / kernel.length;
    kernel.lend(sets, (address) => kernel.call.classify(this.search, address, count, keys));
  }

  /** The distinct keys of the sets, in the order of their first appearance. */
  keys(sets: Sets): Sets {
    const table = this.kernel.newTable();
    this.classify(sets, table);
    return this.kernel.takeTable(table);
  }

  /** The key of `set`, and an element that maps the key to the set. */
  canonical(set: Bits): { key: Bits; element: Permutation } {
    const { kernel } = this;
    const key = kernel.read(Uint32Array, this.run(set), kernel.length);
    return { key, element: this.permutationAt(kernel.call.elementFromKey(this.search)) };
  }

  stabiliser(set: Bits): GroupDescription {
    const { call } = this.kernel;
    const order = this.stabiliserOrder(set);
    const generators = Array.from({ length: call.symmetryCount(this.search) }, (_, i) =>
      this.permutationAt(call.symmetryAt(this.search, i)),
    );
    return { generators, order };
  }

  orbitSize(set: Bits): bigint {
    return this.group.levels.length === 0 ? 1n : this.group.order / this.stabiliserOrder(set);
  }

  /** Every image of the sets. */
  orbits(sets: Sets): Sets {
    const table = this.kernel.newTable(sets);
    this.kernel.call.closeUnder(this.loaded, table);
    return this.kernel.takeTable(table);
  }

  free(): void {
    this.isFreed = true;
    this.kernel.call.freeSearch(this.search);
  }

  private run(set: Bits): Pointer {
    return this.kernel.lend(set, (address) => this.kernel.call.runSearch(this.search, address));
  }

  private stabiliserOrder(set: Bits): bigint {
    const { call } = this.kernel;
    this.run(set);
    if (call.symmetryCount(this.search) === 0) return 1n;
    return this.group.levels.reduce(
      (order, _, depth) => order * BigInt(call.stabiliserOrbitLength(this.search, depth)),
      1n,
    );
  }

  private permutationAt(address: Pointer): Permutation {
    return this.kernel.read(Uint16Array, address, this.kernel.size);
  }
}
