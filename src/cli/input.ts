import { createReadStream } from 'node:fs';
import { addAbortSignal } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { describeError, InputError } from '../errors.js';
import type { Deadline } from '../host/deadline.js';
import type { Io } from './io.js';

/** A smaller file cannot fill a heap that is left unsupervised. */
const LARGE_BYTES = 2 ** 20;

/** The bytes of a file as they arrive; `-` is standard input. */
export async function* inputChunks(
  path: string,
  io: Io,
  signal = new AbortController().signal,
): AsyncGenerator<Uint8Array> {
  try {
    yield* addAbortSignal(signal, path === '-' ? io.stdin : createReadStream(path));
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
  const bytes = await buffer(inputChunks(path, io, deadline.signal()));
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
