import { entriesOf, vectorAt } from '../../exact/entries.js';
import type { Vector } from '../../exact/integers.js';
import { Relabelling } from '../../symmetry/relabelling/relabelling.js';

/** The lexicographically largest image of a normal under S_r, and how many images it has. */
export function representative(
  normal: Vector,
  r: number,
  bosons = false,
): { normal: bigint[]; orbitSize: bigint } {
  const { image, orbitSize } = new Relabelling({ r, hasLoops: bosons }).largest(
    entriesOf([normal]),
  );
  return { normal: vectorAt(image, normal.length, 0), orbitSize };
}
