import type { Pointer } from '../kernel/exports.js';
import { Kernel } from '../kernel/kernel.js';
import type { Rows } from '../storage/rows.js';

/** A line of output without its end; or else bytes, which are written as they are. */
export type Line = string | Uint8Array;

/** The entries that the kernel is given at a time, and ample memory for them. */
const BATCH_ENTRIES = 2 ** 16;
const KERNEL_BYTES = 2 ** 26;

/** A list with no more entries than this is written sooner than a kernel starts. */
const FEW_ENTRIES = 5000;

/** The longest text of a machine integer, and the character after it. */
const MAX_ENTRY_BYTES = 12;

/** What a line has before and after the entries of a row, in ASCII. */
export type Margins = (rows: Rows, index: number) => readonly [before: string, after: string];

/** Writes rows as lines of decimal numbers. */
export class RowText {
  private written = 0;
  private printer: { kernel: Kernel; digits: Pointer } | undefined;

  /** `separator` is one character. */
  constructor(
    private readonly separator: string,
    private readonly margins: Margins,
  ) {}

  lines(rows: Rows): Line[] {
    const { entries, count, width } = rows;
    const lines: Line[] = [];
    if (
      entries instanceof Int32Array &&
      (this.printer || (this.written += entries.length) > FEW_ENTRIES)
    ) {
      const step = Math.ceil(BATCH_ENTRIES / width);
      for (let first = 0; first < count; first += step) {
        lines.push(this.bytesOf(rows, entries, first, Math.min(count, first + step)));
      }
      return lines;
    }
    for (let index = 0; index < count; index++) {
      const [before, after] = this.margins(rows, index);
      lines.push(
        before + entries.slice(index * width, (index + 1) * width).join(this.separator) + after,
      );
    }
    return lines;
  }

  private bytesOf(rows: Rows, entries: Int32Array, first: number, end: number): Uint8Array {
    const { width } = rows;
    const runs: number[] = [];
    let texts = '';
    let room = (end - first) * width * MAX_ENTRY_BYTES;
    for (let index = first, last; index < end; index++) {
      const margins = this.margins(rows, index);
      if (margins !== last) {
        runs.push(0, margins[0].length, margins[1].length);
        texts += margins[0] + margins[1];
        last = margins;
      }
      runs[runs.length - 3]++;
      room += margins[0].length + margins[1].length;
    }
    const { kernel, digits } = (this.printer ??= newPrinter());
    const separator = this.separator.charCodeAt(0);
    const target = kernel.call.allocate(room);
    const length = kernel.lend(entries.subarray(first * width, end * width), (numbers) =>
      kernel.lend(Int32Array.from(runs), (runsAt) =>
        kernel.lend(Buffer.from(texts, 'latin1'), (textsAt) =>
          kernel.call.writeLines(
            target,
            numbers,
            width,
            separator,
            digits,
            runsAt,
            runs.length / 3,
            textsAt,
          ),
        ),
      ),
    );
    const bytes = kernel.read(Uint8Array, target, length);
    kernel.call.release(target);
    return bytes;
  }
}

function newPrinter(): { kernel: Kernel; digits: Pointer } {
  const kernel = new Kernel(0, KERNEL_BYTES);
  return { kernel, digits: kernel.call.newDigits() };
}

/** Margins that depend on a row's orbit size and incidence alone, which the next row often shares. */
export function marginsOfClass(
  write: (orbitSize: bigint, incidence: number) => ReturnType<Margins>,
): Margins {
  let last = { orbitSize: 0n, incidence: -1, margins: write(0n, -1) };
  return (rows, index) => {
    const orbitSize = rows.orbitSize(index);
    const incidence = rows.incidence(index);
    if (orbitSize !== last.orbitSize || incidence !== last.incidence) {
      last = { orbitSize, incidence, margins: write(orbitSize, incidence) };
    }
    return last.margins;
  };
}
