import { describeError, errorCode, LimitError, RunError } from '../../errors.js';

/** The reader closed the pipe, as `head` does: the command ends quietly. */
export class PipeClosed extends Error {}

/** The command had to stop while it waited for a reader, so the output lacks its end. */
export class ReaderStalled extends LimitError {
  constructor(name: string) {
    super(`gave up waiting for something to read ${name}`);
  }
}

/** What a failed write to `name` means for the command. */
export function writeFailure(name: string, error: unknown): Error {
  if (error instanceof ReaderStalled) return error;
  if (errorCode(error) === 'EPIPE') return new PipeClosed();
  return new RunError(`cannot write ${name}: ${describeError(error)}`);
}
