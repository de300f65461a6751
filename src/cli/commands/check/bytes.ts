// Ways to get at the bytes of a file, for readers that need its start first, or jump about in it.

import { closeSync, openSync, readSync, statSync } from 'node:fs';
import type { ByteSource } from '../../../formats/hdf5/file.js';

/** A stream whose start can be seen before it is read. */
export class Lookahead {
  private readonly taken: Uint8Array[] = [];
  private length = 0;

  constructor(private readonly source: AsyncGenerator<Uint8Array>) {}

  /** At least so many bytes, unless there are fewer. */
  async head(length: number): Promise<Buffer> {
    while (this.length < length) {
      const next = await this.source.next();
      if (next.done) break;
      this.taken.push(next.value);
      this.length += next.value.length;
    }
    return Buffer.concat(this.taken);
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    yield* this.taken;
    yield* this.source;
  }
}

export class DiskFile implements ByteSource {
  /** Undefined for a pipe. A file that cannot be read gets its error when it is opened as a stream. */
  static open(path: string, headBytes: number): DiskFile | undefined {
    let descriptor: number | undefined;
    try {
      const stats = path === '-' ? undefined : statSync(path);
      if (!stats?.isFile()) return undefined;
      descriptor = openSync(path, 'r');
      const head = Buffer.alloc(Math.min(headBytes, stats.size));
      readSync(descriptor, head, 0, head.length, 0);
      return new DiskFile(descriptor, stats.size, head);
    } catch {
      if (descriptor !== undefined) closeSync(descriptor);
      return undefined;
    }
  }

  private constructor(
    private readonly descriptor: number,
    readonly size: number,
    readonly head: Buffer,
  ) {}

  read(target: Uint8Array, position: number): number {
    return position < this.size ? readSync(this.descriptor, target, 0, target.length, position) : 0;
  }

  close(): void {
    closeSync(this.descriptor);
  }
}

export function bytesInMemory(bytes: Buffer): ByteSource {
  const size = bytes.length;
  return {
    size,
    read: (target, position) => (position < size ? bytes.copy(target, 0, position) : 0),
  };
}
