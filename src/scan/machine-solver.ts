import type { Work } from '../exact/work.js';
import { eachSet, nameOf, type Bits, type Sets } from '../kernel/bits.js';
import type { Pointer } from '../kernel/exports.js';
import type { Kernel } from '../kernel/kernel.js';
import type { Classifier } from '../symmetry/classifier.js';
import type { FaceSolver } from './face-solver.js';
import { keyCost } from './strategy.js';
import type { ProofPart } from './task.js';
import type { Tracer } from './tracer.js';

/** The work between two pauses, a few tens of milliseconds. */
const PAIRS_PER_STEP = 1e8;
const RAYS_PER_STEP = 30_000;

/** A clearing measures its work in eliminations, so that it needs no clock. */
const ELIMINATIONS_PER_MILLISECOND = 600;

/** The most entries, over all its elements, of a stabiliser that a clearing lists. */
const MAX_STABILISER_ITEMS = 2 ** 23;

/** The cone in the kernel's memory: its Face, and the Row of its interior functional. */
export interface MachineCone {
  readonly face: Pointer;
  readonly interior: Pointer;
}

/** Works in the kernel. Any method, and the constructor, may throw `Overflow`. */
export class MachineSolver implements FaceSolver {
  private readonly face: Pointer;
  private readonly stabiliser: Pointer;
  private openOrbits = new Map<string, Sets>();

  constructor(
    private readonly kernel: Kernel,
    private readonly cone: MachineCone,
    private readonly members: Bits,
    private readonly classifier: Classifier,
    private readonly tracer: Tracer,
  ) {
    this.face = this.subface(cone.face, members);
    kernel.call.confine(this.face);
    const maxOrder = Math.floor(MAX_STABILISER_ITEMS / kernel.size);
    this.stabiliser = kernel.call.newStabiliser(classifier.search, maxOrder);
  }

  *neighbours(members: Bits | undefined, maxRays: number, keys: Pointer): Work<boolean> {
    const { kernel, face } = this;
    const { call } = kernel;
    const facet = this.subface(face, members ?? this.members);
    const rays = call.newRays(facet, face);
    try {
      for (;;) {
        const finished = call.advanceRays(rays, PAIRS_PER_STEP, maxRays);
        kernel.checkOverflow();
        if (finished) break;
        if (call.rayCount(rays) > maxRays) return false;
        yield;
      }
      const count = call.rayCount(rays);
      const step = Math.ceil(RAYS_PER_STEP / keyCost(kernel.size));
      for (let start = 0; start === 0 || start < count; start += step) {
        if (start > 0) yield;
        const end = Math.min(count, start + step);
        call.classifyRays(rays, start, end, facet, this.tracer.address, keys);
      }
      return true;
    } finally {
      call.freeRays(rays);
      call.freeFace(facet);
    }
  }

  *rotate(members: Bits, ridges: Sets, keys: Pointer): Work<void> {
    const { kernel, face, classifier } = this;
    const facet = this.subface(face, members);
    const count = ridges.length / kernel.length;
    kernel.lend(ridges, (address) =>
      kernel.call.rotateAbout(address, count, facet, face, classifier.search, keys),
    );
    kernel.call.freeFace(facet);
    kernel.checkOverflow();
    yield;
  }

  *someFacet(members: Bits, avoided: number, turns: number): Work<Bits> {
    const { kernel } = this;
    const face = this.subface(this.face, members);
    const facet = kernel.lend(members, (target) => {
      kernel.call.someFacet(target, face, this.cone.interior, avoided, turns);
      return kernel.read(Uint32Array, target, kernel.length);
    });
    kernel.call.freeFace(face);
    kernel.checkOverflow();
    yield;
    return facet;
  }

  /** Works on a proof for about the given time, and returns what is left of it. */
  *clear(part: ProofPart, milliseconds: number, witnesses: Pointer): Work<ProofPart[]> {
    const { kernel, face, cone, stabiliser } = this;
    const { call, length } = kernel;
    const lists = 'facet' in part ? yield* this.orbitsOf(part.openClasses) : [part.open];
    const open = kernel.store(lists);
    const count = lists.reduce((sum, sets) => sum + sets.length, 0) / length;
    const budget = (milliseconds * ELIMINATIONS_PER_MILLISECOND) / keyCost(kernel.size);
    const clearing = call.newClearing(
      face,
      cone.interior,
      stabiliser,
      this.tracer.address,
      witnesses,
      budget,
    );
    if ('facet' in part) {
      kernel.lend(part.facet, (facet) => call.beginClearing(clearing, facet, open, count));
    } else {
      const depth = part.faces.length / length;
      kernel.lend(part.faces, (faces) => call.resumeClearing(clearing, faces, depth, open, count));
    }
    const rest = Array.from({ length: call.deferredCount(clearing) / 2 }, (_, i) => ({
      faces: kernel.readSets(call.deferredList(clearing, 2 * i)),
      open: kernel.readSets(call.deferredList(clearing, 2 * i + 1)),
    }));
    call.release(open);
    call.freeClearing(clearing);
    kernel.checkOverflow();
    return rest;
  }

  free(): void {
    this.kernel.call.freeFace(this.face);
    this.kernel.call.freeStabiliser(this.stabiliser);
  }

  /** Each proof has nearly the same open classes as the one before, whose orbits are kept. */
  private *orbitsOf(classes: Sets): Work<Sets[]> {
    const orbits = new Map<string, Sets>();
    for (const key of eachSet(classes, this.kernel.length)) {
      orbits.set(nameOf(key), this.openOrbits.get(nameOf(key)) ?? this.classifier.orbits(key));
      yield;
    }
    this.openOrbits = orbits;
    return [...orbits.values()];
  }

  private subface(parent: Pointer, members: Bits): Pointer {
    const { kernel } = this;
    const face = kernel.lend(members, (address) => kernel.call.subface(parent, address));
    try {
      kernel.checkOverflow();
    } catch (error) {
      kernel.call.freeFace(face);
      throw error;
    }
    return face;
  }
}
