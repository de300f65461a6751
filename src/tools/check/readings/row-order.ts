import { exceeds, fraction, type Fraction } from '../../../exact/fraction.js';
import type { Deadline } from '../../../host/deadline.js';
import { layoutOf } from '../../../models/slater/models.js';
import type { SlaterSystem } from '../../../models/slater/system.js';
import { hasOnlyPairs, tuplesOf } from '../../../symmetry/relabelling/layout.js';
import { checkRival } from './rival.js';

/**
 * Whether a list is representable if it runs along the rows of the upper triangle, as NumPy's
 * `triu_indices` does, in cases where that differs from coordinate order.
 */
export async function passesInRowOrder(
  system: SlaterSystem,
  list: readonly Fraction[],
  tolerance: Fraction,
  deadline: Deadline,
): Promise<boolean> {
  const layout = layoutOf(system);
  if (!hasOnlyPairs(layout)) return false;
  const pairs = tuplesOf(layout);
  const byRows = pairs.toSorted(([j, k], [l, m]) => j - l || k - m);
  const entryOf = new Map(byRows.map((pair, i) => [pair, list[i]]));
  const density = pairs.flatMap((pair) => entryOf.get(pair) ?? []);
  // No order mends a negative entry, and the test would take as long as the first.
  const isHopeless = list.some((entry) =>
    exceeds(fraction(-entry.numerator, entry.denominator), tolerance),
  );
  if (isHopeless || density.every((entry, i) => entry === list[i])) return false;
  const verdict = await checkRival({ system, entries: density }, tolerance, { deadline });
  return !!verdict?.representable;
}
