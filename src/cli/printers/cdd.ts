import type { Vector } from '../../exact/integers.js';
import { rowWidth } from '../../formats/listing/listing.js';
import { cddLines, PARTIAL_MARK } from '../../formats/polyhedron/cdd-writer.js';
import type { FoundClass } from '../../models/enumeration.js';
import type { FacetClass } from '../../scan/classes.js';
import type { ListOptions } from '../list-options.js';
import { drain, type Printing } from './printing.js';
import { sorted } from './sorting.js';

/** The format begins with the number of rows, so the scan must end before the first is printed. */
export async function printCdd(printing: Printing, { sort }: ListOptions): Promise<void> {
  const { enumeration, subject, tally, stopPrinting, pacer, write } = printing;
  // Not even the kind of the rows is known then.
  if (!tally.hasBegun) return write([PARTIAL_MARK]);
  const { equations, apex } = enumeration;
  const classes: FoundClass[] = [];
  const take = (batch: FoundClass[]): void => {
    for (const found of batch) tally.add(found);
    classes.push(...batch);
  };
  await drain(printing, take, { sortsMembers: sort });
  const { facets, complete } = tally.summary;

  function* rows(): Generator<FacetClass> {
    if (apex) yield apex;
    for (const found of classes) yield* found.members();
  }
  // A Slater inequality has no constant term, which a cdd row must show.
  const lacksConstant = subject.kind === 'slater';
  const lift = (row: Vector): Vector => (lacksConstant ? [0n, ...row] : row);
  function* normals(ordered: Iterable<FacetClass>): Generator<Vector> {
    for (const { normal } of ordered) {
      stopPrinting.throwIfAborted();
      yield lift(normal);
    }
  }
  try {
    const ordered = sort ? await sorted(rows(), pacer) : rows();
    await write(
      cddLines({
        representation: subject.kind === 'generators' ? 'V' : 'H',
        width: rowWidth(subject) + (lacksConstant ? 1 : 0),
        linearities: equations.map(({ normal }) => lift(normal)),
        rowCount: facets + (apex ? 1n : 0n),
        rows: normals(ordered),
        complete,
      }),
    );
  } catch (error) {
    if (error !== stopPrinting.reason) throw error;
    tally.isDrained = false;
    await write([PARTIAL_MARK]);
  }
}
