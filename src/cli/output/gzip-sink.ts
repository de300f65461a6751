import { finished } from 'node:stream/promises';
import { constants, createGzip, type Gzip } from 'node:zlib';
import type { KeepOptions, Sink } from './sink.js';

export type Effort = 'well' | 'quickly';

/** Compresses on the way to another sink, and holds no more than the output of one write. */
export class GzipSink implements Sink {
  private readonly gzip: Gzip;
  private readonly packed: Uint8Array[] = [];
  /** Some bytes may still be inside the compressor, and `sink` has not failed. */
  private canFlush = false;

  constructor(
    private readonly sink: Sink,
    effort: Effort,
  ) {
    const level = effort === 'well' ? constants.Z_DEFAULT_COMPRESSION : constants.Z_BEST_SPEED;
    // Each chunk of output takes a turn of the event loop, which may be busy with a scan.
    this.gzip = createGzip({ level, chunkSize: 2 ** 20 });
    this.gzip.on('data', (chunk: Uint8Array) => this.packed.push(chunk));
  }

  async write(bytes: Uint8Array): Promise<void> {
    this.canFlush = false;
    await new Promise((resolve) => this.gzip.write(bytes, resolve));
    await this.passOn();
    this.canFlush = true;
  }

  async keep(options: KeepOptions): Promise<string | undefined> {
    this.canFlush = false;
    await finished(this.gzip.end());
    await this.passOn();
    return this.sink.keep?.(options);
  }

  /** A stream that was not kept gets its rows but no trailer, so it cannot pass for a whole one. */
  async close(): Promise<void> {
    try {
      if (this.canFlush) {
        await new Promise<void>((resolve) => this.gzip.flush(constants.Z_SYNC_FLUSH, resolve));
        await this.passOn();
      }
    } catch {
      // The command is failing already, and its first error is the one to report.
    }
    this.gzip.destroy();
    await this.sink.close();
  }

  private async passOn(): Promise<void> {
    await this.sink.write(Buffer.concat(this.packed.splice(0)));
  }
}
