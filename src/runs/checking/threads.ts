import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import type { Header } from '../../checker/header.js';
import type { Problem } from '../../checker/problem.js';
import { Rejection } from '../../checker/rejection.js';
import type { StepChecker } from '../../checker/step.js';
import { CHECKER_SCRIPT } from '../../generated/checker.js';
import { startWorker } from '../worker.js';
import { checkBatch, type Outcome } from './batch.js';

/** Some hundredths of a second of checking. */
const BATCH_BYTES = 2 ** 16;

export interface CheckerData {
  readonly problem: Problem;
  readonly header: Header;
}

/**
 * Checks steps on `threads` threads, and returns how many have passed. The main thread takes only
 * the first batch, which is all of a small certificate, so that it is free to show progress.
 */
export async function checkOnThreads(
  steps: AsyncIterable<Uint8Array>,
  checker: StepChecker,
  data: CheckerData,
  threads: number,
  onPassed: (count: number) => void,
): Promise<number> {
  const batches = batchesOf(steps);
  const workers: Worker[] = [];
  let passed = 0;
  let isOver = false;
  const count = (outcome: Outcome): void => {
    if ('fault' in outcome) throw new Rejection(outcome.fault);
    onPassed((passed += outcome.passed));
  };
  async function lane(): Promise<void> {
    let worker: Worker | undefined;
    for (let batch; !(batch = await batches.next()).done;) {
      if (isOver) return;
      if (!worker) workers.push((worker = startWorker(CHECKER_SCRIPT, data)));
      worker.postMessage(batch.value);
      count(((await once(worker, 'message')) as [Outcome])[0]);
    }
  }
  try {
    const first = await batches.next();
    if (!first.done) count(checkBatch(checker, first.value));
    await Promise.all(Array.from({ length: threads }, lane));
    return passed;
  } finally {
    isOver = true;
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

/** Each line is copied, since a view would take its whole buffer along to a thread. */
async function* batchesOf(steps: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array[]> {
  let batch: Uint8Array[] = [];
  let bytes = 0;
  for await (const line of steps) {
    if (batch.length > 0 && bytes + line.length > BATCH_BYTES) {
      yield batch;
      [batch, bytes] = [[], 0];
    }
    batch.push(new Uint8Array(line));
    bytes += line.length;
  }
  if (batch.length > 0) yield batch;
}
