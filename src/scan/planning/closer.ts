import { countBits } from '../../kernel/bits.js';
import { CORNERS } from '../../tuning.js';
import type { ScanSettings } from '../settings.js';
import type { FaceScan } from '../state/face-scan.js';
import type { Assignment } from '../task.js';
import type { Desk } from './prover.js';

/**
 * Decides when to try the corner test on one face. It ends a scan whose last classes are few and very
 * heavy, as the bounds of a 0/1 polytope are. No clearing of those could finish.
 */
export class Closer {
  isRunning = false;
  /** The last attempt that failed: its number of open classes, and the time that was not enough. */
  private failed = { classes: Infinity, milliseconds: 0 };
  private scanningTime = 0;
  /** What that was at the first attempt on so few classes. */
  private stuckSince = 0;

  constructor(
    private readonly scan: FaceScan,
    private readonly settings: ScanSettings,
    private readonly desk: Pick<Desk, 'assign'>,
  ) {}

  scanned(milliseconds: number): void {
    this.scanningTime += milliseconds;
  }

  next(): Assignment | undefined {
    const { scan, settings, failed } = this;
    const { classes } = scan;
    if (this.isRunning || !this.isAllowed()) return undefined;
    // The classes that are being worked on may be left out, since the result can wait for them.
    const open = [[...classes.unscanned()], [...classes.waiting()]].find((some) =>
      this.isPromising(some),
    );
    if (!open) return undefined;
    if (open.length < failed.classes) this.stuckSince = this.scanningTime;
    const maxMilliseconds = Math.max(
      CORNERS.leastMilliseconds,
      Math.min(CORNERS.shareOfPast * this.scanningTime, CORNERS.maxBlindMilliseconds),
      this.scanningTime - this.stuckSince,
      ...Array.from(scan.proofs.values(), (proof) =>
        open.includes(proof.index) ? CORNERS.shareOfFuture * (proof.left ?? 0) : 0,
      ),
    );
    if (open.length >= failed.classes && maxMilliseconds < CORNERS.growth * failed.milliseconds)
      return undefined;
    this.isRunning = true;
    const openClasses = scan.keysOf(open);
    const job = {
      kind: 'close',
      openClasses,
      maxBytes: settings.rayBytes,
      maxMilliseconds,
    } as const;
    return this.desk.assign(job, ({ gaveUp }) => {
      this.isRunning = false;
      this.failed = {
        classes: open.length,
        milliseconds: gaveUp === 'time' ? maxMilliseconds : Infinity,
      };
      if (!gaveUp) scan.closed = new Set(open);
    });
  }

  private isAllowed(): boolean {
    const { scan, settings } = this;
    const { classes, dimension } = scan;
    return (
      classes.scanned.length > 0 &&
      classes.unscannedCount <= CORNERS.maxOpenClasses &&
      !scan.closed &&
      !settings.without.some((cut) => cut === 'corners' || cut === 'skipping') &&
      dimension >= 4 &&
      countBits(scan.members) >= settings.cornerGenerators * dimension &&
      scan.generatorOrbits.length <= CORNERS.maxCorners
    );
  }

  private isPromising(open: readonly number[]): boolean {
    const { scan, settings } = this;
    if (open.length === 0 || scan.facetsIn(open, CORNERS.maxOpenFacets) === Infinity) return false;
    const incidencesOf = (index: number): number =>
      scan.facetsIn([index], Infinity) * scan.classes.incidence(index);
    const incidences = open.reduce((sum, index) => sum + incidencesOf(index), 0);
    return incidences / countBits(scan.members) <= settings.cornerFacets * scan.dimension;
  }
}
