import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { NREP, ONE_THREAD } from '../nrep.js';
import { round, showRatio, showRun } from '../tables.js';
import { medianRun, readText, timeProcess } from '../timing.js';

export const certificate = {
  title: 'Certificates, on one thread',
  columns: () => [
    'Run',
    'With --certificate',
    'Ratio',
    'MB',
    'Check',
    'SHA-256 of the sorted list',
  ],
  cells: ({ plain, writing, megabytes, check, digest = '-' }) => [
    showRun(plain),
    showRun(writing),
    showRatio(writing, plain),
    megabytes ? round(megabytes) : '-',
    check ? showRun(check) : '-',
    digest,
  ],

  async measure({ nrepArgs }, options) {
    // A check takes about ten times as long as a run.
    const limit = 10 * options.limit;
    const time = (...args) =>
      medianRun(async (folder) => {
        const command = [...NREP, ...args, ...ONE_THREAD, '--quiet'];
        return { ...(await timeProcess(command, { folder, limit })), folder };
      }, options);
    const run = [...nrepArgs, '--sort', '--format', 'tsv'];
    const plain = await time(...run);
    const writing = await time(...run, '--certificate', 'proof');
    if (writing.isCutOff) return { plain, writing };

    const [list, proof] = ['stdout', 'proof'].map((name) => join(writing.folder, name));
    const problem = nrepArgs[0] === 'convert' ? ['--polyhedron', nrepArgs[1]] : nrepArgs;
    const check = await time('verify', ...problem, list, '--certificate', proof);
    if (!check.isCutOff && !readText(check.folder, 'stdout').startsWith('Certified')) {
      options.report('the list is not certified');
    }
    const digest = createHash('sha256').update(readFileSync(list)).digest('hex');
    return { plain, writing, check, digest, megabytes: statSync(proof).size / 1e6 };
  },
};
