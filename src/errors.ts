/** The exit codes of the command line. */
export const ExitCode = {
  complete: 0,
  no: 1,
  badInput: 2,
  partial: 3,
  failure: 4,
  SIGINT: 130,
  SIGTERM: 143,
} as const;

/** An error whose message is meant for the user, with a code that is stable across releases. */
export abstract class NrepError extends Error {
  abstract readonly code: 'NREP_BAD_INPUT' | 'NREP_FAILURE' | 'NREP_UNDECIDED';
  abstract readonly exitCode: number;
}

/** The arguments or an input file are wrong; running again unchanged cannot help. */
export class InputError extends NrepError {
  override readonly name = 'InputError';
  readonly code = 'NREP_BAD_INPUT';
  readonly exitCode = ExitCode.badInput;
}

/** The request was sound, but something failed while it ran. */
export class RunError extends NrepError {
  override readonly name = 'RunError';
  readonly code = 'NREP_FAILURE';
  readonly exitCode: number = ExitCode.failure;
}

/** The work cannot go on within a limit that the user can raise. */
export class LimitError extends RunError {
  override readonly exitCode = ExitCode.partial;
}

/** A search has ended with no certificate either way. */
export class UndecidedError extends NrepError {
  override readonly name = 'UndecidedError';
  readonly code = 'NREP_UNDECIDED';
  readonly exitCode = ExitCode.partial;

  /**
   * `ruledOut` is what the search has established, in words. `representableAt` is a tolerance at which
   * the answer is yes.
   */
  constructor(
    cause: string,
    readonly ruledOut: readonly string[] = [],
    readonly representableAt?: number,
  ) {
    super(cause);
  }
}

/** How V8 says that it could not have the memory for a buffer or for WebAssembly. */
const FAILED_ALLOCATION = /allocation failed|allocate .*memory|out of memory/i;

const REMEDIES = {
  heap: 'allow the job more, or Node more with NODE_OPTIONS=--max-old-space-size=MEGABYTES',
  kernel: 'a thread can use 4 GB, or less under ulimit -v; try a lower --max-memory',
  system: 'allow the job more, or use fewer --threads',
};

/** The message for running out of JavaScript's heap, a kernel's memory or the system's. */
export function outOfMemory(kind: keyof typeof REMEDIES): string {
  return `out of memory: ${REMEDIES[kind]}`;
}

/** The cause of an error in words, without the call and path that Node adds to system errors. */
export function describeError(error: unknown): string {
  if (errorCode(error) === 'EISDIR') return 'it is a directory';
  const message = error instanceof Error ? error.message : String(error);
  if (errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY') return outOfMemory('heap');
  if (error instanceof RangeError && FAILED_ALLOCATION.test(message)) return outOfMemory('system');
  return /^E[A-Z]+: ([^,]+),/.exec(message)?.[1] ?? message;
}

/** The `code` of a system error, such as ENOENT. */
export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}
