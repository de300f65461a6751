import { finished } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { describeError, errorCode } from '../../errors.js';

/** Deflate expands at most a thousandfold, so this bounds the output of one step. */
const STEP_LENGTH = 1 << 14;

/**
 * Damage may show only in the checksum at the end. This much content waits for it, so that the
 * error is not preceded by wrong rows, or hidden by a complaint about one.
 */
const HELD_LENGTH = 64 * 2 ** 20;

/** Unpacks gzip, of any number of members, and fails unless all of it is sound. */
export async function* gunzip(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const stream = createGunzip({ chunkSize: 1 << 16 });
  const content: Uint8Array[] = [];
  let contentLength = 0;
  stream.on('data', (chunk: Uint8Array) => {
    content.push(chunk);
    contentLength += chunk.length;
  });
  // A write that fails never calls back.
  let settleWrite = (): void => undefined;
  const outcome = finished(stream, { writable: false }).catch(explain);
  stream.on('close', () => settleWrite());
  let hasEnded = false;
  try {
    for await (const step of steps(chunks)) {
      const before = stream.bytesWritten;
      if (!hasEnded) {
        await new Promise<void>((resolve) => stream.write(step, (settleWrite = () => resolve())));
      }
      if (stream.errored) break;
      // Node stops without a word at a zero byte after a member, which is right only for padding.
      const unused = step.subarray(stream.bytesWritten - before);
      if (unused.some((byte) => byte !== 0)) throw damaged('other data follows its end');
      hasEnded ||= unused.length > 0;
      if (contentLength > HELD_LENGTH) yield* content.splice(0);
    }
    stream.end();
    const failure = await outcome;
    if (failure) throw failure;
    yield* content;
  } finally {
    stream.destroy();
  }
}

async function* steps(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    for (let i = 0; i < chunk.length; i += STEP_LENGTH) yield chunk.subarray(i, i + STEP_LENGTH);
  }
}

function explain(error: unknown): Error {
  if (errorCode(error) === 'Z_BUF_ERROR') return new Error('the gzip data is cut short');
  return damaged(describeError(error));
}

function damaged(cause: string): Error {
  return new Error(`the gzip data is damaged (${cause})`);
}
