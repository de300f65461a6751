// The paper's section 2.4: the choice, face by face, among inversion, double description and
// scanning. A face's corank is its number of generators minus its dimension. At corank 0 the echelon
// form is the inverse matrix and double description has nothing left to do; from there its cost
// nearly doubles with each step. No choice made here affects the result, only the time.

import { isLowDimensional } from '../../cone/hull/hull.js';
import { eachSet, type Sets } from '../../kernel/bits.js';
import type { Kernel } from '../../kernel/kernel.js';
import type { Classifier } from '../../symmetry/classifier.js';
import { CLEARING, FACETS, RACE } from '../../tuning.js';
import { bytesPerRay, keyCost } from '../costs.js';
import type { ScanSettings } from '../settings.js';
import type { FaceScan } from '../state/face-scan.js';
import type { ClearingRules } from '../task.js';

/** Tells whether the facets of a whole cone are likely to be listed sooner than they are scanned. */
export function suitsListing(generators: number, dimension: number, groupOrder: bigint): boolean {
  const isLow = isLowDimensional(generators, dimension);
  const usefulOrder = isLow ? RACE.leastUsefulOrderInLowDimension : RACE.leastUsefulOrder;
  return groupOrder < usefulOrder || generators - dimension <= RACE.maxTinyCorank;
}

/** Tells whether the checker could list a whole cone, which has at least the classes of `keys`. */
export function suitsCheckedListing(
  { kernel, classifier, dimension }: { kernel: Kernel; classifier: Classifier; dimension: number },
  keys: Sets,
): boolean {
  let facets = 0;
  for (const key of eachSet(keys, kernel.length)) {
    facets += Number(classifier.orbitSize(key));
    if (facets * kernel.size > RACE.maxCheckedEntries) return false;
  }
  return !isLowDimensional(kernel.size, dimension);
}

/** The rays to allow the double description of facet number `index`, before it is scanned instead. */
export function raysForFacet(settings: ScanSettings, scan: FaceScan, index: number): number {
  const corank = scan.corankOf(index);
  const affordable = affordableRays(settings, scan.corank + 1);
  if (corank <= settings.lightCorank && !isVastlySymmetric(scan, index)) return affordable;
  if (corank > settings.heavyCorank) return Math.min(affordable, FACETS.trialRays);
  // The more symmetric the facet, the sooner its own scan is the quicker way.
  const rays = Math.floor(FACETS.maxFacetRays / scan.symmetriesOf(index) ** 0.4);
  return Math.min(affordable, Math.max(FACETS.trialRays, rays));
}

/** Even a light facet may have millions of ridges, in a few classes that its own scan finds at once. */
export function isVastlySymmetric(scan: FaceScan, index: number): boolean {
  return (
    scan.corankOf(index) > RACE.maxTinyCorank && scan.symmetriesOf(index) >= FACETS.vastStabiliser
  );
}

/** The most unscanned facets among which facet number `index` is cleared without a trial. */
export function maxOpenFacets(settings: ScanSettings, scan: FaceScan, index: number): number {
  const corank = scan.corankOf(index);
  if (corank <= settings.lightCorank || settings.without.includes('clearing')) return 0;
  const growth = CLEARING.growthPerCorank ** (corank - settings.lightCorank - 1);
  return Math.min(
    CLEARING.maxOpenFacets / keyCost(scan.classifier.group.degree),
    CLEARING.breakEvenOpenFacets * growth,
  );
}

export function clearingRules({ without, orbitLength }: ScanSettings): ClearingRules {
  return {
    orbitLength: without.includes('cosets') ? Infinity : orbitLength,
    seeksDeadEnds: !without.includes('dead-ends'),
    usesApexes: !without.includes('apexes'),
  };
}

function affordableRays({ rayBytes }: ScanSettings, columns: number): number {
  return Math.min(2 ** 30, Math.floor(rayBytes / bytesPerRay(columns)));
}
