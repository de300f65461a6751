import { haveSameClasses, timeNrep } from '../nrep.js';
import { showRatio, showRun } from '../tables.js';
import { medianPair } from '../timing.js';

const LIMITED = ['sh', '-c', 'ulimit -v 4000000; exec "$@"', 'sh'];

export const addressSpace = {
  title: 'The cost of `ulimit -v 4000000`, on two threads',
  columns: () => ['Without', 'With', 'Ratio'],
  cells: ({ free, limited }) => [showRun(free), showRun(limited), showRatio(limited, free)],

  async measure(problem, options) {
    const under = (wrapper) => (folder) =>
      timeNrep(problem, ['--threads', '2'], { ...options, folder, wrapper });
    const [free, limited] = await medianPair(under([]), under(LIMITED), options);
    if (!haveSameClasses(free, limited)) options.report('the limit changes the classes');
    return { free, limited };
  },
};
