import type { Work } from '../exact/work.js';
import { exactFacets } from '../cone/exact-double-description.js';
import type { ExactFace } from '../cone/exact-face.js';
import type { Vector } from '../exact/integers.js';
import { eachSet, joinSets, type Bits, type Sets } from '../kernel/bits.js';
import type { Pointer } from '../kernel/exports.js';
import type { Kernel } from '../kernel/kernel.js';
import type { Classifier } from '../symmetry/classifier.js';
import type { FaceSolver, Watch } from './face-solver.js';
import { Mark, type Tracer } from './tracer.js';

/** Works in BigInt; only the bit sets are left to the kernel. */
export class ExactSolver implements FaceSolver {
  constructor(
    private readonly kernel: Kernel,
    private readonly face: ExactFace,
    private readonly generators: readonly Vector[],
    private readonly interior: Vector,
    private readonly classifier: Classifier,
    private readonly tracer: Tracer,
  ) {}

  *neighbours(
    facet: Bits | undefined,
    maxRays: number,
    keys: Pointer,
    watch: Watch,
  ): Work<boolean> {
    const face = facet ? yield* this.face.subface(facet) : this.face;
    const found =
      face.rows.length === 0
        ? []
        : yield* exactFacets(face, this.generators, this.kernel, maxRays, watch);
    if (!found) return false;
    this.tracer.mark(Mark.list);
    if (facet) yield* this.rotateAbout(face, found, keys);
    else this.classifier.classify(joinSets(found), keys);
    return true;
  }

  *rotate(facet: Bits, ridges: Sets, keys: Pointer): Work<void> {
    yield* this.rotateAbout(yield* this.face.subface(facet), eachSet(ridges, facet.length), keys);
  }

  *someFacet(members: Bits, avoided: number, turns: number): Work<Bits> {
    const face = yield* this.face.subface(members);
    return yield* face.someFacet(this.interior, avoided, turns);
  }

  private *rotateAbout(facet: ExactFace, ridges: Iterable<Bits>, keys: Pointer): Work<void> {
    const slack = yield* this.face.slackOf(facet.members);
    for (const ridge of ridges) {
      this.tracer.witness(yield* this.face.rotate(facet, slack, ridge), keys);
      yield;
    }
  }
}
