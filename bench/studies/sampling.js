import { runScript } from '../scripts.js';
import { showCount, showRun } from '../tables.js';

const STEPS = 6000;

export const sampling = {
  title: `The number of light classes, by two walks of ${STEPS} steps`,
  columns: () => ['Marked', 'Met again', 'Estimate', 'Run'],
  cells: ({ marked, hits, classes, run }) => [
    showCount(marked),
    showCount(hits),
    classes.toExponential(1),
    showRun(run),
  ],

  measure: ({ nrepArgs: [, r, , n] }, { limit }) =>
    runScript('sampler.js', [r, n, `${STEPS}`], limit),
};
