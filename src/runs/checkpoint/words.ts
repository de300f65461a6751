// The values that payloads are made of. All are whole 32-bit words, so that sets are copied as they
// lie in memory, which is little-endian wherever the kernel runs.

import { Unreadable } from './frames.js';

export class WordWriter {
  private buffer = new Uint32Array(256);
  private length = 0;

  get bytes(): Buffer {
    return Buffer.from(this.buffer.buffer, 0, 4 * this.length);
  }

  word(value: number): void {
    this.append([value]);
  }

  words(values: ArrayLike<number>): void {
    this.word(values.length);
    this.append(values);
  }

  double(value: number): void {
    this.append(new Uint32Array(Float64Array.of(value).buffer));
  }

  text(text: string): void {
    const bytes = Buffer.from(text);
    const padded = new Uint32Array(Math.ceil(bytes.length / 4));
    bytes.copy(new Uint8Array(padded.buffer));
    this.word(bytes.length);
    this.append(padded);
  }

  list<T>(items: readonly T[], write: (item: T) => void): void {
    this.word(items.length);
    for (const item of items) write(item);
  }

  private append(values: ArrayLike<number>): void {
    const end = this.length + values.length;
    if (end > this.buffer.length) {
      const grown = new Uint32Array(Math.max(end, 2 * this.buffer.length));
      grown.set(this.buffer);
      this.buffer = grown;
    }
    this.buffer.set(values, this.length);
    this.length = end;
  }
}

export class WordReader {
  private position = 0;

  constructor(private readonly bytes: Buffer) {}

  word(): number {
    return this.take(1).readUInt32LE();
  }

  /** A copy, since a view would take the whole payload along to a worker. */
  words(): Uint32Array {
    return new Uint32Array(new Uint8Array(this.take(this.word())).buffer);
  }

  double(): number {
    return this.take(2).readDoubleLE();
  }

  text(): string {
    const length = this.word();
    return this.take(Math.ceil(length / 4)).toString('utf8', 0, length);
  }

  list<T>(read: () => T): T[] {
    const items: T[] = [];
    for (let left = this.word(); left > 0; left--) items.push(read());
    return items;
  }

  private take(words: number): Buffer {
    const start = this.position;
    this.position += 4 * words;
    if (this.position > this.bytes.length) throw new Unreadable('is damaged: a record ends early');
    return this.bytes.subarray(start, this.position);
  }
}
