import { rowWidth } from '../../formats/listing/listing.js';
import { CddWriter, PARTIAL_MARK } from '../../formats/polyhedron/cdd-writer.js';
import { EXCERPT_NOTICE } from '../../formats/remarks.js';
import { rowsOf } from '../../storage/rows.js';
import { eachMember } from './members.js';
import { drain, type Printing, type PrintOptions } from './printing.js';
import { inOrder, measure, type TakeRows } from './sorting.js';

/** The format begins with the number of rows, so the classes are read twice: to count, then to print. */
export async function printCdd(printing: Printing, options: PrintOptions): Promise<void> {
  const { enumeration, subject, tally, stopPrinting, write } = printing;
  // Not even the kind of the rows is known then.
  if (!tally.hasBegun) return write([PARTIAL_MARK]);
  const { equations, apex } = enumeration;
  tally.isDrained = await measure(printing, options, (sizes) => tally.add(sizes));
  const { facets, complete, isExcerpt } = tally.summary;
  const writer = new CddWriter({
    representation: subject.kind === 'generators' ? 'V' : 'H',
    width: rowWidth(subject),
    lacksConstant: subject.kind === 'slater',
    linearities: equations.map(({ normal }) => normal),
    rowCount: facets + (apex ? 1n : 0n),
    comment: complete ? undefined : isExcerpt ? `* ${EXCERPT_NOTICE}` : PARTIAL_MARK,
  });

  async function produce(take: TakeRows): Promise<void> {
    // An incidence can be dear to count, and this format has none.
    const takeBare: TakeRows = (rows) => take({ ...rows, incidence: () => 0 });
    if (apex) await take(rowsOf([apex]));
    await drain(printing, 'normals', (batch) => eachMember(batch, printing, takeBare));
    stopPrinting.throwIfAborted();
  }
  try {
    stopPrinting.throwIfAborted();
    await write(writer.begin());
    await inOrder(printing, options, produce, (rows) => {
      stopPrinting.throwIfAborted();
      return write(writer.rows(rows));
    });
    await write(writer.end());
  } catch (error) {
    if (error !== stopPrinting.reason) throw error;
    tally.isDrained = false;
    await write([PARTIAL_MARK]);
  }
}
