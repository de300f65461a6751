import { Worker } from 'node:worker_threads';

/** Ample for a worker's compiled JavaScript. By default each would reserve 512 MB of addresses. */
const CODE_MEGABYTES = 32;

/** Starts a thread on one of the scripts that the build embeds. */
export function startWorker(script: string, workerData: unknown): Worker {
  const resourceLimits = { codeRangeSizeMb: CODE_MEGABYTES };
  return new Worker(script, { eval: true, execArgv: [], workerData, resourceLimits });
}
