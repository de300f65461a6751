// The script of a worker thread: it says that it is ready, and then answers each task.

import { parentPort, workerData } from 'node:worker_threads';
import { finish } from '../exact/work.js';
import { kernelModule } from '../kernel/kernel.js';
import { Solver } from '../scan/solver.js';
import type { Task } from '../scan/task.js';
import type { WorkerData, WorkerMessage } from './threads.js';

const { setup, kernel, milliseconds } = workerData as WorkerData;
kernelModule(kernel);
const send = (message: WorkerMessage): void => parentPort?.postMessage(message);
const solver = new Solver(setup, send);
parentPort?.on('message', (task: Task) => send(finish(solver.solve(task, milliseconds))));
send('ready');
