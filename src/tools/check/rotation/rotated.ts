// The pairs of a 2-RDM in other orbitals, and how far they can be off, in integers.

import { fraction, type Fraction } from '../../../exact/fraction.js';
import { abs, dot, sum, type Vector } from '../../../exact/integers.js';
import { transpose } from '../../../exact/lists.js';
import type { Work } from '../../../exact/work.js';
import { layoutOf } from '../../../models/slater/models.js';
import type { SlaterSystem } from '../../../models/slater/system.js';
import { tuplesOf } from '../../../symmetry/relabelling/layout.js';
import { pose, type Leverage, type Question } from '../question.js';
import type { Rotation } from '../verdict.js';
import { vectorsIn } from './descent.js';
import type { PackedRdm } from './packed.js';

/** The packed elements are rounded to multiples of the inverse of this. */
const GRID = 2 ** 60;

/**
 * Reading an element as a double, summing it over spins, averaging it and rounding it to the grid
 * change it by less than the inverse of this, times the largest element or 1.
 */
const EXACTNESS = 2n ** 46n;

/** Leverages are rounded up to multiples of the inverse of this. */
const LEVERAGE_UNIT = 2n ** 16n;

/** The question about the rotated pairs. Its tolerance is one for the elements of the 2-RDM. */
export function* rotatedQuestion(
  system: SlaterSystem,
  rdm: PackedRdm,
  rotation: Rotation,
  tolerance: Fraction,
): Work<Question> {
  const pairs = yield* rotatedPairs(rdm, rotation);
  const unit = BigInt(GRID) * rotation.denominator ** 4n;
  const n = BigInt(system.n);
  const entries = tuplesOf(layoutOf(system)).map(([j, k]) => {
    if (j !== k) return fraction(pairs[j][k], unit);
    const occupation = rdm.isUnordered ? sum(pairs[j]) : 0n;
    return fraction(n * pairs[j][j] - occupation, 2n * n * unit);
  });
  const question = pose(system, entries, widened(tolerance, rdm));
  return { ...question, leverage: leverageOf(system, rdm, rotation) };
}

export function widened({ numerator, denominator }: Fraction, rdm: PackedRdm): Fraction {
  const largest = BigInt(Math.ceil(Math.max(1, rdm.largest)));
  return fraction(numerator * EXACTNESS + largest * denominator, denominator * EXACTNESS);
}

/**
 * The pair of the orbitals u and v is Σ u_p u_q v_r v_s D[p,q,r,s]. If each element moves by 1, it
 * moves by at most the product of their spreads, where that of u is (Σ |u_p|)².
 */
export function leverageOf(system: SlaterSystem, rdm: PackedRdm, rotation: Rotation): Leverage {
  const { numerators, denominator } = rotation;
  const spreads = numerators.map((row) =>
    ceiling(LEVERAGE_UNIT * sum(row.map(abs)) ** 2n, denominator ** 2n),
  );
  // A loop is then the diagonal less the occupation, which is the sum of its row over N.
  const ofOccupation = rdm.isUnordered ? ceiling(sum(spreads), BigInt(system.n)) : 0n;
  const factors = tuplesOf(layoutOf(system)).map(
    ([j, k]) => spreads[j] * (spreads[k] + (j === k ? ofOccupation : 0n)),
  );
  return { factors, unit: LEVERAGE_UNIT ** 2n };
}

/** Times the grid and the fourth power of the denominator. */
function* rotatedPairs(rdm: PackedRdm, { numerators }: Rotation): Work<Vector[]> {
  const squares = numerators.map((u) =>
    rdm.couples.map(([p, q]) => (p === q ? 1n : 2n) * u[p] * u[q]),
  );
  const images: Vector[] = [];
  for (const row of vectorsIn(rdm.entries, rdm.couples.length)) {
    const exact = Array.from(row, (entry) => BigInt(Math.round(entry * GRID)));
    images.push(squares.map((square) => dot(square, exact)));
    yield;
  }
  return transpose(images).map((image) => squares.map((square) => dot(square, image)));
}

function ceiling(numerator: bigint, denominator: bigint): bigint {
  return (numerator + denominator - 1n) / denominator;
}
