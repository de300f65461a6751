// V8 aborts with a page of diagnostics when its heap is full, and nothing can catch that. So nrep
// looks at the heap now and then, and gives up in its own words while there is still room.

import { closeSync, writeSync } from 'node:fs';
import type { Worker } from 'node:worker_threads';
import { ExitCode, outOfMemory } from '../../errors.js';

const LOOK_MILLISECONDS = 100;

/** The rest is the most that may be allocated between two looks. */
const FULL_SHARE = 0.88;

const LOOK = 'nrep.lookAtHeap';

/** The inspector is the only way to run a function in a thread that never pauses. */
const WATCHER = `
  const { Session } = require('node:inspector');
  setInterval(() => {
    const session = new Session();
    session.connectToMainThread();
    session.post('Runtime.evaluate', { expression: 'globalThis[Symbol.for("${LOOK}")]()' });
    session.disconnect();
  }, ${LOOK_MILLISECONDS});`;

/** Looks whenever the event loop turns, and on request also in the midst of a computation. */
export class HeapWatch {
  private look: Promise<() => void> | undefined;
  private watcher: Worker | undefined;

  constructor() {
    const lookSoon = (): void => void (this.look ??= looker()).then((look) => look());
    setInterval(lookSoon, LOOK_MILLISECONDS).unref();
  }

  /** This costs a thread. */
  async watchClosely(): Promise<void> {
    if (this.watcher || !process.features.inspector) return;
    const { Worker } = await import('node:worker_threads');
    Object.assign(globalThis, { [Symbol.for(LOOK)]: await (this.look ??= looker()) });
    this.watcher = new Worker(WATCHER, { eval: true, execArgv: [] }).on('error', () => undefined);
  }

  async stop(): Promise<void> {
    await this.watcher?.terminate();
  }
}

async function looker(): Promise<() => void> {
  const v8 = await import('node:v8');
  return () => {
    const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
    // V8 would give up at four fifths, if collecting takes it long.
    if (2 * used > limit) v8.setFlagsFromString('--no-detect-ineffective-gcs-near-heap-limit');
    if (used < FULL_SHARE * limit) return;
    writeSync(2, `nrep: ${outOfMemory('heap')}\n`);
    // Node would add that it is waiting for a debugger.
    closeSync(2);
    process.exit(ExitCode.failure);
  };
}
