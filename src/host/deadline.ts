import { createContext, runInContext, type Context } from 'node:vm';
import { errorCode, LimitError } from '../errors.js';

/** A longer delay would overflow a timer, which then fires at once. */
const MAX_DELAY = 2 ** 31 - 1;

/** The time limit has passed. */
export class OutOfTime extends LimitError {
  constructor() {
    super('stopped by the time limit');
  }
}

/** The moment, by `performance.now`, at which work must stop; by default, never. */
export class Deadline {
  private sandbox: Context | undefined;

  constructor(readonly time = Infinity) {}

  static after(seconds = Infinity): Deadline {
    return new Deadline(performance.now() + 1000 * seconds);
  }

  /** A signal that is aborted with `OutOfTime` at the deadline, or sooner with `other`. */
  signal(other?: AbortSignal): AbortSignal {
    const controller = new AbortController();
    other?.addEventListener('abort', () => controller.abort(other.reason));
    const wait = (): void => {
      const delay = this.time - performance.now();
      if (delay <= 0) controller.abort(new OutOfTime());
      else setTimeout(wait, Math.min(delay, MAX_DELAY)).unref();
    };
    if (this.time < Infinity) wait();
    return controller.signal;
  }

  /**
   * Does a computation that never pauses, or throws `OutOfTime`. It is cut off wherever it is, and
   * its `finally` blocks do not run, so nothing that it was changing may be used afterwards.
   */
  enforce<T>(computation: () => T): T {
    const timeout = Math.ceil(this.time - performance.now());
    if (timeout > MAX_DELAY) return computation();
    if (timeout <= 0) throw new OutOfTime();
    const sandbox = Object.assign((this.sandbox ??= createContext()), { computation });
    try {
      return runInContext('computation()', sandbox, { timeout, displayErrors: false }) as T;
    } catch (error) {
      throw errorCode(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? new OutOfTime() : error;
    }
  }
}
