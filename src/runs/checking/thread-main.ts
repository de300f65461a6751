// The script of a thread that checks steps. It builds the cone for itself, and trusts no other.

import { parentPort, workerData } from 'node:worker_threads';
import { Cone } from '../../checker/cone.js';
import { StepChecker } from '../../checker/step.js';
import { checkBatch } from './batch.js';
import type { CheckerData } from './threads.js';

const { problem, header } = workerData as CheckerData;
const checker = new StepChecker(new Cone(problem, header), header.classes);
parentPort?.on('message', (lines: Uint8Array[]) =>
  parentPort?.postMessage(checkBatch(checker, lines)),
);
