// Sets of generators turned on their side, so that one instruction looks at 128 of them.

import { dispose, List, Span } from './memory';
import { Bits, lowest, size, words } from './sets';

/** The sets in a block: one for each bit of a vector. */
export const BLOCK = 128;
const SLICE_BYTES = BLOCK / 8;

/** Members are added up this many at a time. */
const GROUP = 8;

/** A set as a question: where its slices lie in any block. */
@unmanaged
export class Probe {
  /** A multiple of `GROUP`, made up with a slice that is always empty. */
  length: i32 = 0;
  /** The offsets before those. */
  members: i32 = 0;
  readonly offsets: Span<usize> = Span.allocate<usize>(size + GROUP);

  become(set: Bits): void {
    const offsets = this.offsets;
    let length = 0;
    for (let w = 0; w < words; w++) {
      for (let bits = set[w]; bits; bits &= bits - 1)
        offsets[length++] = lowest(w, bits) * SLICE_BYTES;
    }
    this.members = length;
    while (length % GROUP) offsets[length++] = size * SLICE_BYTES;
    this.length = length;
  }

  free(): void {
    this.offsets.free();
    dispose(this);
  }
}

/** A block has a slice for each generator, with a bit for each of its sets. */
@unmanaged
export class SlicedSets {
  length: i32 = 0;
  readonly blocks: List<u8> = new List<u8>((size + 1) * SLICE_BYTES);

  add(set: Bits): void {
    const lane = this.length++ % BLOCK;
    if (lane === 0) this.blocks.append().clear(this.blocks.width);
    const bytes = this.blocks.at(this.blocks.length - 1).from(lane >> 3);
    const bit = u8(1) << u8(lane & 7);
    for (let w = 0; w < words; w++) {
      for (let bits = set[w]; bits; bits &= bits - 1) bytes[lowest(w, bits) * SLICE_BYTES] |= bit;
    }
  }

  /** Tells whether one of the sets has nothing in common with the probe. */
  hasOneAvoiding(probe: Probe): bool {
    const offsets = probe.offsets;
    for (let block = 0; block < this.blocks.length; block++) {
      const slices = this.blocks.at(block).address;
      let met = lanesFrom(this.length - block * BLOCK);
      for (let i = 0, end = probe.length; i < end && v128.any_true(v128.not(met)); i += GROUP) {
        const at = offsets.from(i);
        const first = v128.or(either(slices, at), either(slices, at.from(2)));
        const second = v128.or(either(slices, at.from(4)), either(slices, at.from(6)));
        met = v128.or(met, v128.or(first, second));
      }
      if (v128.any_true(v128.not(met))) return true;
    }
    return false;
  }

  free(): void {
    this.blocks.free();
    dispose(this);
  }
}

/** A number that is added to each of 128 counters, so that they overflow at a wanted count. */
@unmanaged
export class Threshold {
  /** The counters have seven binary digits, the lowest first. */
  private readonly digits: Span<v128> = Span.allocate<v128>(7);
  private readonly isZero: bool;

  /** A count past the range of the counters is taken as the largest in it. */
  constructor(count: i32) {
    const start = 128 - min(128, count);
    for (let i = 0; i < 7; i++) this.digits[i] = i32x4.splat(-((start >> i) & 1));
    this.isZero = count <= 0;
  }

  /** The sets of a block that share at least the count with a probe, by carry-save addition. */
  @inline passedBy(block: Span<u8>, probe: Probe): v128 {
    const slices = block.address;
    const offsets = probe.offsets;
    let ones = this.digits[0];
    let twos = this.digits[1];
    let fours = this.digits[2];
    let eights = this.digits[3];
    let sixteens = this.digits[4];
    let thirtyTwos = this.digits[5];
    let sixtyFours = this.digits[6];
    let passed = i32x4.splat(-i32(this.isZero));
    for (let i = 0, end = probe.length; i < end; i += GROUP) {
      const at = offsets.from(i).address;
      let a = v128.load(slices + load<usize>(at));
      let b = v128.load(slices + load<usize>(at, 4));
      const two0 = carryOf(ones, a, b);
      ones = sumOf(ones, a, b);
      a = v128.load(slices + load<usize>(at, 8));
      b = v128.load(slices + load<usize>(at, 12));
      const two1 = carryOf(ones, a, b);
      ones = sumOf(ones, a, b);
      const four0 = carryOf(twos, two0, two1);
      twos = sumOf(twos, two0, two1);
      a = v128.load(slices + load<usize>(at, 16));
      b = v128.load(slices + load<usize>(at, 20));
      const two2 = carryOf(ones, a, b);
      ones = sumOf(ones, a, b);
      a = v128.load(slices + load<usize>(at, 24));
      b = v128.load(slices + load<usize>(at, 28));
      const two3 = carryOf(ones, a, b);
      ones = sumOf(ones, a, b);
      const four1 = carryOf(twos, two2, two3);
      twos = sumOf(twos, two2, two3);
      const eight = carryOf(fours, four0, four1);
      fours = sumOf(fours, four0, four1);
      const sixteen = v128.and(eights, eight);
      eights = v128.xor(eights, eight);
      const thirtyTwo = v128.and(sixteens, sixteen);
      sixteens = v128.xor(sixteens, sixteen);
      const sixtyFour = v128.and(thirtyTwos, thirtyTwo);
      thirtyTwos = v128.xor(thirtyTwos, thirtyTwo);
      passed = v128.or(passed, v128.and(sixtyFours, sixtyFour));
      sixtyFours = v128.xor(sixtyFours, sixtyFour);
    }
    return passed;
  }

  free(): void {
    this.digits.free();
    dispose(this);
  }
}

/** The sets of a block that hold all of a probe. */
export function holdersOf(block: Span<u8>, probe: Probe): v128 {
  const slices = block.address;
  const offsets = probe.offsets;
  let holders = i32x4.splat(-1);
  for (let i = 0, end = probe.members; i < end; i++)
    holders = v128.and(holders, v128.load(slices + offsets[i]));
  return holders;
}

function sumOf(digit: v128, a: v128, b: v128): v128 {
  return v128.xor(digit, v128.xor(a, b));
}

function carryOf(digit: v128, a: v128, b: v128): v128 {
  return v128.or(v128.and(a, b), v128.and(digit, v128.xor(a, b)));
}

/** The union of the slices at two offsets in a row. */
function either(slices: usize, offsets: Span<usize>): v128 {
  return v128.or(v128.load(slices + offsets[0]), v128.load(slices + offsets[1]));
}

/** All the bits of a vector from number `first` on. */
function lanesFrom(first: i32): v128 {
  const low = first < 64 ? u64.MAX_VALUE << u64(first) : 0;
  const high = first < 128 ? u64.MAX_VALUE << u64(max(0, first - 64)) : 0;
  return i64x2.replace_lane(i64x2.splat(low), 1, high);
}
