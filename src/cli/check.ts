import { ExitCode, InputError, LimitError } from '../errors.js';
import type { Fraction } from '../exact/fraction.js';
import { readDensity } from '../formats/density/density.js';
import { formatOfPath } from '../formats/listing/format.js';
import { parseNumber } from '../formats/number.js';
import { quote } from '../formats/quote.js';
import { headline, jsonlVerdict, prettyVerdict, ROW_ORDER_NOTE } from '../formats/verdict.js';
import { Deadline, OutOfTime } from '../host/deadline.js';
import { checkDensity, validateCheckSize } from '../models/check/representability.js';
import { passesInRowOrder } from '../models/check/row-order.js';
import type { SlaterSystem } from '../models/slater/system.js';
import { inputName, readInput } from './input.js';
import type { Io } from './io.js';
import { withOutput } from './output.js';

export interface CheckOptions extends SlaterSystem {
  readonly tolerance: string;
  readonly format?: 'pretty' | 'jsonl';
  readonly timeLimit?: number;
  readonly out?: string;
  readonly quiet?: boolean;
}

/** Runs `nrep check` and returns its exit code. */
export async function runCheck(file: string, options: CheckOptions, io: Io): Promise<number> {
  try {
    return await check(file, options, Deadline.after(options.timeLimit), io);
  } catch (error) {
    if (error instanceof OutOfTime) throw new LimitError(`undecided: ${error.message}`);
    throw error;
  }
}

async function check(
  file: string,
  options: CheckOptions,
  deadline: Deadline,
  io: Io,
): Promise<number> {
  const { r, n, bosons, out = '-', quiet } = options;
  const system = { r, n, bosons };
  validateCheckSize(system);
  const tolerance = parseTolerance(options.tolerance);
  const format = options.format ?? formatOfPath(out) ?? 'pretty';
  if (format !== 'pretty' && format !== 'jsonl') {
    throw new InputError(`${out} asks for the ${format} format, but check writes pretty or jsonl`);
  }
  const { pairs, readAs, isOrderAssumed, warnings } = await readInput(
    file,
    io,
    (bytes) => readDensity(bytes, system, tolerance),
    deadline,
  );
  for (const warning of warnings) {
    io.stderr.write(`nrep: warning: ${inputName(file)}: ${warning}\n`);
  }
  const destination = { out, content: format, stop: deadline.signal() };
  const report = await withOutput(destination, io, async (write) => {
    const verdict = await checkDensity(system, pairs, tolerance, deadline);
    const isMisordered =
      !verdict.representable &&
      isOrderAssumed &&
      (await passesInRowOrder(system, pairs, tolerance, deadline));
    const note = isMisordered ? ROW_ORDER_NOTE : undefined;
    const report = { system, tolerance, readAs, verdict, note };
    await write(format === 'jsonl' ? jsonlVerdict(report) : prettyVerdict(report));
    return report;
  });
  // Readable text on standard output has these lines already.
  if (!quiet && (out !== '-' || format === 'jsonl')) {
    io.stderr.write(`${headline(report)}\n${report.note ? `${report.note}\n` : ''}`);
  }
  return report.verdict.representable ? ExitCode.complete : ExitCode.no;
}

function parseTolerance(text: string): Fraction {
  const tolerance = parseNumber(text);
  if (tolerance && tolerance.numerator >= 0n) return tolerance;
  throw new InputError(`--tolerance needs a number of at least 0, like 1e-8; got ${quote(text)}`);
}
