import { timeOnce } from '../nrep.js';
import { showRatio, showRun } from '../tables.js';
import { medianPair } from '../timing.js';

const SCANS = 20_000;

export const printing = {
  title: `Printing against counting, with --max-scans ${SCANS}`,
  columns: () => ['--count', 'tsv', 'Ratio', '--count, two threads', 'tsv, two threads'],
  cells: ({ one, two }) => [...one.map(showRun), showRatio(one[1], one[0]), ...two.map(showRun)],

  async measure(problem, options) {
    const on = (threads) => {
      const [count, tsv] = ['--count', '--format tsv'].map(
        (output) => (folder) =>
          timeOnce(problem, `--max-scans ${SCANS} --threads ${threads} ${output}`, {
            ...options,
            folder,
          }),
      );
      return medianPair(count, tsv, options);
    };
    return { one: await on(1), two: await on(2) };
  },
};
