// Finds the rays whose supports nearly avoid a given set of constraints.
//
// The rays are sorted into blocks as by a pattern tree, so the rays of a block have constraints in
// common, and most blocks are dismissed by those alone. A block is stored in bit slices, a slice
// for each constraint and a bit for each ray, so that one instruction tests 128 rays.

import { dispose, List, Span } from './memory';
import { Bits, has, lowest } from './sets';

/** The most rays in a block: one for each bit of a vector. */
const BLOCK = 128;
const SLICE_BYTES = BLOCK / 8;

/** The rays that are looked at to choose the constraint that splits a node of the tree. */
const SAMPLE = 32;

@unmanaged
export class RayIndex {
  /** The rays, block by block, and where each block starts and the last one ends. */
  private readonly rays: List<i32> = new List<i32>();
  private readonly starts: List<i32> = new List<i32>();
  /** For each block, the constraints in the support of all its rays. */
  private readonly common: List<u64>;
  /** For each block, a slice that marks its unused bits, and then a slice for each constraint. */
  private readonly slices: List<u8>;
  private readonly chosen: List<i32> = new List<i32>();
  private readonly offsets: Span<usize>;
  private readonly counts: Span<i32>;
  private supports: Span<u64> = changetype<Span<u64>>(0);

  constructor(private readonly words: i32) {
    this.common = new List<u64>(words);
    this.slices = new List<u8>((64 * words + 1) * SLICE_BYTES);
    this.offsets = Span.allocate<usize>(64 * words);
    this.counts = Span.allocate<i32>(64 * words);
  }

  /** Indexes the rays numbered from `start` up to `end`, in place of any earlier ones. */
  build(supports: Span<u64>, start: i32, end: i32): void {
    this.supports = supports;
    this.rays.length = this.starts.length = this.common.length = this.slices.length = 0;
    for (let ray = start; ray < end; ray++) this.rays.push(ray);
    this.starts.push(0);
    if (end > start) this.divide(0, end - start);
    this.chosen.reserve(this.common.length + 1);
  }

  /**
   * Appends to `found` the rays with at most `most` of `constraints` in their support, and none of
   * the `barred` ones among these. If `most` is large, it may append rays with more.
   */
  collect(found: List<i32>, constraints: Bits, most: i32, barred: Bits): void {
    const words = this.words;
    const common = this.common.items;
    const offsets = this.offsets;
    let bars = 0;
    for (let w = 0; w < words; w++) {
      for (let bits = barred[w]; bits; bits &= bits - 1) offsets[bars++] = offsetOf(w, bits);
    }
    let count = bars;
    for (let w = 0; w < words; w++) {
      for (let bits = constraints[w] & ~barred[w]; bits; bits &= bits - 1)
        offsets[count++] = offsetOf(w, bits);
    }
    // The blocks are chosen first, without a branch that the processor would mispredict.
    const chosen = this.chosen.items;
    const first = constraints[0];
    const firstBarred = barred[0];
    let blocks = 0;
    for (let block = 0, end = this.common.length; block < end; block++) {
      let shared = i32(popcnt(common[block * words] & first));
      let hit = common[block * words] & firstBarred;
      for (let w = 1; w < words; w++) {
        shared += i32(popcnt(common[block * words + w] & constraints[w]));
        hit |= common[block * words + w] & barred[w];
      }
      chosen[blocks] = block;
      blocks += i32(shared <= most) & i32(hit === 0);
    }
    // Each constant makes a loop of its own, with its counters in registers.
    if (most === 1) this.count(found, blocks, bars, count, 1);
    else if (most === 2) this.count(found, blocks, bars, count, 2);
    else if (most === 3) this.count(found, blocks, bars, count, 3);
    else if (most === 4) this.count(found, blocks, bars, count, 4);
    else if (most === 5) this.count(found, blocks, bars, count, 5);
    else if (most === 6) this.count(found, blocks, bars, count, 6);
    else if (most === 7) this.count(found, blocks, bars, count, 7);
    else this.count(found, blocks, bars, bars, 1);
  }

  free(): void {
    this.rays.free();
    this.starts.free();
    this.common.free();
    this.slices.free();
    this.chosen.free();
    this.offsets.free();
    this.counts.free();
    dispose(this);
  }

  /** A bit of `leftK` says that its ray can take at most K more of the constraints. */
  @inline private count(
    found: List<i32>,
    blocks: i32,
    bars: i32,
    constraints: i32,
    most: i32,
  ): void {
    const offsets = this.offsets;
    const none = i64x2.splat(0);
    for (let b = 0; b < blocks; b++) {
      const block = this.chosen.items[b];
      const slices = this.slices.at(block).address;
      let failed = v128.load(slices);
      for (let i = 0; i < bars; i++) failed = v128.or(failed, v128.load(slices + offsets[i]));
      if (!v128.any_true(v128.not(failed))) continue;
      let left0 = none;
      let left1 = none;
      let left2 = none;
      let left3 = none;
      let left4 = none;
      let left5 = none;
      let left6 = none;
      for (let i = bars; i < constraints; i++) {
        const slice = v128.load(slices + offsets[i]);
        failed = v128.or(failed, v128.and(left0, slice));
        left0 = v128.or(left0, most > 1 ? v128.and(left1, slice) : slice);
        if (most > 1) left1 = v128.or(left1, most > 2 ? v128.and(left2, slice) : slice);
        if (most > 2) left2 = v128.or(left2, most > 3 ? v128.and(left3, slice) : slice);
        if (most > 3) left3 = v128.or(left3, most > 4 ? v128.and(left4, slice) : slice);
        if (most > 4) left4 = v128.or(left4, most > 5 ? v128.and(left5, slice) : slice);
        if (most > 5) left5 = v128.or(left5, most > 6 ? v128.and(left6, slice) : slice);
        if (most > 6) left6 = v128.or(left6, slice);
      }
      if (!v128.any_true(v128.not(failed))) continue;
      const rays = this.rays.items.from(this.starts.items[block]);
      appendRays(found, rays, ~i64x2.extract_lane(failed, 0));
      appendRays(found, rays.from(64), ~i64x2.extract_lane(failed, 1));
    }
  }

  private divide(start: i32, end: i32): void {
    if (end - start <= BLOCK) {
      this.addBlock(start, end);
      return;
    }
    const rays = this.rays.items;
    const constraint = this.evenestConstraint(start, end);
    let middle = start;
    for (let i = start; i < end; i++) {
      const ray = rays[i];
      rays[i] = rays[middle];
      rays[middle] = ray;
      middle += i32(has(this.supports.from(ray * this.words), constraint));
    }
    // A lopsided split would make the tree deep and its blocks nearly empty.
    if (SAMPLE * min(middle - start, end - middle) < end - start) middle = (start + end) >> 1;
    this.divide(start, middle);
    this.divide(middle, end);
  }

  /** The constraint that comes nearest to being in the support of half of the rays. */
  private evenestConstraint(start: i32, end: i32): i32 {
    const counts = this.counts;
    const stride = (end - start) / SAMPLE;
    counts.clear(64 * this.words);
    for (let i = 0; i < SAMPLE; i++) {
      const support = this.supports.from(this.rays.items[start + i * stride] * this.words);
      for (let w = 0; w < this.words; w++) {
        for (let bits = support[w]; bits; bits &= bits - 1) counts[lowest(w, bits)] += 1;
      }
    }
    let best = 0;
    for (let constraint = 1; constraint < 64 * this.words; constraint++) {
      if (abs(2 * counts[constraint] - SAMPLE) < abs(2 * counts[best] - SAMPLE)) best = constraint;
    }
    return best;
  }

  private addBlock(start: i32, end: i32): void {
    const words = this.words;
    const common = this.common.append();
    const slices = this.slices.append();
    this.starts.push(end);
    slices.clear(this.slices.width);
    memory.fill(slices.address, 0xff, SLICE_BYTES);
    for (let w = 0; w < words; w++) common[w] = u64.MAX_VALUE;
    for (let i = 0; i < end - start; i++) {
      const support = this.supports.from(this.rays.items[start + i] * words);
      const bytes = slices.from(i >> 3);
      const bit = u8(1) << u8(i & 7);
      bytes[0] ^= bit;
      for (let w = 0; w < words; w++) {
        common[w] &= support[w];
        for (let bits = support[w]; bits; bits &= bits - 1) {
          bytes[(lowest(w, bits) + 1) * SLICE_BYTES] |= bit;
        }
      }
    }
  }
}

/** Where the slice of the lowest of some bits lies in a block. */
function offsetOf(word: i32, bits: u64): usize {
  return (lowest(word, bits) + 1) * SLICE_BYTES;
}

/** `found` has room for every ray. */
function appendRays(found: List<i32>, rays: Span<i32>, chosen: u64): void {
  let length = found.length;
  for (let bits = chosen; bits; bits &= bits - 1) found.items[length++] = rays[lowest(0, bits)];
  found.length = length;
}
