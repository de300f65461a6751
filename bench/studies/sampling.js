import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundle } from '../../scripts/bundle.js';
import { scratchFolder } from '../processes.js';
import { showCount, showRun } from '../tables.js';
import { readText, timeProcess } from '../timing.js';

const STEPS = 10_000;

export const sampling = {
  title: `The number of light classes, by two walks of ${STEPS} steps`,
  columns: () => ['Marked', 'Met again', 'Estimate', 'Run'],
  cells: ({ marked, hits, classes, run }) => [
    showCount(marked),
    showCount(hits),
    classes?.toExponential(1) ?? '-',
    showRun(run),
  ],

  async measure({ nrepArgs: [, r, , n] }, { limit }) {
    const folder = scratchFolder();
    const outfile = join(folder, 'sampler.cjs');
    await bundle({
      entryPoints: [fileURLToPath(new URL('../sampler.js', import.meta.url))],
      outfile,
    });
    const run = await timeProcess([process.execPath, outfile, r, n, `${STEPS}`], { folder, limit });
    return { ...(run.isCutOff ? {} : JSON.parse(readText(folder, 'stdout'))), run };
  },
};
