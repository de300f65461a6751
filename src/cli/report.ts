import type { Subject } from '../formats/listing/listing.js';
import { counted, describeTotal } from '../formats/remarks.js';
import type { Tally } from '../models/enumeration.js';
import type { Io } from './io.js';
import {
  hasColour,
  secondsSince,
  startProgress,
  type Progress,
  type ProgressOptions,
} from './progress.js';

/** The progress of a list and its closing summary, on standard error. */
export interface Report extends Progress {
  /** Prints the summary; `limit` is what stopped the run, if the list is partial. */
  close(limit: string): void;
}

export async function startReport(
  tally: Tally,
  subject: Subject,
  startedAt: number,
  options: ProgressOptions,
  io: Io,
): Promise<Report> {
  const { stderr } = io;
  const chalk = hasColour(options, io) ? (await import('chalk')).chalkStderr : undefined;
  const seconds = (): string => secondsSince(startedAt);
  const describe = (): string =>
    `${describeTotal(tally.summary, subject)} so far, ${tally.summary.unscanned} unscanned, ${seconds()}`;
  const progress = startProgress(describe, options, io);
  return {
    ...progress,
    close(limit) {
      progress.stop();
      const { summary } = tally;
      const total = `${describeTotal(summary, subject)} under a group of order ${summary.groupOrder}`;
      if (summary.complete) {
        const label = chalk?.green('Complete:') ?? 'Complete:';
        if (!options.quiet) stderr.write(`${label} ${total}, in ${seconds()}.\n`);
        return;
      }
      // This is a warning, so even --quiet lets it through.
      const label = chalk?.yellow('PARTIAL:') ?? 'PARTIAL:';
      const unscanned = counted(summary.unscanned, 'class', 'classes');
      let state = `Found ${total}${summary.unscanned > 0 ? `; ${unscanned} unscanned` : ''}.`;
      if (tally.isProven) state = 'The search was finished, but the output lacks rows.';
      if (!tally.hasBegun) state = 'The search had not begun.';
      stderr.write(`${label} stopped by ${limit} after ${seconds()}. ${state}\n`);
    },
  };
}
