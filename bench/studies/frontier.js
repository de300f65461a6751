import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { timeOnce } from '../nrep.js';
import { scratchFolder } from '../processes.js';
import { showRun } from '../tables.js';
import { readText } from '../timing.js';

/** These runs take far longer than the usual limit. */
const LIMIT_SECONDS = 6 * 3600;

export const frontier = {
  title: 'A long run on two threads, and then its list from the checkpoint on one',
  columns: () => ['Classes and facets', 'Run', '--sort', 'SHA-256 of the sorted list'],
  cells: ({ totals, run, sorting, digest }) => [totals, showRun(run), showRun(sorting), digest],

  async measure(problem) {
    const place = { folder: scratchFolder(), limit: LIMIT_SECONDS };
    const run = await timeOnce(problem, '--checkpoint saved --count --threads 2', place);
    if (run.isCutOff) return { totals: '-', run, sorting: run, digest: '-' };
    const totals = readText(place.folder, 'stdout').trim().replace('\t', ', ');
    const sorting = await timeOnce(
      problem,
      '--checkpoint saved --sort --format tsv --threads 1',
      place,
    );
    const hash = createHash('sha256');
    for await (const chunk of createReadStream(join(place.folder, 'stdout'))) hash.update(chunk);
    return { totals, run, sorting, digest: hash.digest('hex') };
  },
};
