import { InputError } from '../../../errors.js';
import type { Fraction } from '../../../exact/fraction.js';
import { describeSystem } from '../../../models/slater/models.js';
import type { SlaterSystem } from '../../../models/slater/system.js';
import { checkDensity, type Request } from '../representability.js';
import type { Rdm } from '../rotation/rdm.js';
import type { Verdict } from '../verdict.js';

/** One way to understand some data. It has its whole 2-RDM just if the orbitals are to be rotated. */
export interface Reading {
  readonly system: SlaterSystem;
  readonly entries: readonly Fraction[];
  readonly rdm?: Rdm;
}

/** Another reading of a file, which nothing in it rules out. A verdict must hold for both. */
export interface Rival extends Reading {
  /** What it assumes, as a clause. */
  readonly premise: string;
  /** The options that choose between the two. */
  readonly choice: string;
  /** It is so unlikely that it casts doubt only on a no. */
  readonly isRemote?: boolean;
}

/** Refuses a verdict if another plausible reading gets the other one. */
export async function refuseDisputed(
  { system, rivals = [] }: Reading & { readonly rivals?: readonly Rival[] },
  verdict: Verdict,
  tolerance: Fraction,
  request: Request,
): Promise<void> {
  if (verdict.representable === undefined) return;
  for (const rival of rivals) {
    if (rival.isRemote && verdict.representable) continue;
    const other = await checkRival(rival, tolerance, {
      ...request,
      cuts: undefined,
      trail: undefined,
    });
    if (!other || other.representable === verdict.representable) continue;
    throw new InputError(
      `this is ${inWords(verdict, system)}, but if ${rival.premise} it is ` +
        `${inWords(other, rival.system)}; give ${rival.choice}`,
    );
  }
}

/** The verdict under another reading. Undefined if that is itself refused, and so casts no doubt. */
export async function checkRival(
  { system, entries, rdm }: Reading,
  tolerance: Fraction,
  request: Request,
): Promise<Verdict | undefined> {
  try {
    return await checkDensity(system, entries, tolerance, { ...request, rdm });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function inWords({ representable }: Verdict, system: SlaterSystem): string {
  if (representable === undefined) return `undecided for ${describeSystem(system)}`;
  return `${representable ? '' : 'not '}representable by ${describeSystem(system)}`;
}
