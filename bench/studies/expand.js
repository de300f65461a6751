import { statSync } from 'node:fs';
import { join } from 'node:path';
import { timeOnce } from '../nrep.js';
import { scratchFolder } from '../processes.js';
import { showCount, showRatio, showRun } from '../tables.js';
import { timeProcess } from '../timing.js';

/** What `seq` prints for a number of nine digits. */
const FIRST_NUMBER = 1e8;
const BYTES_PER_NUMBER = 10;

export const expand = {
  title: '--expand into a file, on one thread',
  columns: () => ['Bytes', 'nrep', 'seq, for as many', 'Ratio'],
  cells: ({ bytes, nrep, seq }) => [
    showCount(bytes),
    showRun(nrep),
    showRun(seq),
    showRatio(nrep, seq),
  ],

  async measure(problem, { limit }) {
    const place = { folder: scratchFolder(), limit };
    const nrep = await timeOnce(problem, '--expand --format tsv --threads 1', place);
    const bytes = statSync(join(place.folder, 'stdout')).size;
    const last = FIRST_NUMBER + Math.round(bytes / BYTES_PER_NUMBER);
    const seq = await timeProcess(['seq', `${FIRST_NUMBER}`, `${last}`], {
      folder: scratchFolder(),
      limit,
    });
    return { bytes, nrep, seq };
  },
};
