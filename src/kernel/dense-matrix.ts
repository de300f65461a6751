import type { Pointer } from './exports.js';
import { Kernel } from './kernel.js';

/** As in assembly/dense.ts. */
const BLOCK = 8;
const SPARE_BYTES = 2 ** 20;

/** A matrix of doubles that multiplies one vector after another, several times as fast as JavaScript. */
export class DenseMatrix {
  private readonly kernel: Kernel;
  private readonly blocks: Pointer;
  private readonly products: Pointer;

  /** `entries` has the rows end to end. */
  constructor(
    entries: Float64Array,
    readonly count: number,
    private readonly width: number,
  ) {
    const bytes = 8 * BLOCK * Math.ceil(count / BLOCK);
    const kernel = (this.kernel = new Kernel(0, SPARE_BYTES + 5 * bytes * (width + 1)));
    this.blocks = kernel.call.allocate(bytes * width);
    this.products = kernel.call.allocate(bytes);
    kernel.lend(entries, (rows) => kernel.call.interleave(this.blocks, rows, count, width));
  }

  times(vector: Float64Array): Float64Array {
    this.multiply(vector);
    return this.kernel.read(Float64Array, this.products, this.count);
  }

  /** The other methods tell of the products. */
  multiply(vector: Float64Array): void {
    const { kernel, products, blocks, count, width } = this;
    kernel.lend(vector, (at) => kernel.call.multiply(products, blocks, count, width, at));
  }

  /** The row with the least product, from `start` up to `end`, if that is below `bound`; or -1. */
  least(start: number, end: number, bound = Infinity): number {
    return this.kernel.call.leastBetween(this.products, start, end, bound);
  }

  /** For products that are exact integers. It uses them up. */
  residues(modulus: number): Int32Array {
    const { kernel, products, count } = this;
    kernel.call.takeResidues(products, products, count, modulus);
    return kernel.read(Int32Array, products, count);
  }
}
