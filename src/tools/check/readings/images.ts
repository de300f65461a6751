// Which symmetric images a list of the elements of a 2-RDM leaves out. An element that is not listed
// may also be zero, so only the pattern of the whole list can tell.

/** The relative error up to which an exchange is the negative of its pair. */
const RESEMBLANCE = 1e-3;

/** An element equals `sign` times the one whose indices are taken from these places. */
export interface Symmetry {
  readonly places: readonly [number, number, number, number];
  readonly sign: 1 | -1;
}

/** Of any real 2-RDM, in any order of its indices. Each of these transposes two diagonals or all three. */
export const MIRRORS: readonly Symmetry[] = [
  { places: [1, 0, 3, 2], sign: 1 },
  { places: [2, 3, 0, 1], sign: 1 },
  { places: [3, 2, 1, 0], sign: 1 },
];

/** Each exchanges two indices, and so keeps one diagonal: iijj, ijji and ijij in turn. */
const SWAPS: readonly Symmetry['places'][] = [
  [1, 0, 2, 3],
  [3, 1, 2, 0],
  [2, 1, 0, 3],
];

const [LESS, EQUAL, GREATER] = [1, 2, 4];

/** The entry of a diagonal, or undefined if it is not listed. */
export type Diagonal = readonly (readonly (number | undefined)[])[];

/** How the indices of the elements compare that are not zero. */
export class IndexPattern {
  private ij = 0;
  private kl = 0;
  private ik = 0;
  private jl = 0;

  add(i: number, j: number, k: number, l: number): void {
    this.ij |= relation(i, j);
    this.kl |= relation(k, l);
    this.ik |= relation(i, k);
    this.jl |= relation(j, l);
  }

  /** Dice lists spin orbitals only with i > j and k > l. In PySCF's order that is i > k and j > l. */
  get antisymmetries(): Symmetry[] {
    const areOrdered = (...seen: number[]): boolean =>
      seen.every((each) => each === LESS || each === GREATER);
    const swaps = [
      ...(areOrdered(this.ij, this.kl) ? [SWAPS[0]] : []),
      ...(areOrdered(this.ik, this.jl) ? [SWAPS[2]] : []),
    ];
    return swaps.map((places) => ({ places, sign: -1 }));
  }
}

/** Whether no entry of a diagonal is listed along with its mirror image. */
export function isTriangle(diagonal: Diagonal): boolean {
  return diagonal.every((row, i) =>
    row.every((entry, j) => i === j || entry === undefined || diagonal[j][i] === undefined),
  );
}

/**
 * The further symmetry of a list that has one element of every eight, as lists of integrals do. The
 * diagonals are iijj, ijji and ijij.
 */
export function eightfoldSymmetry(diagonals: readonly Diagonal[]): Symmetry | undefined {
  const listedAt = (diagonal: Diagonal, i: number, j: number): number[] =>
    [diagonal[i][j], diagonal[j][i]].filter((entry) => entry !== undefined);
  const cells = diagonals[0].flatMap((_, i) =>
    Array.from({ length: i }, (_, j) => diagonals.map((diagonal) => listedAt(diagonal, i, j))),
  );
  const sums = diagonals.map((_, d) => cells.reduce((sum, cell) => sum + (cell[d][0] ?? 0), 0));
  const ofPairs = sums.indexOf(Math.max(...sums));
  const entries = cells.map((cell) => ({
    pair: cell[ofPairs][0] ?? 0,
    others: cell.toSpliced(ofPairs, 1).flat(),
  }));
  if (sums[ofPairs] <= 0 || entries.some(({ others }) => others.length > 1)) return undefined;
  // Spin orbitals have an empty diagonal by nature.
  const slack = RESEMBLANCE * entries.reduce((most, { pair }) => Math.max(most, pair), 0);
  const isOfSpinOrbitals = entries.every(({ pair, others }) =>
    others.every((other) => Math.abs(pair + other) <= slack),
  );
  return isOfSpinOrbitals ? undefined : { places: SWAPS[ofPairs], sign: 1 };
}

function relation(a: number, b: number): number {
  return a < b ? LESS : a === b ? EQUAL : GREATER;
}
