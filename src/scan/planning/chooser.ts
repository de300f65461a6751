import type { Lack } from '../../cone/hull/hull.js';
import { CLEARING } from '../../tuning.js';
import { keyCost, maxStabiliserOrder } from '../costs.js';
import type { ScanSettings } from '../settings.js';
import type { FaceScan } from '../state/face-scan.js';
import { maxOpenFacets } from './strategy.js';

/** What to do with a class that is too heavy to be listed without thought. */
export type Choice =
  | { readonly way: 'list'; readonly maxMilliseconds: number }
  | { readonly way: 'clear' | 'descend' };

/** The weight of the latest measurement in a running mean. */
const LATEST = 0.2;

/**
 * Chooses a method for each heavy class of one face, by what its earlier classes have cost. The time
 * of a double description has a long tail, so it is allowed as long as a clearing should take.
 * No choice affects the result.
 */
export class Chooser {
  private readonly tooManyRays = new Set<number>();
  private readonly tooSlow = new Set<number>();
  private readonly unclearable = new Set<number>();
  /** The loads of the clearings under way that are being timed. */
  private readonly loads = new Map<number, number>();
  /** Running geometric means: of a listing by its corank, and of a clearing for each unit of load. */
  private readonly listingMilliseconds: (number | undefined)[] = [];
  private millisecondsPerLoad = CLEARING.firstMillisecondsPerLoad;

  constructor(
    private readonly scan: FaceScan,
    private readonly settings: ScanSettings,
  ) {}

  isLight(index: number): boolean {
    return this.scan.corankOf(index) <= this.settings.lightCorank && !this.tooManyRays.has(index);
  }

  /** For a class that is waiting. */
  choose(index: number): Choice {
    if (this.hasFewOpenFacets(index)) return { way: 'clear' };
    const load = this.loadOf(index);
    const estimate = load * this.millisecondsPerLoad;
    const listing = this.listingEstimate(this.scan.corankOf(index));
    const hasFailed = this.tooManyRays.has(index) || this.tooSlow.has(index);
    if (estimate < Infinity && (hasFailed || listing > CLEARING.breakEvenTrial * estimate)) {
      this.loads.set(index, load);
      return { way: 'clear' };
    }
    if (this.tooManyRays.has(index)) return { way: 'descend' };
    return { way: 'list', maxMilliseconds: estimate };
  }

  listed(index: number, milliseconds: number): void {
    const corank = this.scan.corankOf(index);
    const means = this.listingMilliseconds;
    means[corank] = blend(means[corank] ?? milliseconds + 1, milliseconds + 1);
  }

  /** A double description gave up. */
  notListed(index: number, milliseconds: number, lack: Lack): void {
    if (lack === 'room') {
      this.tooManyRays.add(index);
    } else {
      this.tooSlow.add(index);
      // How much longer it needed is a guess.
      this.listed(index, 3 * milliseconds);
    }
  }

  cleared(index: number, milliseconds: number): void {
    const load = this.loads.get(index);
    this.loads.delete(index);
    if (load) this.millisecondsPerLoad = blend(this.millisecondsPerLoad, (milliseconds + 1) / load);
  }

  notCleared(index: number, milliseconds: number): void {
    this.unclearable.add(index);
    // It too needed longer.
    this.cleared(index, 3 * milliseconds);
  }

  /** From the highest corank up to this one that has been timed, or 0. */
  private listingEstimate(corank: number): number {
    const known = this.listingMilliseconds.slice(0, corank + 1);
    const timed = known.findLastIndex((mean) => mean !== undefined);
    return (known[timed] ?? 0) * CLEARING.growthPerCorank ** (corank - timed);
  }

  private hasFewOpenFacets(index: number): boolean {
    const { scan } = this;
    if (!this.mayClear(index)) return false;
    const most = maxOpenFacets(this.settings, scan, index);
    if (scan.classes.waitingCount > most / CLEARING.leastMeanClass) return false;
    return scan.facetsIn(scan.classes.waiting(), most) < Infinity;
  }

  /** The open facets up to the symmetries of this one, or Infinity if a clearing is out of reach. */
  private loadOf(index: number): number {
    const { scan, settings } = this;
    const { group } = scan.classifier;
    if (!this.mayClear(index) || settings.without.includes('cosets')) return Infinity;
    if (scan.classes.waitingCount > CLEARING.maxOpenClasses) return Infinity;
    const symmetries = Math.min(scan.symmetriesOf(index), maxStabiliserOrder(group.degree));
    const weight = keyCost(group.degree) / symmetries;
    const open = scan.facetsIn(scan.classes.waiting(), CLEARING.maxLoad / weight);
    return open < CLEARING.leastMeanClass * scan.classes.waitingCount
      ? Infinity
      : CLEARING.baseLoad + open * weight;
  }

  private mayClear(index: number): boolean {
    const { scan, settings } = this;
    return (
      scan.dimension >= 3 &&
      scan.corankOf(index) > settings.lightCorank &&
      !settings.without.includes('clearing') &&
      !this.unclearable.has(index)
    );
  }
}

function blend(mean: number, latest: number): number {
  return mean * (latest / mean) ** LATEST;
}
