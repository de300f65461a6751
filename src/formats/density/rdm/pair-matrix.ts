// From the pairs of a 2-RDM, as it holds them, to a density.

import { InputError } from '../../../errors.js';
import { fraction, type Fraction } from '../../../exact/fraction.js';
import { modelOf } from '../../../models/slater/models.js';
import { sumOverSpins } from '../../../models/slater/spins.js';
import { systemIn } from '../../../models/slater/system.js';
import {
  scaleElements,
  sumElements,
  type Element,
} from '../../../tools/check/readings/elements.js';
import {
  normalisationsOf,
  plausibleAmong,
  scaleOf,
  type Normalisation,
} from '../../../tools/check/readings/normalisation.js';
import { normalisationsNear } from '../../../tools/check/readings/off-trace.js';
import { nearestParticleCount } from '../../../tools/check/trace.js';
import { attempt } from '../../attempt.js';
import type { IndexOrder } from '../../numpy/diagonals.js';
import { densityOfMatrix, type Density } from '../density.js';
import type { Hints } from '../hints.js';
import { describeIndexOrder, normalisationsIn } from './orders.js';

/** Who saves a 2-RDM in each order. */
const CONVENTIONS: Record<IndexOrder, string> = {
  iijj: "PySCF's order",
  ijji: 'the order of OpenFermion and block2',
  ijij: "the physicists' order <ij|ij>",
};

/** The pairs of a 2-RDM, with the diagonal that it gives them. */
export interface PairMatrix {
  readonly entries: readonly (readonly Fraction[])[];
  readonly order: IndexOrder;
  readonly description: string;
  readonly isSpatial?: boolean;
  readonly isRenumbered?: boolean;
  readonly isSummedHere?: boolean;
  /** All of the 2-RDM in the same orbitals, if they are to be rotated. */
  readonly element?: Element;
  readonly hasHalves?: boolean;
}

/** The same as doubles, before any spins are renumbered or summed. */
interface RoughPairs {
  readonly pairs: readonly number[][];
  readonly trace: number;
  readonly order: IndexOrder;
  readonly capacity: number;
  /** Those that the trace allows, if not all of them. */
  readonly normalisations?: readonly Normalisation[];
}

/** Reads a matrix under its likeliest normalisation. Any other that is plausible becomes a rival. */
export function densityOfPairs(
  rough: RoughPairs,
  matrixUnder: (normalisation: Normalisation) => PairMatrix,
  hints: Hints,
  tolerance: Fraction,
): Density {
  const read = (each: Normalisation, known = hints): Density | InputError =>
    attempt(() => finish(matrixUnder(each), each, known, tolerance));
  const { normalisations: exact = normalisationsIn(rough, hints) } = rough;
  const normalisations = hints.mayBeOffTrace
    ? normalisationsNear(rough.trace, exact, rough, hints.n)
    : exact;
  const plausible = plausibleAmong(normalisations, { ...rough, beside: hints.diagonalsBeside });
  const outcomes = plausible.map((each) => read(each));
  const [likeliest, ...others] = outcomes.flatMap((outcome, i) =>
    outcome instanceof InputError
      ? []
      : {
          ...outcome,
          premise: `its trace is ${plausible[i].trace}`,
          isRemote: plausible[i].isRemote,
        },
  );
  if (!likeliest) {
    // One triangle of the pairs has half their trace, and is not to be doubled.
    const n = Number(plausible.at(0)?.n ?? hints.n ?? explainingCount(rough.trace));
    const mayBeOffTrace = hints.mayBeOffTrace && hints.n !== undefined;
    const asItStands = read({ n, trace: 'N(N-1)' }, { ...hints, mayBeOffTrace });
    if (asItStands instanceof InputError)
      throw outcomes.find((each) => each instanceof InputError) ?? asItStands;
    return asItStands;
  }
  if (normalisations.length === 1) return likeliest;
  const choice = normalisations.map(({ n }) => `--n ${n}`).join(' or ');
  const rivals = others.map((other) => ({ ...other, choice }));
  return { ...likeliest, rivals, note: noteOn(normalisations) };
}

export function summed(matrix: PairMatrix): PairMatrix {
  return {
    ...matrix,
    entries: sumOverSpins(matrix.entries),
    description: `${matrix.description}, summed over spins`,
    isSpatial: true,
    isSummedHere: true,
    element: matrix.element && sumElements(matrix.element, matrix.entries.length / 2),
    hasHalves: false,
  };
}

export function refuseOtherHulls(hints: Hints): void {
  if (hints.n !== 'any' && hints.body !== 3) return;
  const needed =
    hints.body === 3
      ? 'the triples <n_j n_k n_l>'
      : 'a matrix of <n_j n_k> with <n_j> on its diagonal';
  throw new InputError(
    `a 2-RDM says too little for ${modelOf(hints).option}, which needs ${needed}`,
  );
}

function finish(
  matrix: PairMatrix,
  normalisation: Normalisation,
  hints: Hints,
  tolerance: Fraction,
): Density {
  const { entries, order, description, isSpatial, isRenumbered, hasHalves = false } = matrix;
  const r = entries.length;
  if (hints.r !== undefined && hints.r !== r) {
    const orbitals = isSpatial ? 'spatial orbitals' : 'orbitals';
    throw new InputError(
      `wrong size: this is ${description}, with ${r} ${orbitals}, but r = ${hints.r}`,
    );
  }
  const system = systemIn({ ...hints, r, n: normalisation.n, spinSummed: isSpatial });
  const scale = BigInt(scaleOf(normalisation));
  const element = `${scale === 1n ? '' : `${scale} `}${describeIndexOrder(order)}`;
  const layout = {
    matrix: entries.map((row) =>
      row.map((each) => fraction(scale * each.numerator, each.denominator)),
    ),
    diagonal: normalisation.trace === 'N^2' ? '<n_j^2>' : '<n_j(n_j-1)>',
    description: `${description}, in ${CONVENTIONS[order]}: <n_i n_j> = ${element}`,
  } as const;
  const rdm = matrix.element && {
    hasHalves,
    isUnordered: normalisation.trace === 'N^2',
    element: scaleElements(matrix.element, scaleOf(normalisation)),
  };
  return {
    ...densityOfMatrix(layout, system, hints, tolerance),
    note: undefined,
    isRenumbered,
    isSummedHere: matrix.isSummedHere,
    rdm,
  };
}

function noteOn(normalisations: readonly Normalisation[]): string {
  const cases = normalisations.map(({ n, trace }) => `of ${n} particles if its trace is ${trace}`);
  return `Note: this 2-RDM is one ${cases.join(', and one ')}; --n decides.`;
}

/** A trace that fits no N gets its error for the N that explains it best. */
function explainingCount(trace: number): number {
  return normalisationsOf(trace / 2).at(0)?.n ?? nearestParticleCount(trace / 2);
}
