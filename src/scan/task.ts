// The unit of work. A task is plain data and depends on nothing but the cone, so any thread or
// machine can do it, and doing it twice is harmless.

import type { Functions } from '../checker/face.js';
import type { ConeHints } from '../checker/header.js';
import type { Batch, Findings } from '../checker/judge.js';
import type { Cone } from '../cone/cone.js';
import type { Lack, ListingStep } from '../cone/hull/hull.js';
import type { Bits, Sets } from '../kernel/bits.js';
import { TRIVIAL_GROUP, type GroupDescription } from '../symmetry/group.js';
import type { Description, View } from './describer.js';
import type { ShortCut } from './settings.js';
import type { KeyTable } from './state/key-table.js';

/** What a solver must know before its first task. */
export interface SolverSetup {
  readonly cone: Cone;
  readonly without?: readonly ShortCut[];
  /** The memory for those keys of the cone's own facets that were dear to find. */
  readonly keyBytes?: number;
  readonly view?: View;
  /** As in `ScanSettings`. */
  readonly closeUpGenerators?: number;
  /** The checker's own form of the cone, if steps are to be judged. */
  readonly whole?: Functions;
}

/** For a setup whose tasks are all the checker's. */
export const NO_CONE: Cone = { generators: [], interior: [] };

/** A step in the scan of `face`, whose facets are wanted up to `group`. */
export interface Task {
  readonly face: Bits;
  readonly group: GroupDescription;
  readonly job: TaskJob;
  /** The job is to give its reasons, as steps of a proof. */
  readonly isTraced?: boolean;
  /** The face and its group for the checker, if that is to judge those steps at once. */
  readonly hints?: ConeHints;
  /** The keys that it finds are those of the source's `known`, and may be left out if they are there. */
  readonly isAtRoot?: boolean;
  /** A job of several parts goes on for at least this long. */
  readonly milliseconds?: number;
}

/** A task that needs nothing of the engine. */
export function judgingTask(batch: Batch): Task {
  return { face: new Uint32Array(0), group: TRIVIAL_GROUP, job: { kind: 'judge', batch } };
}

/** A task, and what to do with its result. */
export interface Assignment {
  readonly task: Task;
  accept(result: TaskResult): void;
}

/** Hands out tasks. It does none of the heavy work itself, and never waits. */
export interface TaskSource {
  readonly isComplete: boolean;
  /** It has reached a limit of the user's, and so may run out of tasks before it is complete. */
  readonly isCapped?: boolean;
  readonly known?: KeyTable;
  /** A task for one of `lanes` solvers, unless the rest waits for tasks under way, or for a reader. */
  next(lanes: number): Assignment | undefined;
  observe?(step: ListingStep): void;
}

export type TaskJob =
  /** List all the facets at once. If time runs out, the same solver can go on with a further job. */
  | { readonly kind: 'convert'; readonly maxBytes: number; readonly maxMilliseconds: number }
  /** Find a few facets: neighbours of `facet` if there is one, and otherwise any. */
  | { readonly kind: 'probe'; readonly facet?: Bits }
  /** Find the ridges of each facet by double description, and rotate about them all. */
  | {
      readonly kind: 'scan';
      readonly facets: Sets;
      readonly maxRays: number;
      readonly maxMilliseconds?: number;
    }
  /** Rotate about ridges that a scan of the facet itself has found. */
  | { readonly kind: 'rotate'; readonly facet: Bits; readonly ridges: Sets }
  /** Work out what is printed of some classes of the cone's own facets. */
  | { readonly kind: 'describe'; readonly keys: Sets; readonly wantsNormals: boolean }
  /** Go on with the proof that some facet has no unknown neighbour. */
  | { readonly kind: 'clear'; readonly part: ProofPart; readonly rules: ClearingRules }
  /** Try the corner test: that every facet is known once all but these classes are scanned. */
  | {
      readonly kind: 'close';
      readonly openClasses: Sets;
      readonly maxBytes: number;
      readonly maxMilliseconds: number;
    }
  /** Have the checker judge some steps of a stored certificate. */
  | { readonly kind: 'judge'; readonly batch: Batch }
  /** Spend about so many `milliseconds` on finding out how long these parts of a proof would take. */
  | {
      readonly kind: 'estimate';
      readonly parts: readonly ProofPart[];
      readonly rules: ClearingRules;
      readonly milliseconds: number;
    };

export interface ClearingRules {
  /** An open class with more members than this is searched by cosets, and not listed. */
  readonly orbitLength: number;
  /** A face that needs no descent gets witnesses only for the ridges that matter there. */
  readonly seeksDeadEnds: boolean;
  /** The search for meets passes over those that lack the apex of an open facet. */
  readonly usesApexes: boolean;
}

/** A piece of a clearing; see docs/internals/completeness.md. */
export type ProofPart =
  /** The whole proof for `facet`, given that only `openClasses` are unscanned. */
  { readonly facet: Bits; readonly openClasses: Sets } | InnerPart;

/** What is left of a proof inside the last of a sequence of faces, whose `open` facets are listed. */
export interface InnerPart {
  readonly faces: Sets;
  readonly open: Sets;
}

export interface TaskResult {
  /** The keys of the classes of facets that were met, each once. */
  readonly keys: Sets;
  /** The time that the job took. */
  readonly milliseconds: number;
  /** Of a traced job; see marks.ts. They number a class by its position in `keys`. */
  readonly steps?: readonly Int32Array[];
  /** In their place, what the checker has found them to show, or why it has rejected one. */
  readonly findings?: Findings;
  readonly fault?: string;
  /** The job, or the next facet of a `scan`, needs too much time; or room, for rays or for digits. */
  readonly gaveUp?: Lack;
  /** For `scan`: how many of its facets, from the first, were done in the time allowed. */
  readonly scanned?: number;
  /** For `clear`: the parts that were not done in the time allowed. */
  readonly rest?: readonly ProofPart[];
  /** For `estimate`: in milliseconds, unless a part could not be done. */
  readonly estimate?: number;
  readonly description?: Description;
}
