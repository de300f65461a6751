import { ExitCode, InputError, LimitError } from '../../../errors.js';
import type { Fraction } from '../../../exact/fraction.js';
import type { Hints } from '../../../formats/density/hints.js';
import { formatOfPath } from '../../../formats/listing/format.js';
import { parseNumber } from '../../../formats/number.js';
import { quote } from '../../../formats/quote.js';
import { jsonlVerdict } from '../../../formats/verdict/jsonl.js';
import { prettyVerdict } from '../../../formats/verdict/pretty.js';
import { headline, type Report } from '../../../formats/verdict/report.js';
import { Deadline, OutOfTime } from '../../../host/deadline.js';
import { modelOf, validateOrbitals } from '../../../models/slater/models.js';
import { maxCheckedOrbitals, validateCheckSize } from '../../../tools/check/sizes.js';
import { Trail } from '../../../tools/check/trail.js';
import { inputName, refuseSharedStandardInput } from '../../input/input.js';
import { say, warn, type Io } from '../../io.js';
import { PipeClosed } from '../../output/errors.js';
import { PRINT_GRACE_MILLISECONDS, withOutput } from '../../output/output.js';
import { secondsSince, startProgress } from '../../output/progress.js';
import { judge, type Input, type JudgingEffort } from './judge.js';
import { NearestFile } from './nearest-file.js';
import { readDensities } from './read.js';

export interface CheckOptions extends Hints {
  readonly tolerance: string;
  readonly cuts?: number;
  readonly bases?: number;
  readonly seed?: number;
  readonly nearest?: string;
  readonly format?: 'pretty' | 'jsonl';
  readonly timeLimit?: number;
  readonly out?: string;
  readonly quiet?: boolean;
}

/** Runs `nrep check` and returns its exit code. All files are read first, so a bad one leaves no output. */
export async function runCheck(
  paths: readonly string[],
  options: CheckOptions,
  io: Io,
): Promise<number> {
  const { out = '-', quiet } = options;
  const [startedAt, deadline] = [performance.now(), Deadline.after(options.timeLimit)];
  validateHints(options);
  const { cuts, bases, seed } = options;
  if (!options.rotate && (bases ?? seed) !== undefined)
    throw new InputError(`${bases ? '--bases' : '--seed'} goes with --rotate`);
  const mayBeOffTrace = options.nearest !== undefined;
  const tolerance = parseTolerance(options.tolerance);
  const format = options.format ?? formatOfPath(out) ?? 'pretty';
  if (format !== 'pretty' && format !== 'jsonl') {
    throw new InputError(`${out} asks for the ${format} format, but check writes pretty or jsonl`);
  }
  const inputs = await readAll(paths, { ...options, mayBeOffTrace }, tolerance, deadline, io);
  const stop = new Deadline(deadline.time + PRINT_GRACE_MILLISECONDS).signal();
  const nearestFile =
    options.nearest === undefined
      ? undefined
      : await NearestFile.open(options.nearest, inputs, options.spins, stop);

  const answers: (boolean | undefined)[] = [];
  let trail = new Trail();
  function newEffort(): JudgingEffort {
    trail = new Trail();
    return { deadline, trail, cuts, bases, seed, mayBeOffTrace };
  }
  const place = (): string =>
    inputs.length > 1 ? `density ${answers.length + 1} of ${inputs.length}: ` : '';
  const progress = startProgress(
    () => `${place()}${trail.stage()}, ${secondsSince(startedAt)}`,
    options,
    io,
  );
  // Readable text on standard output has these lines already.
  const remarks: string[] = [];
  try {
    await withOutput(
      { out, content: format, stop, isPartial: () => answers.includes(undefined) },
      io,
      async (write) => {
        // A density with two readings may yet be refused, which must come before any output.
        const early = new Map<Input, Report>();
        for (const input of inputs.filter(({ rivals }) => rivals?.length))
          early.set(input, await judge(input, tolerance, newEffort()));
        let isReaderThere = true;
        for (const input of inputs) {
          const effort = newEffort();
          const judged = early.get(input) ?? (await judge(input, tolerance, effort));
          const report = { ...judged, nearest: await nearestFile?.add(input, tolerance, effort) };
          const lines =
            format === 'jsonl'
              ? jsonlVerdict(report)
              : [...(answers.length > 0 ? [''] : []), ...prettyVerdict(report)];
          answers.push(report.verdict.representable);
          if (out !== '-' || format === 'jsonl')
            remarks.push(headline(report), ...(report.note ? [report.note] : []));
          // The exit code is the answer, and must not turn to 0 because a reader has left.
          if (isReaderThere)
            isReaderThere = await progress
              .around(write)(lines)
              .then(() => true, unlessPipeClosed);
        }
      },
    );
    progress.stop();
    if (inputs.length > 1) remarks.push(describeAnswers(answers));
    if (!quiet) for (const remark of remarks) say(io, remark);
    if (answers.includes(undefined) && performance.now() >= deadline.time) {
      say(io, `nrep: undecided: ${new OutOfTime().message}`);
    }
    await nearestFile?.keep();
    if (nearestFile && inputs.some(({ isRenumbered }) => isRenumbered)) {
      const order =
        'has the alpha orbitals first; --spins alternating keeps the order of the input';
      warn(io, `${options.nearest} ${order}`);
    }
  } finally {
    progress.stop();
    await nearestFile?.close();
  }
  return answers.includes(false)
    ? ExitCode.no
    : answers.includes(undefined)
      ? ExitCode.partial
      : ExitCode.complete;
}

async function readAll(
  paths: readonly string[],
  hints: Hints,
  tolerance: Fraction,
  deadline: Deadline,
  io: Io,
): Promise<Input[]> {
  refuseSharedStandardInput(paths);
  const inputs: Input[] = [];
  for (const path of paths) {
    const densities = await readDensities(path, hints, tolerance, deadline, io).catch((error) => {
      throw error instanceof OutOfTime ? new LimitError(`undecided: ${error.message}`) : error;
    });
    for (const density of densities) {
      const source = inputName(path) + (density.place ?? '');
      for (const warning of density.warnings) warn(io, `${source}: ${warning}`);
      const isNamed = paths.length > 1 || density.place;
      inputs.push({ ...density, name: source, source: isNamed ? source : undefined });
    }
  }
  return inputs;
}

function describeAnswers(answers: readonly (boolean | undefined)[]): string {
  const [yes, no, open] = [true, false, undefined].map(
    (kind) => answers.filter((answer) => answer === kind).length,
  );
  return `Of ${answers.length} densities: ${yes} representable, ${no} not, ${open} undecided.`;
}

function unlessPipeClosed(error: unknown): false {
  if (error instanceof PipeClosed) return false;
  throw error;
}

/** Refuses what is wrong with the options alone, before any file is opened. */
function validateHints(hints: Hints): void {
  const { r, n, ms2, spinSummed, spins } = hints;
  modelOf(hints);
  if (r !== undefined && n !== undefined) validateCheckSize({ ...hints, r, n });
  else if (r !== undefined) validateOrbitals({ ...hints, r }, maxCheckedOrbitals(hints));
  if (spins && ms2 === undefined && !spinSummed)
    throw new InputError('--spins goes with --ms2 or --spin-summed');
}

function parseTolerance(text: string): Fraction {
  const tolerance = parseNumber(text);
  if (tolerance && tolerance.numerator >= 0n) return tolerance;
  throw new InputError(`--tolerance needs a number of at least 0, like 1e-8; got ${quote(text)}`);
}
