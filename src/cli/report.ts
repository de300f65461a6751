import { Socket } from 'node:net';
import type { Ora } from 'ora';
import type { Subject } from '../formats/listing/listing.js';
import { counted, describeTotal } from '../formats/remarks.js';
import type { Tally } from '../models/enumeration.js';
import type { Io } from './io.js';
import type { ListOptions } from './list-options.js';
import type { WriteLines } from './output.js';

/** A spinner is redrawn often; a log gets a line now and then. Neither starts in a short run. */
const SPINNER_MILLISECONDS = 250;
const LOG_MILLISECONDS = 30_000;

/** Progress and the closing summary, on standard error. */
export interface Report {
  /** Keeps the spinner out of the way of data that goes to the same terminal. */
  around(write: WriteLines): WriteLines;
  /** Prints the summary; `limit` is what stopped the run, if the list is partial. */
  close(limit: string): void;
  stop(): void;
}

export async function startReport(
  tally: Tally,
  subject: Subject,
  startedAt: number,
  { quiet, out = '-' }: ListOptions,
  { stdout, stderr, env }: Io,
): Promise<Report> {
  const isTerminal = !!stderr.isTTY && env.TERM !== 'dumb' && !quiet;
  const chalk = isTerminal && !env.NO_COLOR ? (await import('chalk')).chalkStderr : undefined;
  const seconds = (): string => `${((performance.now() - startedAt) / 1000).toFixed(1)} s`;
  const progress = (): string =>
    `${describeTotal(tally.summary, subject)} so far, ${tally.summary.unscanned} unscanned, ${seconds()}`;

  let spinner: Promise<Ora> | undefined;
  let shown: Ora | undefined;
  let isActive = true;
  async function spin(): Promise<void> {
    spinner ??= import('ora').then(({ default: ora }) =>
      ora({
        stream: stderr,
        color: chalk ? 'cyan' : false,
        discardStdin: false,
        hideCursor: false,
      }),
    );
    shown = await spinner;
    shown.text = progress();
    if (isActive && !shown.isSpinning) shown.start();
  }
  // A program down the pipe may be writing to the same terminal, at times that cannot be known.
  const isPiped = out === '-' && !stdout.isTTY && stdout instanceof Socket;
  const timer =
    isTerminal && !isPiped
      ? setInterval(() => void spin(), SPINNER_MILLISECONDS)
      : setInterval(() => quiet || stderr.write(`nrep: ${progress()}\n`), LOG_MILLISECONDS);

  function stop(): void {
    isActive = false;
    clearInterval(timer);
    shown?.stop();
  }

  return {
    stop,
    around: (write) =>
      !stdout.isTTY || out !== '-'
        ? write
        : async (lines) => {
            isActive = false;
            shown?.stop();
            await write(lines);
            isActive = true;
          },
    close(limit) {
      stop();
      const { summary } = tally;
      const total = `${describeTotal(summary, subject)} under a group of order ${summary.groupOrder}`;
      if (summary.complete) {
        const label = chalk?.green('Complete:') ?? 'Complete:';
        if (!quiet) stderr.write(`${label} ${total}, in ${seconds()}.\n`);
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
