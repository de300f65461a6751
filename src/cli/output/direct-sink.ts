import * as fs from 'node:fs';
import { Socket } from 'node:net';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from '../../errors.js';
import { ReaderStalled } from './errors.js';
import type { Sink } from './sink.js';

const { O_WRONLY, O_APPEND, O_NONBLOCK, O_NOCTTY } = fs.constants;
const WITHOUT_BLOCKING = O_WRONLY | O_NONBLOCK | O_NOCTTY;

/** A pipe on Linux takes this many bytes whole or not at all. */
const ATOMIC_LENGTH = 4096;
const NEWLINE = 0x0a;

const POLL_MILLISECONDS = 20;

/** After `stop`, how long a reader may take nothing before it is given up. */
const PATIENCE_MILLISECONDS = 1000;

/**
 * A descriptor, a device or a FIFO, which gets the bytes as they come. A call that blocks would
 * keep signals and timers waiting, or on another thread the exit, so this polls instead.
 */
export class DirectSink implements Sink {
  private readonly isPipe: boolean;

  private constructor(
    private readonly path: string,
    private readonly descriptor: number,
    private readonly isOwned: boolean,
    private readonly stop?: AbortSignal,
  ) {
    const stats = fs.fstatSync(descriptor);
    this.isPipe = stats.isFIFO() || stats.isSocket();
  }

  /** Waits until a FIFO has a reader. A file behind another process's descriptor is appended to. */
  static async open(path: string, stop?: AbortSignal): Promise<DirectSink> {
    const stats = fs.statSync(path);
    const flags = WITHOUT_BLOCKING | (stats.isFile() ? O_APPEND : 0);
    for (;;) {
      try {
        return new DirectSink(path, fs.openSync(path, flags), true, stop);
      } catch (error) {
        if (!stats.isFIFO() || errorCode(error) !== 'ENXIO') throw error;
      }
      if (stop?.aborted) throw new ReaderStalled(path);
      await sleep(POLL_MILLISECONDS);
    }
  }

  /** Writes where the caller's descriptor stands, as `>&N` does. */
  static inherit(path: string, descriptor: number, stop?: AbortSignal): DirectSink {
    refuseReadOnly(descriptor);
    const stats = fs.fstatSync(descriptor);
    if (!stats.isFile() && !stats.isBlockDevice()) {
      try {
        // Opened anew, it stops blocking for nrep alone, and not for all who share it.
        return new DirectSink(path, fs.openSync(path, WITHOUT_BLOCKING), true, stop);
      } catch {
        // A socket, or the pipe of another user, cannot be opened by name.
        if (!stats.isCharacterDevice()) stopBlocking(descriptor);
      }
    }
    return new DirectSink(path, descriptor, false, stop);
  }

  async write(bytes: Uint8Array): Promise<void> {
    for (let rest = bytes; rest.length > 0;) {
      rest = rest.subarray(await this.writeSome(this.isPipe ? wholeLines(rest) : rest));
    }
  }

  close(): void {
    if (this.isOwned) fs.closeSync(this.descriptor);
  }

  private async writeSome(bytes: Uint8Array): Promise<number> {
    let deadline: number | undefined;
    for (let attempts = 0; ; attempts++) {
      try {
        return fs.writeSync(this.descriptor, bytes);
      } catch (error) {
        if (errorCode(error) !== 'EAGAIN') throw error;
      }
      if (this.stop?.aborted) {
        deadline ??= performance.now() + PATIENCE_MILLISECONDS;
        if (performance.now() > deadline) throw new ReaderStalled(this.path);
      }
      await (attempts === 0 ? nextTurn() : sleep(Math.min(attempts, POLL_MILLISECONDS)));
    }
  }
}

/** The start of `bytes`, cut so that a reader who is given up is not left with half a row. */
function wholeLines(bytes: Uint8Array): Uint8Array {
  const piece = bytes.subarray(0, ATOMIC_LENGTH);
  return piece.subarray(0, piece.lastIndexOf(NEWLINE) + 1 || piece.length);
}

function refuseReadOnly(descriptor: number): void {
  try {
    fs.writeSync(descriptor, new Uint8Array(0));
  } catch (error) {
    // Any other failure is met again, and reported, when there is something to write.
    if (errorCode(error) !== 'EBADF') return;
    throw new Error(`descriptor ${descriptor} is not open for writing`, { cause: error });
  }
}

/** Node has no `fcntl`, but sets O_NONBLOCK on any descriptor that it wraps in a socket. */
function stopBlocking(descriptor: number): void {
  new Socket({ fd: descriptor, readable: false, writable: false }).unref();
}
