import { addAbortSignal } from 'node:stream';
import { describeError, InputError } from '../errors.js';
import type { Deadline } from '../host/deadline.js';
import type { Io } from './io.js';

/** About the longest string that Node can hold, so no larger file could be parsed. */
const MAX_WHOLE_MEBIBYTES = 512;

/** A smaller file cannot fill a heap that is left unsupervised. */
const LARGE_BYTES = 2 ** 20;

/** The bytes of a file as they arrive, unpacked if they are gzip; `-` is standard input. */
export async function* inputChunks(
  path: string,
  io: Io,
  signal = new AbortController().signal,
): AsyncGenerator<Uint8Array> {
  const { openSource } = await import('./input/source.js');
  const { unpacked } = await import('./input/compression.js');
  try {
    yield* unpacked(addAbortSignal(signal, openSource(path, io)), path);
  } catch (error) {
    signal.throwIfAborted();
    throw new InputError(`cannot read ${inputName(path)}: ${describeError(error)}`);
  }
}

/** Reads a whole file and parses it; an input error from `parse` gains the file's name. */
export async function readInput<T>(
  path: string,
  io: Io,
  parse: (bytes: Uint8Array) => T,
  deadline: Deadline,
): Promise<T> {
  const bytes = await wholeInput(path, io, deadline.signal());
  if (bytes.length > LARGE_BYTES) await io.onLargeInput?.();
  try {
    return deadline.enforce(() => parse(bytes));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${inputName(path)}: ${error.message}`);
  }
}

export function inputName(path: string): string {
  return path === '-' ? 'standard input' : path;
}

async function wholeInput(path: string, io: Io, signal: AbortSignal): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of inputChunks(path, io, signal)) {
    chunks.push(chunk);
    length += chunk.length;
    if (length > MAX_WHOLE_MEBIBYTES * 2 ** 20) {
      throw new InputError(
        `cannot read ${inputName(path)}: its content is past the limit of ${MAX_WHOLE_MEBIBYTES} MiB`,
      );
    }
  }
  return Buffer.concat(chunks);
}
