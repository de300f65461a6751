import { InputError } from '../../errors.js';
import { approximate } from '../../exact/decimal.js';
import type { Fraction } from '../../exact/fraction.js';
import { layoutOf, modelOf } from '../../models/slater/models.js';
import { alphaFirst, definiteSpin, type SpinOrder } from '../../models/slater/spins.js';
import { systemIn, type Orbitals, type SlaterSystem } from '../../models/slater/system.js';
import { pairIndex, pairsOf } from '../../symmetry/relabelling/layout.js';
import { validateRoughTrace, type Leeway } from '../../tools/check/readings/off-trace.js';
import type { Rival } from '../../tools/check/readings/rival.js';
import type { Rdm } from '../../tools/check/rotation/rdm.js';
import { validateCheckSize } from '../../tools/check/sizes.js';
import { attempt, succeeds } from '../attempt.js';
import { doubtsAboutTitle } from '../tables/title-doubts.js';
import { decodeText } from '../text.js';
import { readDelimited } from './delimited.js';
import { withoutErrorBars } from './error-bars.js';
import type { Hints } from './hints.js';
import { possibleOrbitalCounts, possibleParticleCounts } from './infer.js';
import { isJson, readJson } from './json.js';
import { possibleLayouts } from './layout.js';
import { entriesOfMatrix } from './matrix.js';
import { wrongSize } from './size.js';
import type { TableLayout, Table } from './table.js';

const LEADING_COMMENTS = /^(?:\s*(?:#|\/\/).*\n){1,100}/;

export interface Density {
  readonly system: SlaterSystem;
  /** The exact values, in coordinate order. */
  readonly entries: readonly Fraction[];
  /** Present if the hints ask to `rotate`. */
  readonly rdm?: Rdm;
  /** Where it is in a file that holds several, as `[2]` or `:name`. */
  readonly place?: string;
  /** How the file was understood, in words, so that no reading is a silent guess. */
  readonly readAs: string;
  /** The parts of the system that the user did not give, in words. */
  readonly inferred: readonly string[];
  /** A doubt about them that goes with the verdict. */
  readonly note?: string;
  /** Its spins were found to alternate, and the entries have the alpha orbitals first. */
  readonly isRenumbered?: boolean;
  /** Each entry is a sum of four in the file. */
  readonly isSummedHere?: boolean;
  /** Whether the file is a bare list, which cannot show the order of its pairs. */
  readonly isOrderAssumed: boolean;
  /** Whether N rests on the sum of a table alone. */
  readonly isScaleAssumed?: boolean;
  readonly rivals?: readonly Rival[];
  readonly warnings: readonly string[];
}

type Reading = Density | InputError;

/** Reads a density from text or JSON, which it tells apart by content. */
export function readDensity(bytes: Uint8Array, hints: Hints, tolerance: Fraction): Density {
  const text = decodeText(bytes);
  const [comments] = LEADING_COMMENTS.exec(text) ?? [''];
  const rest = text.slice(comments.length);
  if (!isJson(rest)) return densityOfTable(readDelimited(text, hints), hints, tolerance);
  const table = readJson(rest, hints);
  const titles = [...comments.split('\n'), ...table.titles];
  return densityOfTable({ ...table, titles }, hints, tolerance);
}

/** Reads a table with each r and N that it might have, unless they are given. Just one system must fit. */
export function densityOfTable(table: Table, hints: Hints, tolerance: Fraction): Density {
  if (table.rows.every(({ cells }) => cells.length === 0)) throw new InputError('no numbers found');
  if (hints.rotate)
    throw new InputError('--rotate needs the whole 2-RDM, with four indices, and this is a table');
  // Leeway for the trace must not make a sound table ambiguous.
  const strict =
    hints.mayBeOffTrace &&
    attempt(() => densityOfTable(table, { ...hints, mayBeOffTrace: false }, tolerance));
  if (strict && !(strict instanceof InputError)) return strict;
  const counts =
    hints.r === undefined ? possibleOrbitalCounts(withoutErrorBars(table, NaN), hints) : [hints.r];
  const readings = counts.flatMap((r) =>
    attempt(() => readingsOf(table, { ...hints, r }, hints, tolerance)),
  );
  const [density, ...others] = readings.flatMap((each) => (each instanceof InputError ? [] : each));
  if (!density) throw likeliestError(readings as InputError[], table, hints, tolerance);
  const name = ({ system, readAs }: Density): string =>
    `${readAs}, for r = ${system.r} and N = ${system.n}`;
  const rival = others.find(
    ({ system }) => system.r !== density.system.r || system.n !== density.system.n,
  );
  if (rival)
    throw new InputError(`this could be ${name(density)}, or ${name(rival)}; give --r and --n`);

  const { system, isOrderAssumed, warnings } = density;
  const doubts = table.titles.flatMap((title) => doubtsAboutTitle(title, system, isOrderAssumed));
  return withSpins({ ...density, warnings: [...warnings, ...doubts] }, hints);
}

/** For a matrix whose system and meaning are settled. */
export function densityOfMatrix(
  layout: TableLayout,
  system: SlaterSystem,
  hints: Hints,
  tolerance: Fraction,
): Density {
  const leeway = hints.mayBeOffTrace ? 'drift' : 'none';
  const density = attempt(() => readLayout(layout, system, hints, tolerance, leeway));
  if (density instanceof InputError) throw withAdvice(density, hints, () => 'check --n');
  return { ...density, readAs: layout.description, isScaleAssumed: false };
}

function readingsOf(
  written: Table,
  orbitals: Orbitals,
  hints: Hints,
  tolerance: Fraction,
): Reading[] {
  const { r } = orbitals;
  const table = withoutErrorBars(written, r);
  const read = (layout: TableLayout, n: SlaterSystem['n']): Density => {
    const density = readLayout(
      layout,
      systemIn({ ...orbitals, n }),
      hints,
      tolerance,
      leewayFor(hints),
    );
    return { ...density, warnings: [...table.warnings, ...density.warnings] };
  };
  return possibleLayouts(table, orbitals)
    .filter(({ namedOrbitals = r }) => hints.r !== undefined || namedOrbitals === r)
    .flatMap((layout) => {
      const counts = hints.n === undefined ? possibleParticleCounts(layout, orbitals) : [hints.n];
      return counts.map((n) => attempt(() => read(layout, n)));
    });
}

function leewayFor({ mayBeOffTrace, n }: Hints): Leeway {
  if (!mayBeOffTrace) return 'none';
  return n === undefined ? 'drift and N' : 'drift';
}

function readLayout(
  layout: TableLayout,
  system: SlaterSystem,
  hints: Hints,
  tolerance: Fraction,
  allowed: Leeway,
): Density {
  const { description, omitted, warnings = [], isOrderAssumed = false } = layout;
  const inferred = [
    ...(hints.r === undefined ? [`r = ${system.r}`] : []),
    ...(hints.n === undefined ? [`N = ${system.n}`] : []),
    ...(system.spinSummed && !hints.spinSummed ? ['--spin-summed'] : []),
  ];
  // Only the trace shows that pairs which no label names are zero.
  const leeway = omitted && hints.n === undefined ? 'none' : allowed;
  try {
    const { entries, diagonal } =
      'entries' in layout
        ? { ...layout, diagonal: undefined }
        : entriesOfMatrix(layout.matrix, system, tolerance, { known: layout.diagonal, leeway });
    validateRoughTrace(system, entries, tolerance, leeway);
    validateCheckSize(system);
    const remark = diagonal ? ` with ${diagonal} on the diagonal` : '';
    // Any density that sums to 1 and has no negative entry is one of the fewest particles.
    const isFewest = hints.n === undefined && system.n === (system.body ?? 2);
    const note = isFewest
      ? `Note: N = ${system.n} follows from a trace of 1. If the data was normalised to that, rescale it and give --n.`
      : undefined;
    return {
      system,
      entries,
      readAs: description + remark,
      inferred,
      note,
      isOrderAssumed,
      isScaleAssumed: hints.n === undefined && diagonal !== '<n_j>' && diagonal !== '<n_j^2>',
      warnings,
    };
  } catch (error) {
    if (!omitted || !(error instanceof InputError)) throw error;
    throw new InputError(`wrong size: ${omitted}, and zeros do not fill the gap: ${error.message}`);
  }
}

/** An r that was only guessed is the likely cause of a wrong size. */
function likeliestError(
  errors: readonly InputError[],
  table: Table,
  hints: Hints,
  tolerance: Fraction,
): InputError {
  const isGuess = (error: InputError): boolean =>
    hints.r === undefined && error.message.startsWith('wrong size: r =');
  const error = errors.find((each) => !isGuess(each));
  if (error) return withAdvice(error, hints, () => adviceOnTable(table, hints, tolerance));
  const found = /; found (.*)/.exec(errors.at(0)?.message ?? '')?.[1];
  return wrongSize(hints, found ?? `${table.rows.length} rows`);
}

function withAdvice(error: InputError, { n }: Hints, advice: () => string): InputError {
  const isExplained = n !== undefined || error.message.includes('raise the tolerance');
  if (isExplained || !/wrong trace|the diagonal is neither/.test(error.message)) return error;
  const stop = error.message.endsWith('?') ? '' : '.';
  return new InputError(`${error.message}${stop} N was inferred, so ${advice()}`);
}

function adviceOnTable(table: Table, hints: Hints, tolerance: Fraction): string {
  if (hints.body === 3) return 'check --n';
  const asBosons = (): Density =>
    densityOfTable(table, { ...hints, bosons: true, mayBeOffTrace: false }, tolerance);
  const isShared = !modelOf(hints).option && succeeds(asBosons);
  const advice = 'check --n, and that the table holds <n_j n_k>, not a 1-RDM or a reshaped 2-RDM';
  return isShared ? `${advice}; its trace would fit --spin-summed or --bosons` : advice;
}

/** With --ms2 the alpha orbitals come first, unless the user says that the spins alternate. */
function withSpins(density: Density, { spins }: Hints): Density {
  const { system, entries, readAs, warnings } = density;
  const { r, n, ms2 } = system;
  if (!layoutOf(system).halves) return density;
  if (spins === 'alternating') {
    const order = alphaFirst(r, spins);
    return {
      ...density,
      entries: pairsOf(r).map(([j, k]) => entries[pairIndex(order[j], order[k])]),
      readAs: `${readAs}, whose spins alternate and are renumbered with alpha first`,
      isOrderAssumed: false,
    };
  }
  const rough = entries.map(({ numerator, denominator }) => approximate(numerator, denominator));
  const spinUnder = (order: SpinOrder): number | undefined =>
    definiteSpin((j, k) => rough[pairIndex(j, k)], { r, n: Number(n) }, order);
  if (spins || spinUnder('halves') === ms2 || spinUnder('alternating') !== ms2) return density;
  const doubt = `--ms2 takes the first ${r / 2} orbitals for alpha, but the pairs suggest --spins alternating`;
  return { ...density, warnings: [...warnings, doubt] };
}
