import { RunError } from '../errors.js';
import { allowance, threadsFor } from '../host/allowance.js';
import { OutOfTime, type Deadline } from '../host/deadline.js';
import type { Sets } from '../kernel/bits.js';
import { Scanner, type ScanProblem } from '../scan/scanner.js';
import { DEFAULT_TUNING, type Method, type ScanSettings, type ShortCut } from '../scan/settings.js';
import type { TaskSource } from '../scan/task.js';
import { coordinate } from './coordinator.js';
import type { OpenExecutor } from './executor.js';
import { localThreads } from './threads.js';

const BATCH = 100;

export interface RunOptions {
  readonly threads?: number;
  readonly method?: Method;
  readonly maxScans?: number;
  /** Bytes, shared by the bank and the double descriptions under way. */
  readonly maxMemory?: number;
  readonly without?: readonly ShortCut[];
  /** Cuts off a long step on this thread, which no signal could reach. */
  readonly deadline?: Deadline;
  /** Does the tasks in place of this machine's threads. */
  readonly executor?: OpenExecutor;
  readonly openStore?: OpenStore;
  /** Overrides the tuning, so that tests reach deep recursion on small cones. */
  readonly tuning?: Partial<ScanSettings>;
}

/** Restores a scanner that has not begun, and keeps its progress from then on. */
export type OpenStore = (
  scanner: Scanner,
  problem: ScanProblem,
  onError: (error: unknown) => void,
) => Promise<{ close(): Promise<void> }>;

/** A scan under way, whose classes can be taken as they are found. */
export class Run {
  readonly scanner: Scanner;
  readonly threads: number;
  private readonly keyBytes: number;

  constructor(
    private readonly problem: ScanProblem,
    private readonly options: RunOptions,
  ) {
    const { method = 'auto', without = [], maxScans = Infinity } = options;
    const { workingBytes, kernelBytes } = allowance();
    const { maxMemory = workingBytes } = options;
    this.threads = threadsFor(options.threads);
    this.keyBytes = maxMemory / (4 * this.threads);
    // A kernel needs room to move its lists as they grow.
    const mostInKernel = kernelBytes / 2;
    const rayBytes = method === 'dd' ? maxMemory : maxMemory / (2 * this.threads);
    this.scanner = new Scanner(problem, {
      method,
      without,
      maxScans,
      bankBytes: Math.min(mostInKernel, maxMemory / 2),
      rayBytes: Math.min(mostInKernel, rayBytes),
      ...DEFAULT_TUNING,
      ...options.tuning,
    });
  }

  /** The keys of the classes, in batches. Once `signal` is aborted, only those already found follow. */
  async *keys(signal: AbortSignal): AsyncGenerator<Sets> {
    const { scanner, options } = this;
    const { classes } = scanner.root;
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    let failure: { error: unknown } | undefined;
    const onError = (error: unknown): void => ((failure ??= { error }), abort());
    const store = await options.openStore?.(scanner, this.problem, onError);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);

    let wake = (): void => undefined;
    let isOver = false;
    let isLate = false;
    const setup = {
      cone: this.problem.cone,
      keyBytes: this.keyBytes,
      bigint: !!options.without?.includes('machine-integers'),
    };
    const scanning = coordinate(scanner, setup, this.executor, stop.signal, () => wake())
      .catch((error) => (error instanceof OutOfTime ? (isLate = true) : onError(error)))
      .then(() => store?.close())
      .catch(onError)
      .then(() => ((isOver = true), wake()));
    try {
      for (let next = 0; !failure && (next < classes.count || !isOver);) {
        const end = Math.min(classes.count, next + BATCH);
        if (next < end) yield classes.keys.slice(next, end);
        else await new Promise<void>((resolve) => (wake = resolve));
        next = end;
      }
    } finally {
      signal.removeEventListener('abort', abort);
      abort();
      await scanning;
    }
    if (failure) throw failure.error;
    const isStopped = signal.aborted || isLate || scanner.settings.maxScans < Infinity;
    if (!scanner.root.complete && !isStopped) {
      throw new RunError('the scan ran out of work before it was complete; please report this');
    }
  }

  /** Does further tasks on the same cone, where those of the scan were done. */
  drive(source: TaskSource, signal: AbortSignal, onResult: () => Promise<void>): Promise<void> {
    const setup = { cone: this.problem.cone, keyBytes: this.keyBytes, bigint: false };
    return coordinate(source, setup, this.executor, signal, onResult);
  }

  private get executor(): OpenExecutor {
    const { executor, deadline } = this.options;
    return executor ?? localThreads(this.threads, { deadline });
  }
}
