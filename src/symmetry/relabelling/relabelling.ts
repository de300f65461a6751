import type { Entries } from '../../exact/entries.js';
import { factorial } from '../../exact/integers.js';
import { DistinctOrders } from './distinct-orders.js';
import { FewTies } from './few-ties.js';
import { largestOrder } from './largest-order.js';
import { stabiliserOrbits } from './pair-graph-symmetry.js';
import { entriesFor, pairGraph, type PairGraph, type PairLayout } from './pair-graph.js';

/** The first batch of images is short, as the whole class may be. The others hold so many entries. */
const FIRST_BATCH_ROWS = 64;
const BATCH_ENTRIES = 2 ** 16;

/** What the permutations of some points do to vectors on their pairs. */
export class Relabelling {
  readonly width: number;
  private readonly order: bigint;
  private readonly fewTies: FewTies;

  constructor(readonly layout: PairLayout) {
    this.width = this.columnStart(layout.r);
    this.order = factorial(layout.r);
    this.fewTies = new FewTies(layout.r);
  }

  /** The lexicographically largest image of a vector, and how many images it has. */
  largest(vector: Entries): { image: Entries; orbitSize: bigint } {
    const { fewTies } = this;
    const graph = pairGraph(vector, this.layout);
    const hasFewTies = fewTies.search(graph);
    const order = hasFewTies ? fewTies.order : Int32Array.from(largestOrder(graph));
    const symmetries = hasFewTies
      ? BigInt(fewTies.ties) * twinSwaps(graph)
      : stabiliserOrbits(graph).reduce((count, orbit) => count * BigInt(orbit.length), 1n);
    const image = new Int32Array(this.width);
    for (let k = 0; k < graph.r; k++) this.writeColumn(image, graph, order, k);
    return { image: entriesFor(graph, image), orbitSize: this.order / symmetries };
  }

  /** Each image of a vector once, in batches. */
  *images(vector: Entries): Generator<Entries> {
    const { width } = this;
    const graph = pairGraph(vector, this.layout);
    const orders = new DistinctOrders(graph);
    const image = new Int32Array(width);
    for (let rows = FIRST_BATCH_ROWS; !orders.isOver; rows = Math.ceil(BATCH_ENTRIES / width)) {
      const batch = new Int32Array(rows * width);
      const length = this.fill(batch, image, graph, orders);
      if (length > 0) yield entriesFor(graph, batch.subarray(0, length));
    }
  }

  /** Returns the number of entries written. `image` holds the last row, most of which the next shares. */
  private fill(
    batch: Int32Array,
    image: Int32Array,
    graph: PairGraph,
    orders: DistinctOrders,
  ): number {
    let length = 0;
    while (length < batch.length) {
      const changed = orders.advance();
      if (orders.isOver) break;
      for (let k = changed; k < graph.r; k++) this.writeColumn(image, graph, orders.order, k);
      batch.set(image, length);
      length += image.length;
    }
    return length;
  }

  /** Writes the entries that position k of an order decides. */
  private writeColumn(
    image: Int32Array,
    { r, weights }: PairGraph,
    order: Int32Array,
    k: number,
  ): void {
    const start = this.columnStart(k);
    const row = order[k] * r;
    const end = this.layout.hasLoops ? k + 1 : k;
    for (let j = 0; j < end; j++) image[start + j] = weights[row + order[j]];
  }

  private columnStart(k: number): number {
    return (k * (this.layout.hasLoops ? k + 1 : k - 1)) >> 1;
  }
}

/** The number of permutations that move points only among their twins. */
function twinSwaps({ twin }: PairGraph): bigint {
  let count = 1n;
  twin.forEach((first, point) => {
    if (first !== point) count *= BigInt(twin.filter((t, i) => t === first && i <= point).length);
  });
  return count;
}
