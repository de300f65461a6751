import { statSync } from 'node:fs';
import { join } from 'node:path';
import { timeOnce } from '../nrep.js';
import { scratchFolder } from '../processes.js';
import { round, showCount, showRun } from '../tables.js';
import { readText } from '../timing.js';

/** On (10,4) these find about one million classes, and then ten million. */
const SCANS = [130_000, 1_900_000];

const LIMIT_SECONDS = 3600;

export const growth = {
  title: 'A list as it grows, on two threads',
  columns: () =>
    SCANS.flatMap(() => ['Classes', 'Scan', 'Journal, MB', '--sort --max-memory 256M']),
  cells: (stages) =>
    stages.flatMap(({ classes, scan, megabytes, sorting }) => [
      showCount(classes),
      showRun(scan),
      round(megabytes),
      showRun(sorting),
    ]),

  async measure(problem) {
    const stages = [];
    for (const scans of SCANS) {
      const place = { folder: scratchFolder(), limit: LIMIT_SECONDS };
      const time = (args) => timeOnce(problem, `--checkpoint saved --threads 2 ${args}`, place);
      const scan = await time(`--max-scans ${scans} --count`);
      const classes = parseInt(readText(place.folder, 'stdout'));
      const sorting = await time('--max-scans 0 --sort --max-memory 256M --format tsv');
      const megabytes = statSync(join(place.folder, 'saved/nrep.journal')).size / 1e6;
      stages.push({ classes, scan, megabytes, sorting });
    }
    return stages;
  },
};
