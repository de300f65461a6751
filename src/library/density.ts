import { InputError } from '../errors.js';
import type { Fraction } from '../exact/fraction.js';
import { readNested } from '../formats/density/arrays/nested.js';
import type { Hints } from '../formats/density/hints.js';
import { entriesOfMatrix } from '../formats/density/matrix.js';
import { INDEX_ORDERS } from '../formats/numpy/diagonals.js';
import { coordinateCount } from '../models/slater/models.js';
import { SPIN_ORDERS, SPINS } from '../models/slater/spins.js';
import type { SlaterSystem } from '../models/slater/system.js';
import { DEFAULT_TOLERANCE } from '../tools/check/defaults.js';
import { validateRoughTrace, type Leeway } from '../tools/check/readings/off-trace.js';
import type { Reading, Rival } from '../tools/check/readings/rival.js';
import { validateCheckSize } from '../tools/check/sizes.js';
import { readArray, readEntry, readRow, readSystem, validateChoice, wrong } from './arguments.js';

/** The arguments that `check` and `nearest` share. */
export function readQuestion(
  given: SlaterSystem,
  density: unknown,
  options: Hints & { readonly tolerance?: unknown },
): { reading: Reading & { rivals?: readonly Rival[] }; tolerance: Fraction } {
  const system = readSystem(given);
  validateCheckSize(system);
  const tolerance = readEntry(options.tolerance ?? DEFAULT_TOLERANCE, 'tolerance');
  if (tolerance.numerator < 0n) throw wrong('tolerance', 'at least 0', options.tolerance);
  const { indexOrder, spins, firstSpin, rotate, mayBeOffTrace } = options;
  validateChoice(indexOrder ?? 'iijj', 'indexOrder', INDEX_ORDERS);
  validateChoice(spins ?? 'halves', 'spins', SPIN_ORDERS);
  validateChoice(firstSpin ?? 'alpha', 'firstSpin', SPINS);
  if (isRdm(density)) {
    const hints = { ...system, indexOrder, spins, firstSpin, rotate, mayBeOffTrace };
    const reading = readNested(density, hints, tolerance);
    if (!reading.system.spinSummed || system.spinSummed) return { reading, tolerance };
    throw new InputError('this 2-RDM is summed over spins, so its system needs spinSummed: true');
  }
  const ofRdm = Object.entries({ rotate, indexOrder, spins, firstSpin }).find(([, value]) => value);
  if (ofRdm) throw new InputError(`${ofRdm[0]} needs a whole 2-RDM, with four indices`);
  const entries = readTable(density, system, tolerance, mayBeOffTrace ? 'drift' : 'none');
  return { reading: { system, entries }, tolerance };
}

function isRdm(density: unknown): boolean {
  if (!Array.isArray(density)) return typeof density === 'object' && !!density && 'ab' in density;
  const [row] = density as unknown[];
  return Array.isArray(row) && Array.isArray(row[0]);
}

function readTable(
  density: unknown,
  system: SlaterSystem,
  tolerance: Fraction,
  leeway: Leeway,
): readonly Fraction[] {
  const rows = readArray(density, 'density');
  const entries = Array.isArray(rows[0])
    ? entriesOfMatrix(readMatrix(rows, system), system, tolerance, { leeway }).entries
    : readRow(rows, 'density');
  // A wrong size is the first thing to name.
  if (entries.length === coordinateCount(system))
    validateRoughTrace(system, entries, tolerance, leeway);
  return entries;
}

function readMatrix(rows: readonly unknown[], { r, body }: SlaterSystem): Fraction[][] {
  if (body === 3) throw new InputError('density must be a list of triples');
  if (rows.length !== r) throw new InputError(`density must have ${r} rows; got ${rows.length}`);
  return rows.map((row, i) => readRow(row, `density[${i}]`, r));
}
