// From the lines of a text, once all are read, to a density.

import { InputError } from '../../../errors.js';
import type { Fraction } from '../../../exact/fraction.js';
import { attempt, succeeds } from '../../attempt.js';
import { lineError } from '../../lines.js';
import { decodeText } from '../../text.js';
import { ArrayReader } from '../arrays/arrays.js';
import { readDensity, type Density } from '../density.js';
import type { Hints } from '../hints.js';
import { BLOCKS } from '../rdm/blocks.js';
import type { Numbering } from './element-list.js';
import { describeLine, type LineLayout } from './line-layout.js';
import { LineScanner } from './line-scanner.js';

/** No <n_j n_k> of electrons is larger, so a table of theirs has no such index. */
const MAX_TABLE_ENTRY = 4;

export function readListedRdm(scanner: LineScanner, hints: Hints, tolerance: Fraction): Density {
  const isClosed = scanner.finish();
  const { lists, layout, elements } = scanner;
  const { count = 0 } = layout;
  const end = { number: scanner.line };
  if (scanner.isUnbroken && elements > count && elements < count ** 4)
    throw lineError(end, `the file is cut short, after ${elements} of ${count ** 4} elements`);
  const { base, m } = numberingOf(scanner, hints);
  const origin = `lines ${describeLine(layout)} that count from ${base}`;
  const arrays = lists.map((list, i) => ({
    name: BLOCKS[i],
    array: list.toArray({ base, m }, origin, BLOCKS[i] === 'ab'),
  }));
  const densities = attempt(() => new ArrayReader(hints, tolerance).readNamed(arrays));
  const isFilledIn = arrays.some(({ array }) => array.isFilledIn);
  if (densities instanceof InputError) {
    const mayBeCut = !isClosed || (!isFilledIn && scanner.reach < largestIndexOf(scanner));
    if (!mayBeCut) throw densities;
    throw new InputError(`${densities.message}; or is the file cut short at line ${end.number}?`);
  }
  if (!isFilledIn || !densities[0].rdm?.isUnordered) return densities[0];
  throw new InputError(
    '--rotate needs every element of <p+ q r+ s>, since it has fewer symmetries; list the zeros too',
  );
}

/** A short text may as well be a matrix of whole numbers, or a list that is wrapped. If so, it is that. */
export function readListOrTable(
  bytes: Uint8Array,
  layout: LineLayout,
  hints: Hints,
  tolerance: Fraction,
): Density {
  const readList = (scanner: LineScanner, known: Hints): Density => {
    scanner.push(Buffer.from(decodeText(bytes)));
    return readListedRdm(scanner, known, tolerance);
  };
  // What a rotation asks of the file says nothing of its kind.
  const [scanner, plain] = [new LineScanner(layout, false), { ...hints, rotate: false }];
  const listed = attempt(() => readList(scanner, plain));
  const isSound = !(listed instanceof InputError);
  const isPlainlyList = isSound && layout.isLikely && largestIndexOf(scanner) > MAX_TABLE_ENTRY;
  // With leeway for its trace, almost any run of numbers would pass for a list.
  const isTable = (): boolean =>
    succeeds(() => readDensity(bytes, { ...plain, mayBeOffTrace: false }, tolerance)) ||
    !(isSound || layout.isLikely);
  if (!isPlainlyList && isTable()) return readDensity(bytes, hints, tolerance);
  if (listed instanceof InputError) throw listed;
  return hints.rotate ? readList(new LineScanner(layout, true), hints) : listed;
}

/** An orbital that is empty has no line, unless the zeros are listed. */
function numberingOf(scanner: LineScanner, { r, spinSummed, spins }: Hints): Numbering {
  const { lists, layout, elements } = scanner;
  const { count, hasBlocks } = layout;
  const base = lists.some(({ least }) => least === 0) ? 0 : 1;
  const seen = largestIndexOf(scanner) + 1 - base;
  const isFull = elements >= lists.length * seen ** 4;
  const perOrbital = hasBlocks ? (spinSummed ? 1 : 1 / 2) : spinSummed && spins ? 2 : 1;
  const asked = isFull || r === undefined ? 0 : Math.floor(r * perOrbital);
  const m = count ?? Math.max(seen, asked);
  if (base === 0 || seen === m) return { base, m };
  const zero = (i: number): string => `"${hasBlocks ? '0 ' : ''}${i} ${i} ${i} ${i} 0"`;
  throw new InputError(
    `no line has the index 0 or ${m}, so the ${m} orbitals could count from 0 or from 1; add the line ${zero(0)} or ${zero(m)}`,
  );
}

function largestIndexOf({ lists }: LineScanner): number {
  return Math.max(...lists.map(({ largest }) => largest));
}
