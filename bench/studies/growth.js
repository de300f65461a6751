import { statSync } from 'node:fs';
import { join } from 'node:path';
import { timeOnce } from '../nrep.js';
import { scratchFolder } from '../processes.js';
import { round, showCount, showRun } from '../tables.js';
import { readText } from '../timing.js';

/** On (10,4) these find about one million classes, and then ten million. */
const SCANS = [130_000, 1_600_000];

const OPTIONS = '--threads 1 --checkpoint saved --sort --max-memory 256M --out list.tsv';
const LIMIT_SECONDS = 3600;

export const growth = {
  title: `A list as it grows, with ${OPTIONS}`,
  columns: () => SCANS.flatMap(() => ['Classes', 'Run', 'Journal, MB']),
  cells: (stages) =>
    stages.flatMap(({ classes, run, megabytes }) => [
      showCount(classes),
      showRun(run),
      round(megabytes),
    ]),

  async measure(problem) {
    const stages = [];
    for (const scans of SCANS) {
      const folder = scratchFolder();
      const run = await timeOnce(problem, `--max-scans ${scans} ${OPTIONS}`, {
        folder,
        limit: LIMIT_SECONDS,
      });
      const classes = Number(/in (\d+) classes/.exec(readText(folder, 'stderr'))?.[1]);
      stages.push({
        classes,
        run,
        megabytes: statSync(join(folder, 'saved/nrep.journal')).size / 1e6,
      });
    }
    return stages;
  },
};
