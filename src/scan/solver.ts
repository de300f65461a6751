import type { Work } from '../exact/work.js';
import { isLowDimensional } from '../cone/exact-double-description.js';
import { ExactFace } from '../cone/exact-face.js';
import { Normals } from '../cone/normals.js';
import { transpose } from '../exact/echelon.js';
import { dot, primitive, type Vector } from '../exact/integers.js';
import { allowance } from '../host/allowance.js';
import { countBits, eachSet, firstBits, membersOf, nameOf, type Bits } from '../kernel/bits.js';
import type { Pointer } from '../kernel/exports.js';
import { Kernel, Overflow, toSlacks, unlessOverflow } from '../kernel/kernel.js';
import { mix } from '../symmetry/automorphisms.js';
import { Classifier } from '../symmetry/classifier.js';
import { Group } from '../symmetry/group.js';
import { Describer } from './describer.js';
import { ExactSolver } from './exact-solver.js';
import type { FaceSolver, Watch } from './face-solver.js';
import { MachineSolver, type MachineCone } from './machine-solver.js';
import { estimateProof, type Nibble } from './proof-size.js';
import type { Job, ListingStep, ProofPart, SolverSetup, Task, TaskResult } from './task.js';
import { Mark, Tracer } from './tracer.js';

/** The faces that stay loaded: enough for the imbedded sequence that a scan is working down. */
const LOADED_FACES = 24;

/** The facets that one probe finds. */
const PROBES = 12;

/** How often a long double description tells how far it has got. */
const REPORT_MILLISECONDS = 1000;

/** The work on each sample of a proof that is being estimated. */
const NIBBLE_MILLISECONDS = 2;

/** A face and its group, ready for work. */
interface LoadedFace {
  readonly members: Bits;
  readonly classifier: Classifier;
  readonly tracer: Tracer;
  readonly machine: MachineSolver | undefined;
  exact?: ExactSolver;
}

/** Does tasks for one cone, one at a time: in machine integers, and in BigInt where they fail. */
export class Solver {
  private readonly kernel: Kernel;
  private readonly generators: readonly Vector[];
  private readonly rows: Vector[];
  private readonly interior: Vector;
  private readonly machineCone: MachineCone | undefined;
  private exactCone: ExactFace | undefined;
  private readonly keyBytes: number | undefined;
  /** The least recently used comes first. */
  private readonly loaded = new Map<string, LoadedFace>();
  private describer: Describer | undefined;

  constructor(
    private readonly setup: SolverSetup,
    private readonly onStep?: (step: ListingStep) => void,
  ) {
    const { cone, bigint, keyBytes } = setup;
    this.kernel = new Kernel(cone.generators.length);
    this.keyBytes = keyBytes && Math.min(keyBytes, allowance().kernelBytes / 4);
    this.generators = cone.generators;
    this.rows = transpose(cone.generators);
    this.interior = primitive(cone.generators.map((generator) => dot(cone.interior, generator)));
    this.machineCone = bigint ? undefined : unlessOverflow(() => this.loadCone());
  }

  /** A job of several parts returns early once `milliseconds` have passed. */
  *solve(task: Task, milliseconds: number): Work<TaskResult> {
    const face = this.load(task);
    const start = performance.now();
    const keys = this.kernel.newTable();
    face.tracer.reset(!!task.isTraced);
    const outcome = yield* this.perform(
      task.job,
      face,
      keys,
      Math.max(milliseconds, task.milliseconds ?? 0),
    );
    const trace = task.isTraced ? face.tracer.tokens() : undefined;
    return {
      keys: this.kernel.takeTable(keys),
      trace,
      milliseconds: performance.now() - start,
      ...outcome,
    };
  }

  private *perform(
    job: Job,
    face: LoadedFace,
    keys: Pointer,
    milliseconds: number,
  ): Work<Omit<TaskResult, 'keys' | 'milliseconds'>> {
    const deadline = performance.now() + milliseconds;
    switch (job.kind) {
      case 'convert':
        return (yield* this.neighbours(face, undefined, job.maxRays, keys))
          ? {}
          : { gaveUp: 'room' };
      case 'probe':
        yield* this.probe(face, job.facet, keys, deadline);
        return {};
      case 'scan': {
        let scanned = 0;
        for (const facet of eachSet(job.facets, this.kernel.length)) {
          const limit = performance.now() + (job.maxMilliseconds ?? Infinity);
          const fits = yield* this.neighbours(face, facet, job.maxRays, keys, limit);
          if (!fits) return { scanned, gaveUp: performance.now() > limit ? 'time' : 'room' };
          face.tracer.mark(Mark.end);
          scanned++;
          if (performance.now() > deadline) break;
          yield;
        }
        return { scanned };
      }
      case 'rotate':
        yield* this.exactly(face, (solver) => solver.rotate(job.facet, job.ridges, keys));
        return {};
      case 'describe':
        this.describer ??= this.newDescriber(face.classifier.group);
        return { description: yield* this.describer.describe(job.keys, job.wantsNormals) };
      case 'clear': {
        const rest = yield* clear(face, job.part, job.rules, milliseconds, keys);
        return rest ? { rest } : { gaveUp: 'room' };
      }
      case 'estimate': {
        const nibble: Nibble = (part) => clear(face, part, job.rules, NIBBLE_MILLISECONDS, keys);
        const end = performance.now() + job.milliseconds;
        const estimate = yield* estimateProof(job.parts, this.kernel.length, nibble, end);
        return estimate < Infinity ? { estimate } : {};
      }
    }
  }

  private *neighbours(
    face: LoadedFace,
    facet: Bits | undefined,
    maxRays: number,
    keys: Pointer,
    deadline = Infinity,
  ): Work<boolean> {
    let nextReport = performance.now() + REPORT_MILLISECONDS;
    const watch: Watch = (step) => {
      const now = performance.now();
      if (now > nextReport) {
        this.onStep?.(step);
        nextReport = now + REPORT_MILLISECONDS;
      }
      return now <= deadline;
    };
    return isLowDimensional(countBits(facet ?? face.members), this.rows.length)
      ? yield* (yield* this.exactSolver(face)).neighbours(facet, maxRays, keys, watch)
      : yield* this.exactly(face, (solver) => solver.neighbours(facet, maxRays, keys, watch));
  }

  private *probe(
    face: LoadedFace,
    facet: Bits | undefined,
    keys: Pointer,
    deadline: number,
  ): Work<void> {
    const members = facet ?? face.members;
    const generators = membersOf(members);
    for (let attempt = 0; attempt < Math.min(PROBES, generators.length); attempt++) {
      const turns = mix(generators.length, attempt) >>> 0;
      const avoided = generators[turns % generators.length];
      const found = yield* this.exactly(face, (solver) =>
        solver.someFacet(members, avoided, turns),
      );
      if (facet) yield* this.exactly(face, (solver) => solver.rotate(facet, found, keys));
      else face.classifier.classify(found, keys);
      if (performance.now() > deadline) break;
    }
  }

  /** Does `action` in machine integers, and all over again in BigInt if one overflows. */
  private *exactly<T>(face: LoadedFace, action: (solver: FaceSolver) => Work<T>): Work<T> {
    const result = yield* inMachineIntegers(face, action);
    return result ? result.value : yield* action(yield* this.exactSolver(face));
  }

  private *exactSolver(face: LoadedFace): Work<ExactSolver> {
    const { kernel, interior } = this;
    this.exactCone ??= yield* ExactFace.of(this.rows, firstBits(kernel.size));
    face.exact ??= new ExactSolver(
      kernel,
      yield* this.exactCone.subface(face.members),
      this.generators,
      interior,
      face.classifier,
      face.tracer,
    );
    return face.exact;
  }

  /** It has a classifier of its own, since that of a face may be unloaded. */
  private newDescriber(group: Group): Describer {
    const { kernel } = this;
    const { cone, view = {}, bigint } = this.setup;
    return new Describer(
      kernel,
      new Classifier(kernel, group),
      view,
      new Normals(cone.generators, view.functionals, bigint),
    );
  }

  private loadCone(): MachineCone {
    const { kernel, rows } = this;
    const interior = kernel.lend(toSlacks([this.interior]), (row) => kernel.call.newRow(row));
    return { face: kernel.newFace(rows, firstBits(kernel.size)), interior };
  }

  private load({ face: members, group }: Task): LoadedFace {
    const { kernel, machineCone, loaded } = this;
    const name = nameOf(members);
    let face = loaded.get(name);
    if (face && !face.classifier.group.isDescribedBy(group)) face = void unload(face);
    if (!face) {
      const classifier = new Classifier(kernel, new Group(kernel.size, group));
      if (this.keyBytes && countBits(members) === kernel.size) {
        kernel.call.setRememberedBytes(classifier.search, this.keyBytes);
      }
      const tracer = new Tracer(kernel, classifier);
      const machine =
        machineCone &&
        unlessOverflow(() => new MachineSolver(kernel, machineCone, members, classifier, tracer));
      face = { members, classifier, tracer, machine };
    }
    loaded.delete(name);
    loaded.set(name, face);
    for (const [oldName, old] of [...loaded].slice(0, -LOADED_FACES)) {
      unload(old);
      loaded.delete(oldName);
    }
    return face;
  }
}

function unload({ machine, tracer, classifier }: LoadedFace): void {
  machine?.free();
  tracer.free();
  classifier.free();
}

/** Clearing is only a short cut, so after an overflow the facet is simply scanned. */
function* clear(
  face: LoadedFace,
  ...args: Parameters<MachineSolver['clear']>
): Work<ProofPart[] | undefined> {
  return (yield* inMachineIntegers(face, (solver) => solver.clear(...args)))?.value;
}

/** Undefined if the face, or anything that `action` computes, does not fit. */
function* inMachineIntegers<T>(
  { machine }: LoadedFace,
  action: (solver: MachineSolver) => Work<T>,
): Work<{ value: T } | undefined> {
  try {
    return machine && { value: yield* action(machine) };
  } catch (error) {
    if (error instanceof Overflow) return undefined;
    throw error;
  }
}
