// A fault that depends on timing shows in one run of many, and often only on a busy machine.

import { createHash } from 'node:crypto';
import { availableParallelism, devNull } from 'node:os';
import { NREP, verifyArgs } from '../nrep.js';
import { scratchFolder } from '../processes.js';
import { showCount, showSeconds } from '../tables.js';
import { readText, timeProcess } from '../timing.js';

export const repeats = study('Repeated runs on two threads', ({ nrepArgs }, run) =>
  run([...nrepArgs, '--threads', '2']),
);

export const repeatsCertified = study(
  'Repeated runs on two threads, each with a certificate and its check',
  async (problem, run, read) => {
    const common = ['--certificate', 'proof', '--threads', '2'];
    await run([...problem.nrepArgs, '--format', 'tsv', '--out', 'list', ...common]);
    return (await run(['verify', ...verifyArgs(problem), 'list', ...common])) + read('list');
  },
);

export const repeatsComplete = study(
  'Repeated proofs on two threads, each of an empty list, for what it lacks',
  async (problem, run, read) => {
    const args = [devNull, '--complete', '--missing', 'list', '--threads', '2'];
    return (await run(['verify', ...verifyArgs(problem), ...args], 1)) + read('list');
  },
);

/** `once` makes one trial by calls of `run`, may `read` the files that those write, and returns the text that must always be the same. */
function study(title, once) {
  return {
    title,
    columns: () => ['Idle', 'Under load', 'Hung', 'Failed', 'Different', 'Slowest'],
    cells: ({ idle, loaded, hung, failed, different, slowest }) => [
      ...[idle, loaded, hung, failed, different].map(showCount),
      showSeconds(slowest),
    ],

    async measure(problem, { runs, limit, report }) {
      const trial = (folder) =>
        trialIn(folder, limit, (run) => once(problem, run, (name) => readText(folder, name)));
      // The load is more of the same runs: twice as many threads as there are cores.
      const loaded = await repeat(trial, runs, Math.max(2, availableParallelism()));
      const idle = await repeat(trial, runs, 1);
      const trials = [...idle, ...loaded];
      const digests = trials.flatMap(({ digest }) => digest ?? []);
      const counts = {
        hung: trials.filter(({ isHung }) => isHung).length,
        failed: trials.filter(({ fault, isHung }) => fault && !isHung).length,
        different: digests.filter((digest) => digest !== digests[0]).length,
      };
      for (const fault of new Set(trials.flatMap((each) => each.fault ?? []))) report(fault);
      if (counts.different > 0) report('the output differs from run to run');
      const slowest = Math.max(...trials.map(({ seconds }) => seconds));
      return { idle: idle.length, loaded: loaded.length, ...counts, slowest };
    },
  };
}

async function repeat(trial, count, atOnce) {
  const trials = [];
  let left = count;
  async function lane() {
    const folder = scratchFolder();
    while (left-- > 0) trials.push(await trial(folder));
  }
  await Promise.all(Array.from({ length: atOnce }, lane));
  return trials;
}

async function trialIn(folder, limit, action) {
  const trial = { seconds: 0 };
  async function run(args, code = 0) {
    const { seconds, isCutOff } = await timeProcess([...NREP, ...args, '--quiet'], {
      folder,
      limit,
      codes: [code],
    });
    trial.seconds += seconds;
    trial.isHung = isCutOff;
    if (isCutOff) throw new Error(`a run had not ended after ${limit} s`);
    return readText(folder, 'stdout');
  }
  try {
    // Only --sort fixes the order of the rows.
    const lines = (await action(run)).split('\n').sort();
    trial.digest = createHash('sha256').update(lines.join('\n')).digest('hex');
  } catch (error) {
    trial.fault = error.message;
  }
  return trial;
}
