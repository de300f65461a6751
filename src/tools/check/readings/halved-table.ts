import { approximate } from '../../../exact/decimal.js';
import { fraction, type Fraction } from '../../../exact/fraction.js';
import type { Deadline } from '../../../host/deadline.js';
import { layoutOf, spaceOf } from '../../../models/slater/models.js';
import type { SlaterSystem } from '../../../models/slater/system.js';
import { hasLoops, hasOnlyPairs, pairsOf } from '../../../symmetry/relabelling/layout.js';
import { normalisationsOf, plausibleAmong, scaleOf } from './normalisation.js';
import { checkRival } from './rival.js';

/**
 * The larger N for which some pairs fail, if they could as well have been taken from a 2-RDM whose
 * trace is N(N-1)/2.
 */
export async function failingCountIfHalved(
  system: SlaterSystem,
  entries: readonly Fraction[],
  tolerance: Fraction,
  deadline: Deadline,
): Promise<number | undefined> {
  const n = Number(system.n);
  const candidates = normalisationsOf(n * (n - 1));
  if (candidates.length < 2 || !hasOnlyPairs(layoutOf(system))) return undefined;
  const evidence = { pairs: roughMatrix(system, entries), capacity: spaceOf(system).capacity };
  const halved = plausibleAmong(candidates, evidence).find((each) => scaleOf(each) === 2);
  if (!halved) return undefined;
  const doubled = entries.map(({ numerator, denominator }) =>
    fraction(2n * numerator, denominator),
  );
  const rival = { system: { ...system, n: halved.n }, entries: doubled };
  const verdict = await checkRival(rival, tolerance, { deadline });
  return verdict?.representable === false ? halved.n : undefined;
}

/** With <n_j(n_j-1)> on the diagonal, as in a 2-RDM. */
function roughMatrix(system: SlaterSystem, entries: readonly Fraction[]): number[][] {
  const { r } = system;
  const matrix = Array.from({ length: r }, () => new Array<number>(r).fill(0));
  pairsOf(r, hasLoops(layoutOf(system))).forEach(([j, k], i) => {
    const value = approximate(entries[i].numerator, entries[i].denominator);
    matrix[j][k] += value;
    matrix[k][j] += value;
  });
  return matrix;
}
