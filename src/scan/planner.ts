import { LimitError } from '../errors.js';
import type { Bank } from './bank.js';
import { Chooser } from './chooser.js';
import { Descent } from './descent.js';
import type { FaceScan } from './face-scan.js';
import { Proof, provisionallyOpen } from './proof.js';
import type { ScanSettings } from './settings.js';
import { clearJob, raysForFacet } from './strategy.js';
import type { Assignment, Job, TaskResult } from './task.js';

/** What the planners of one run share. */
export interface Planning {
  readonly settings: ScanSettings;
  readonly bank: Bank;
  plannerOf(scan: FaceScan): Planner;
}

/** A first facet with a higher corank than this is worth a search for a lighter one. */
const MAX_FIRST_CORANK = 8;

const MAX_BATCH = 4096;

/**
 * The paper's section 2.2, scanning: decides what to do next in one face. Classes are taken lowest
 * incidence first, so that the dear ones come last, when a proof can often stand in for their scan.
 */
export class Planner {
  /** The rays to allow an attempt at all the facets at once; 0 for no attempt. */
  directRays = 0;
  /** How many more classes may be taken up. */
  scansLeft = Infinity;
  private readonly descents = new Set<Descent>();
  /** A conversion or a probe is under way, and what follows depends on its result. */
  private awaitingResult = false;
  private readonly probed = new Set<number>();
  private readonly chooser: Chooser;
  private batchSize = 4;

  constructor(
    private readonly scan: FaceScan,
    private readonly planning: Planning,
  ) {
    this.chooser = new Chooser(scan, planning.settings);
  }

  /**
   * The next task in this face or below it, for one of `lanes` solvers. Only if `bold` does it take
   * up a heavy class, so that the work already begun anywhere is handed out first.
   */
  next(lanes: number, bold: boolean): Assignment | undefined {
    if (this.scan.complete || this.awaitingResult) return undefined;
    if (this.directRays > 0) return this.convert();
    if (this.scan.classes.count === 0) return this.probe();
    // A proof that is older than the next class cannot hold until that is scanned, and may be dear.
    const lightest = this.scan.classes.lightest();
    return (
      this.takeUpClass(lanes, false) ??
      this.continueProof(({ open }) => lightest === undefined || open.has(lightest)) ??
      this.continueDescent(lanes, bold) ??
      (bold ? (this.takeUpClass(lanes, true) ?? this.continueProof(() => true)) : undefined)
    );
  }

  private takeUpClass(lanes: number, bold: boolean): Assignment | undefined {
    const { scan } = this;
    const { classes } = scan;
    const index = classes.lightest();
    if (index === undefined || this.scansLeft <= 0) return undefined;
    const corank = scan.corankOf(index);
    const isFirst = classes.waitingCount === classes.count;
    if (isFirst && corank > MAX_FIRST_CORANK && !this.probed.has(index)) return this.probe(index);
    if (this.chooser.isLight(index)) return this.scanBatch(corank, lanes);

    if (!bold) return undefined;
    if (!isFirst && this.workUnderWayMaySuffice()) return undefined;
    if (!this.planning.bank.hasClassOf(classes.keys.at(index))) {
      const choice = this.chooser.choose(index);
      if (choice.way === 'clear') return this.beginProof();
      if (choice.way === 'list') return this.scanHeavy(choice.maxMilliseconds);
    }
    this.descend();
    return this.continueDescent(lanes, true);
  }

  /** Tells whether the waiting classes could be skipped once the claimed ones are scanned. */
  private workUnderWayMaySuffice(): boolean {
    const { classes, proofs } = this.scan;
    if (!this.skipping || !this.scan.canSkip(() => classes.waiting())) return false;
    // A proof that is older than a waiting class cannot hold until that class is scanned.
    return [...classes.waiting()].every((i) => provisionallyOpen(proofs.values(), i).length === 0);
  }

  private convert(): Assignment {
    this.awaitingResult = true;
    return this.assign({ kind: 'convert', maxRays: this.directRays }, ({ gaveUp }) => {
      if (gaveUp && this.planning.settings.method === 'dd') {
        throw new LimitError('double description needs more than --max-memory; try --method auto');
      }
      this.awaitingResult = false;
      this.directRays = 0;
      this.scan.complete = !gaveUp;
    });
  }

  private probe(index?: number): Assignment {
    this.awaitingResult = true;
    if (index !== undefined) this.probed.add(index);
    const facet = index === undefined ? undefined : this.scan.keysOf([index]);
    return this.assign({ kind: 'probe', facet }, () => (this.awaitingResult = false));
  }

  /** Takes the lightest class and, if there are enough for all the lanes, more of its corank. */
  private scanBatch(corank: number, lanes: number): Assignment {
    const { scan } = this;
    const { classes } = scan;
    const size = Math.min(this.batchSize, classes.waitingCount / (2 * lanes));
    const batch = [this.claim()];
    for (let next; batch.length < size && this.scansLeft > 0; batch.push(this.claim())) {
      next = classes.lightest();
      if (next === undefined || scan.corankOf(next) > corank || !this.chooser.isLight(next)) break;
    }
    const maxRays = raysForFacet(this.planning.settings, scan, batch[0]);
    const job: Job = { kind: 'scan', facets: scan.keysOf(batch), maxRays };
    return this.assign(job, ({ scanned = 0, gaveUp }) => {
      batch.forEach((index, i) => (i < scanned ? classes.markScanned(index) : this.release(index)));
      if (gaveUp) this.chooser.notListed(batch[scanned], 0, Infinity);
      if (scanned < batch.length) this.batchSize = scanned + 1;
      else if (scanned >= this.batchSize) this.batchSize = Math.min(MAX_BATCH, 2 * scanned);
    });
  }

  private scanHeavy(maxMilliseconds: number): Assignment {
    const { scan, chooser } = this;
    const index = this.claim();
    const maxRays = raysForFacet(this.planning.settings, scan, index);
    const job: Job = { kind: 'scan', facets: scan.keysOf([index]), maxRays, maxMilliseconds };
    return this.assign(job, ({ gaveUp, milliseconds }) => {
      if (gaveUp) {
        chooser.notListed(index, milliseconds, maxMilliseconds);
        this.release(index);
      } else {
        chooser.listed(index, milliseconds);
        scan.classes.markScanned(index);
      }
    });
  }

  private beginProof(): Assignment | undefined {
    const { scan } = this;
    const index = this.claim();
    const open = [
      index,
      ...scan.classes.waiting(),
      ...provisionallyOpen(scan.proofs.values(), index),
    ];
    const whole = { facet: scan.keysOf([index]), openClasses: scan.keysOf(open) };
    scan.proofs.set(index, new Proof({ index, open, parts: [whole] }));
    return this.continueProof((proof) => proof.index === index);
  }

  private continueProof(isDue: (proof: Proof) => boolean): Assignment | undefined {
    const { proofs } = this.scan;
    const proof = [...proofs.values()].find((each) => each.waiting.length > 0 && isDue(each));
    const part = proof?.waiting.pop();
    if (!proof || !part) return undefined;
    proof.running.add(part);
    return this.assign(clearJob(this.planning.settings, part), ({ rest, milliseconds }) => {
      if (proofs.get(proof.index) !== proof) return;
      proof.running.delete(part);
      proof.milliseconds += milliseconds;
      if (rest) {
        proof.waiting.push(...rest);
        if (proof.isFinished) this.chooser.cleared(proof.index, proof.milliseconds);
      } else {
        proofs.delete(proof.index);
        this.chooser.notCleared(proof.index, proof.milliseconds);
        this.release(proof.index);
      }
    });
  }

  private descend(): void {
    const { scan } = this;
    const index = this.claim();
    const banked = this.planning.bank.borrow(scan.keysOf([index]), scan.dimension - 1);
    this.descents.add(new Descent(scan, index, banked.scan, banked.element));
  }

  private continueDescent(lanes: number, bold: boolean): Assignment | undefined {
    for (const descent of this.descents) {
      const assignment = descent.hasRidges
        ? this.rotate(descent)
        : this.planning.plannerOf(descent.child).next(lanes, bold);
      if (assignment) return assignment;
    }
    return undefined;
  }

  private rotate(descent: Descent): Assignment {
    const facet = this.scan.keysOf([descent.index]);
    descent.running++;
    return this.assign({ kind: 'rotate', facet, ridges: descent.takeRidges() }, () => {
      if (--descent.running > 0 || descent.hasRidges) return;
      this.scan.classes.markScanned(descent.index);
      this.descents.delete(descent);
      this.planning.bank.giveBack(descent.child);
    });
  }

  private assign(job: Job, conclude: (result: TaskResult) => void): Assignment {
    const { scan } = this;
    return {
      task: { face: scan.members, group: scan.classifier.group.describe(), job },
      accept: (result) => {
        // A scan that is over, or that the bank has forgotten, has no use for a late result.
        if (scan.complete || scan.classifier.isFreed) return;
        scan.classes.add(result.keys);
        conclude(result);
        // Giving a face back trims the bank, which forgets this scan if nothing waits for it.
        if (scan.classifier.isFreed) return;
        scan.settle(this.skipping);
        if (!scan.complete) return;
        scan.proofs.clear();
        for (const { child } of this.descents) this.planning.bank.giveBack(child);
        this.descents.clear();
      },
    };
  }

  private get skipping(): boolean {
    return !this.planning.settings.without.includes('skipping');
  }

  private claim(): number {
    this.scansLeft--;
    return this.scan.classes.claimLightest();
  }

  private release(index: number): void {
    this.scansLeft++;
    this.scan.classes.release(index);
  }
}
