import { describeError, InputError } from '../../errors.js';
import { approximate, formatDecimal } from '../../exact/decimal.js';
import { commonDenominator, fraction, type Fraction } from '../../exact/fraction.js';
import { abs, sum, type Vector } from '../../exact/integers.js';
import { layoutOf } from '../../models/slater/models.js';
import type { SlaterSystem } from '../../models/slater/system.js';
import { hasLoops, pairsOf, tuplesOf } from '../../symmetry/relabelling/layout.js';
import { validateRoughTrace, type Leeway } from '../../tools/check/readings/off-trace.js';
import { MAX_DRIFT } from '../../tools/check/trace.js';
import { fill, type Matrix, type SharingDiagonal } from './table.js';

/** A matrix whose sum is right to one part in this many is noisy, not of another kind. */
const NOISE = 1000n;

/** A sum that has drifted shows its convention if the others are off by this many times as much. */
const CLEAR_LEAD = 2n;

/** The entries of a symmetric matrix and their tolerance, as numerators over `unit`. */
interface Scaled {
  readonly rows: readonly Vector[];
  readonly radius: bigint;
  readonly unit: bigint;
}

/** The pair density in a matrix, and what its diagonal was taken for, if anything. */
interface Reading {
  readonly entries: Fraction[];
  readonly diagonal?: string;
}

interface Options {
  /** What the diagonal holds, where the file shows that. */
  readonly known?: SharingDiagonal;
  readonly leeway?: Leeway;
}

/** Takes the pair density out of an r x r matrix, whose other entries must agree with it. */
export function entriesOfMatrix(
  matrix: Matrix,
  system: SlaterSystem,
  tolerance: Fraction,
  { known, leeway = 'none' }: Options = {},
): Reading {
  const scaled = symmetrise(matrix, tolerance, leeway);
  const layout = layoutOf(system);
  if (system.n === 'any') {
    const { rows, unit } = scaled;
    const entries = tuplesOf(layout).map(([j, k = j]) =>
      fraction(j === undefined ? unit : rows[j][k], unit),
    );
    return { entries, diagonal: '<n_j>' };
  }
  return hasLoops(layout)
    ? sharingPairs(scaled, system, tolerance, leeway, known)
    : fermionPairs(scaled, system, tolerance, leeway);
}

/** Averages the two triangles; one that is all zeros was left out. */
function symmetrise(matrix: Matrix, tolerance: Fraction, leeway: Leeway): Scaled {
  const r = matrix.length;
  const { numerators, denominator } = commonDenominator([...matrix.flat(), tolerance]);
  const at = (j: number, k: number): bigint => numerators[j * r + k];
  const radius = numerators[r * r];
  const pairs = pairsOf(r);
  const isTriangle =
    r > 2 && (pairs.every(([j, k]) => at(j, k) === 0n) || pairs.every(([j, k]) => at(k, j) === 0n));
  const isTooWide = (gap: bigint): boolean =>
    gap > 2n * radius && (leeway === 'none' || approximate(gap, denominator) > MAX_DRIFT);
  const odd = isTriangle ? undefined : pairs.find(([j, k]) => isTooWide(abs(at(j, k) - at(k, j))));
  if (odd) {
    const entry = (j: number, k: number): string =>
      `(${j + 1},${k + 1}) is ${formatDecimal(matrix[j][k], 10)}`;
    const [j, k] = odd;
    const isSlight = abs(at(j, k) - at(k, j)) * NOISE < 10n * denominator;
    const advice = isSlight ? '; if that is noise, raise the tolerance' : '';
    throw new InputError(`the matrix is not symmetric: ${entry(j, k)} but ${entry(k, j)}${advice}`);
  }
  const rows = fill(r, (j, k) => (at(j, k) + at(k, j)) * (isTriangle && j !== k ? 2n : 1n));
  return { rows, radius: 2n * radius, unit: 2n * denominator };
}

/** The diagonal is zero or holds <n_j>, and then (N-1)<n_j> is the sum of the rest of row j. */
function fermionPairs(
  scaled: Scaled,
  system: SlaterSystem,
  tolerance: Fraction,
  leeway: Leeway,
): Reading {
  const { rows, radius, unit } = scaled;
  const pairs = pairsOf(system.r).map(([j, k]) => fraction(rows[j][k], unit));
  if (rows.every((row, j) => abs(row[j]) <= radius)) return { entries: pairs };
  // A wrong trace spoils the diagonal too, and is the better explanation.
  validateRoughTrace(system, pairs, tolerance, leeway);
  const isDrift = (gap: bigint, scale: bigint): boolean =>
    leeway !== 'none' && approximate(abs(gap), scale * unit) <= MAX_DRIFT;
  const others = BigInt(system.n) - 1n;
  // Noise about zero is told from small occupations by their sum, which is N.
  const diagonalSum = sum(rows.map((row, j) => abs(row[j])));
  if (isDrift(diagonalSum, BigInt(system.n))) return { entries: pairs };
  rows.forEach((row, j) => {
    const rest = sum(row) - row[j];
    const gap = others * row[j] - rest;
    if (abs(gap) <= (others + BigInt(system.r - 1)) * radius || isDrift(gap, others)) return;
    throw new InputError(
      `the diagonal is neither zero nor <n_j>: (${j + 1},${j + 1}) is ` +
        `${formatDecimal(fraction(row[j], unit), 10)}, but the pairs of orbital ${j + 1} give ` +
        `<n_${j + 1}> = ${formatDecimal(fraction(rest, unit * others), 10)}`,
    );
  });
  return { entries: pairs, diagonal: '<n_j>' };
}

/**
 * Where particles can share an orbital, three diagonals are in use. Each gives the matrix another
 * sum, which tells them apart.
 */
function sharingPairs(
  scaled: Scaled,
  system: SlaterSystem,
  tolerance: Fraction,
  leeway: Leeway,
  known?: SharingDiagonal,
): Reading {
  const { rows, radius, unit } = scaled;
  const n = BigInt(system.n);
  const total = sum(rows.map(sum));
  const diagonalSum = sum(rows.map((row, j) => row[j]));
  const conventions = [
    {
      diagonal: '<n_j(n_j-1)/2>',
      error: abs(total + diagonalSum - n * (n - 1n) * unit),
      inside: (j: number) => fraction(rows[j][j], unit),
    },
    {
      diagonal: '<n_j(n_j-1)>',
      error: abs(total - n * (n - 1n) * unit),
      inside: (j: number) => fraction(rows[j][j], 2n * unit),
    },
    {
      diagonal: '<n_j^2>',
      error: abs(total - n * n * unit),
      // Row j sums to N<n_j>.
      inside: (j: number) => fraction(n * rows[j][j] - sum(rows[j]), 2n * n * unit),
    },
  ];
  const best = conventions.reduce((a, b) => (b.error < a.error ? b : a));
  const isClose =
    best.error <= BigInt(system.r * (system.r + 1)) * radius || best.error * NOISE < total;
  // With nothing on the diagonal, the first two conventions are one.
  const rivals = conventions.filter(
    (each) => each !== best && (diagonalSum !== 0n || each.error !== best.error),
  );
  const isClear = leeway !== 'none' && rivals.every(({ error }) => error > CLEAR_LEAD * best.error);
  const { diagonal, inside } =
    conventions.find((each) => each.diagonal === known) ??
    (isClose || isClear ? best : conventions[0]);
  const pairs = pairsOf(system.r, true).map(([j, k]) =>
    j === k ? inside(j) : fraction(rows[j][k], unit),
  );
  try {
    validateRoughTrace(system, pairs, tolerance, known || isClose || isClear ? leeway : 'none');
  } catch (error) {
    if (known) throw error;
    const tried = conventions.map((convention) => convention.diagonal).join(', ');
    throw new InputError(
      `${describeError(error)} (the diagonal was read as ${diagonal}; none of ${tried} fits)`,
    );
  }
  return { entries: pairs, diagonal };
}
