import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { NREP } from '../nrep.js';
import { scratchFolder, start, stop } from '../processes.js';
import { round } from '../tables.js';

/** The first seconds are unlike the rest of a run. */
const WARM_UP_MILLISECONDS = 15_000;
const MILLISECONDS = 20_000;

/** Long tasks and solvers that describe the classes, as in a run on many threads. */
const THREADS = 32;

export const coordinator = {
  title: `The main thread's share of the work, with --count, --checkpoint and ${THREADS} threads`,
  columns: () => ['Percent', 'Threads that it could feed'],
  cells: ({ share }) => [round(100 * share), round(1 / share - 1)],

  async measure({ nrepArgs }) {
    const args = [
      '--count',
      '--threads',
      `${THREADS}`,
      '--checkpoint',
      join(scratchFolder(), 'saved'),
    ];
    const child = start([...NREP, ...nrepArgs, ...args], { stdio: 'ignore' });
    const ticks = () =>
      ['', `task/${child.pid}/`].map((task) => ticksIn(`/proc/${child.pid}/${task}stat`));
    await sleep(WARM_UP_MILLISECONDS);
    const before = ticks();
    await sleep(MILLISECONDS);
    const [all, main] = ticks().map((count, i) => count - before[i]);
    stop(child);
    await once(child, 'close');
    return { share: main / all };
  },
};

/** The processor time in one of Linux's stat files. */
function ticksIn(path) {
  const fields = readFileSync(path, 'latin1').replace(/.*\) /, '').split(' ');
  return Number(fields[11]) + Number(fields[12]);
}
