import { runScript } from '../scripts.js';
import { round } from '../tables.js';

export const coordinator = {
  title: "The main thread's share of the work, with the tasks of a run on 256 threads",
  columns: () => ['Percent', 'Threads that it could feed'],
  cells: ({ share }) => [round(100 * share), round(1 / share - 1)],
  measure: ({ nrepArgs: [, r, , n] }, { limit }) => runScript('crowd.js', [r, n, 'saved'], limit),
};
