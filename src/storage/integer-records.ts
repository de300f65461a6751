// Integers of any size as bytes, such that the larger integer has the lesser bytes and no code is the
// start of another. Records of them therefore sort in descending lexicographic order.
//
// A small integer x is the byte 128 - x. Any other is a mark, and then for 32 bits the four bytes of
// 2^31 - 1 - |x| if it is positive and those of |x| - 1 if not; or else the length of its magnitude
// and that itself, both inverted if it is positive.

import type { Record } from './cursors.js';

const ZERO = 128;
const MAX_SMALL = 120;
const Mark = { huge: 1, large: 2, minusLarge: 254, minusHuge: 255 } as const;
const MAX_LARGE = 2 ** 31 - 1;

/** One record at a time, which `clear` starts anew. */
export class IntegerWriter implements Record {
  bytes = Buffer.allocUnsafe(1024);
  readonly start = 0;
  end = 0;

  clear(): void {
    this.end = 0;
  }

  write(integer: number | bigint): void {
    const value = Number(integer);
    this.reserve(5);
    if (Math.abs(value) <= MAX_SMALL) {
      this.bytes[this.end++] = ZERO - value;
    } else if ((value | 0) === value) {
      this.bytes[this.end] = value > 0 ? Mark.large : Mark.minusLarge;
      this.end = this.bytes.writeUInt32BE(value > 0 ? MAX_LARGE - value : -value - 1, this.end + 1);
    } else {
      this.writeHuge(BigInt(integer));
    }
  }

  private writeHuge(value: bigint): void {
    const digits = (value > 0n ? value : -value).toString(16);
    const length = Math.ceil(digits.length / 2);
    this.reserve(5 + length);
    const { bytes, end } = this;
    bytes[end] = value > 0n ? Mark.huge : Mark.minusHuge;
    bytes.writeUInt32BE(length, end + 1);
    this.end += 5 + bytes.write(digits.padStart(2 * length, '0'), end + 5, 'hex');
    if (value > 0n) for (let i = end + 1; i < this.end; i++) bytes[i] ^= 0xff;
  }

  private reserve(count: number): void {
    if (this.end + count > this.bytes.length) {
      this.bytes = Buffer.concat([this.bytes], 2 * (this.end + count));
    }
  }
}

export class IntegerReader {
  private bytes: Buffer = Buffer.alloc(0);
  private at = 0;

  open({ bytes, start }: Record): void {
    this.bytes = bytes;
    this.at = start;
  }

  /** A number exactly if the integer fits in 32 bits. */
  read(): number | bigint {
    const first = this.bytes[this.at++];
    if (first > Mark.large && first < Mark.minusLarge) return ZERO - first;
    const word = this.bytes.readUInt32BE(this.at);
    this.at += 4;
    if (first === Mark.large) return MAX_LARGE - word;
    if (first === Mark.minusLarge) return -word - 1;
    const length = first === Mark.huge ? ~word >>> 0 : word;
    const digits = BigInt(`0x${this.bytes.toString('hex', this.at, (this.at += length))}`);
    return first === Mark.huge ? (1n << BigInt(8 * length)) - 1n - digits : -digits;
  }
}
