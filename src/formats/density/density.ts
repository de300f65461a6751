import { InputError } from '../../errors.js';
import type { Fraction } from '../../exact/fraction.js';
import { validateTrace } from '../../models/check/trace.js';
import type { SlaterSystem } from '../../models/slater/system.js';
import { attempt } from '../attempt.js';
import { decodeText } from '../text.js';
import { doubtAboutOrder, doubtAboutSystem } from '../title-doubts.js';
import { readDelimited } from './delimited.js';
import { withoutErrorBars } from './error-bars.js';
import { isJson, readJson } from './json.js';
import { possibleLayouts } from './layout.js';
import { pairsOfMatrix } from './matrix.js';
import { isNpy, readNpy } from './npy.js';
import type { Layout, Table } from './table.js';

const ZIP_SIGNATURE = Buffer.from('PK\x03\x04');
const LEADING_COMMENTS = /^(?:\s*(?:#|\/\/).*\n){1,100}/;

export interface Density {
  /** The exact values, in coordinate order. */
  readonly pairs: readonly Fraction[];
  /** How the file was understood, in words, so that no reading is a silent guess. */
  readonly readAs: string;
  /** Whether the file is a bare list, which cannot show the order of its pairs. */
  readonly isOrderAssumed: boolean;
  readonly warnings: readonly string[];
}

/** Reads a pair density from text, JSON or .npy, which it tells apart by content. */
export function readDensity(bytes: Uint8Array, system: SlaterSystem, tolerance: Fraction): Density {
  const written = readTable(bytes, system);
  if (written.rows.every(({ cells }) => cells.length === 0))
    throw new InputError('no numbers found');
  const table = withoutErrorBars(written, system);
  const layouts = possibleLayouts(table, system);
  const readings = layouts.map((layout) =>
    attempt(() => readLayout(layout, system, tolerance, layouts.length > 1)),
  );
  const density = readings.find((reading) => !(reading instanceof InputError)) ?? readings[0];
  if (density instanceof InputError) throw density;
  const doubts = table.titles.flatMap((title) => [
    doubtAboutSystem(title, system) ?? [],
    (density.isOrderAssumed ? doubtAboutOrder(title, system) : undefined) ?? [],
  ]);
  return { ...density, warnings: [...table.warnings, ...density.warnings, ...doubts.flat()] };
}

function readTable(bytes: Uint8Array, system: SlaterSystem): Table {
  if (isNpy(bytes)) return readNpy(bytes, system);
  if (ZIP_SIGNATURE.equals(bytes.subarray(0, ZIP_SIGNATURE.length))) {
    throw new InputError('this is a zip archive, like .xlsx or .npz; save it as .csv or .npy');
  }
  const text = decodeText(bytes);
  const [comments] = LEADING_COMMENTS.exec(text) ?? [''];
  const rest = text.slice(comments.length);
  if (!isJson(rest)) return readDelimited(text, system);
  const table = readJson(rest, system);
  return { ...table, titles: [...comments.split('\n'), ...table.titles] };
}

/** The trace has to confirm a layout that has rivals, or that takes a missing pair for zero. */
function readLayout(
  layout: Layout,
  system: SlaterSystem,
  tolerance: Fraction,
  hasRivals: boolean,
): Density {
  const { description, omitted, warnings = [], isOrderAssumed = false } = layout;
  try {
    const { pairs, diagonal } =
      'pairs' in layout
        ? { pairs: layout.pairs, diagonal: undefined }
        : pairsOfMatrix(layout.matrix, system, tolerance);
    if (hasRivals || omitted) validateTrace(system, pairs, tolerance);
    const remark = diagonal ? ` with ${diagonal} on the diagonal` : '';
    return { pairs, readAs: description + remark, isOrderAssumed, warnings };
  } catch (error) {
    if (!omitted || !(error instanceof InputError)) throw error;
    throw new InputError(`wrong size: ${omitted}, and zeros do not fill the gap: ${error.message}`);
  }
}
