import type { Watch } from '../../cone/hull/hull.js';
import type { Work } from '../../exact/work.js';
import { allowance } from '../../host/allowance.js';
import { countBits, eachSet, nameOf, type Bits, type Sets } from '../../kernel/bits.js';
import type { Pointer } from '../../kernel/exports.js';
import { Overflow, type Kernel } from '../../kernel/kernel.js';
import type { Classifier } from '../../symmetry/classifier.js';
import { CLEARING } from '../../tuning.js';
import { keyCost, maxStabiliserOrder } from '../costs.js';
import type { ClearingRules, InnerPart, ProofPart } from '../task.js';
import type { FaceSolver } from './face-solver.js';
import type { MachineCone } from './machine-cone.js';
import type { Tracer } from './tracer.js';

/** The work between two pauses, a few tens of milliseconds. */
const PAIRS_PER_STEP = 1e8;
const RAYS_PER_STEP = 30_000;

/** Works in the kernel. Any method, and the constructor, may throw `Overflow`. */
export class MachineSolver implements FaceSolver {
  private readonly face: Pointer;
  private readonly stabiliser: Pointer;
  private readonly openClasses = new Map<string, Pointer>();

  constructor(
    private readonly kernel: Kernel,
    private readonly cone: MachineCone,
    members: Bits,
    classifier: Classifier,
    private readonly tracer: Tracer,
  ) {
    this.face = this.subface(cone.face, members);
    kernel.call.confine(this.face);
    this.stabiliser = kernel.call.newStabiliser(classifier.search, maxStabiliserOrder(kernel.size));
  }

  /**
   * Finds the neighbours of a facet, or given the face itself its facets, by double description. Returns
   * false if that takes more than `maxRays` rays, or `watch` stops it.
   */
  *neighbours(members: Bits, maxRays: number, keys: Pointer, watch: Watch): Work<boolean> {
    const { kernel, face } = this;
    const { call } = kernel;
    const facet = this.subface(face, members);
    const rays = call.newRays(facet, face);
    const total = countBits(members);
    try {
      for (;;) {
        const finished = call.advanceRays(rays, PAIRS_PER_STEP, maxRays);
        kernel.checkOverflow();
        if (finished) break;
        const step = { added: call.addedCount(rays), total, rays: call.rayCount(rays) };
        if (step.rays > maxRays || !watch(step)) return false;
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
    const { kernel, face, tracer } = this;
    const facet = this.subface(face, members);
    const count = ridges.length / kernel.length;
    kernel.lend(ridges, (address) =>
      kernel.call.rotateAbout(address, count, facet, face, tracer.address, keys),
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

  /** Works on a proof for about the given time, and returns what is left of it, or gives up. */
  *clear(
    part: ProofPart,
    rules: ClearingRules,
    milliseconds: number,
    witnesses: Pointer,
  ): Work<InnerPart[] | undefined> {
    const { kernel } = this;
    const { call, length } = kernel;
    if ('faces' in part) {
      const [depth, count] = [part.faces.length / length, part.open.length / length];
      return this.withClearing(rules, milliseconds, witnesses, (clearing) =>
        kernel.lend(part.open, (open) =>
          kernel.lend(part.faces, (faces) =>
            call.resumeClearing(clearing, faces, depth, open, count),
          ),
        ),
      );
    }
    const classes = yield* this.load(part.openClasses, rules.orbitLength);
    const search = kernel.lend(classes, (open) =>
      kernel.lend(part.facet, (facet) =>
        call.newMeetSearch(
          facet,
          this.face,
          this.stabiliser,
          open,
          classes.length,
          rules.usesApexes,
        ),
      ),
    );
    const maxMeets =
      Math.min(CLEARING.maxMeetBytes, allowance().kernelBytes / 8) / part.facet.byteLength;
    const deadline = performance.now() + CLEARING.maxSearchMilliseconds;
    try {
      while (!call.advanceMeetSearch(search)) {
        if (call.meetCount(search) > maxMeets || performance.now() > deadline) return undefined;
        yield;
      }
      return this.withClearing(rules, milliseconds, witnesses, (clearing) =>
        call.beginClearing(clearing, search),
      );
    } finally {
      call.freeMeetSearch(search);
    }
  }

  free(): void {
    for (const open of this.openClasses.values()) this.kernel.call.freeOpenClass(open);
    this.kernel.call.freeFace(this.face);
    this.kernel.call.freeStabiliser(this.stabiliser);
  }

  private withClearing(
    { seeksDeadEnds }: ClearingRules,
    milliseconds: number,
    witnesses: Pointer,
    work: (clearing: Pointer) => void,
  ): InnerPart[] {
    const { kernel, face, cone, stabiliser, tracer } = this;
    const { call } = kernel;
    const budget = (milliseconds * CLEARING.eliminationsPerMillisecond) / keyCost(kernel.size);
    const clearing = call.newClearing(
      face,
      cone.interior,
      stabiliser,
      tracer.address,
      witnesses,
      budget,
      seeksDeadEnds,
    );
    work(clearing);
    const rest = Array.from({ length: call.deferredCount(clearing) / 2 }, (_, i) => ({
      faces: kernel.readSets(call.deferredList(clearing, 2 * i)),
      open: kernel.readSets(call.deferredList(clearing, 2 * i + 1)),
    }));
    call.freeClearing(clearing);
    kernel.checkOverflow();
    return rest;
  }

  /** Each proof has nearly the same open classes as the one before, so they stay in the kernel. */
  private *load(classes: Sets, orbitLength: number): Work<Uint32Array> {
    const { kernel, openClasses, stabiliser } = this;
    const keys = new Map(Array.from(eachSet(classes, kernel.length), (key) => [nameOf(key), key]));
    for (const [name, open] of openClasses) {
      if (keys.has(name)) continue;
      kernel.call.freeOpenClass(open);
      openClasses.delete(name);
    }
    for (const [name, key] of keys) {
      if (openClasses.has(name)) continue;
      const create = (at: Pointer): Pointer =>
        kernel.call.newOpenClass(at, stabiliser, orbitLength);
      openClasses.set(name, kernel.lend(key, create));
      yield;
    }
    return Uint32Array.from(openClasses.values());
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

/** Undefined if there is no such solver, or anything that `action` computes does not fit. */
export function* inMachineIntegers<T>(
  machine: MachineSolver | undefined,
  action: (solver: MachineSolver) => Work<T>,
): Work<{ value: T } | undefined> {
  try {
    return machine && { value: yield* action(machine) };
  } catch (error) {
    if (error instanceof Overflow) return undefined;
    throw error;
  }
}
