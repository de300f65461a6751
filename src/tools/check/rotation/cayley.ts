import { approximate } from '../../../exact/decimal.js';
import { inner } from '../../../exact/doubles.js';
import { dot, gcd, type Vector } from '../../../exact/integers.js';
import { transpose, upTo } from '../../../exact/lists.js';
import type { Rotation } from '../verdict.js';

/** A rotation, and the places among its new orbitals of some that were asked for. */
export interface Basis extends Rotation {
  readonly places: readonly number[];
}

/**
 * A rational rotation that has each of some orthonormal `orbitals` among its rows, up to sign and to
 * about 1/`steps`. For each in turn, the nearest row that is still free turns towards it in their
 * common plane, by Cayley's map. Rows that have no overlap with it stay as they are.
 */
export function basisWith(orbitals: readonly Float64Array[], steps: number): Basis {
  const r = orbitals[0].length;
  const identity = upTo(r).map((j) => upTo(r).map((k) => BigInt(j === k)));
  let rotation: Rotation = { numerators: identity, denominator: 1n };
  const places: number[] = [];
  for (const orbital of orbitals) {
    const overlaps = roughRows(rotation).map((row) => inner(row, orbital));
    const free = upTo(r).filter((j) => !places.includes(j));
    const place = free.reduce((a, b) => (Math.abs(overlaps[b]) > Math.abs(overlaps[a]) ? b : a));
    places.push(place);
    const length = Math.hypot(...free.map((j) => overlaps[j]));
    const scale = (steps * Math.sign(overlaps[place])) / (length + Math.abs(overlaps[place]) || 1);
    const tangents = overlaps.map((overlap, j) =>
      places.includes(j) ? 0n : BigInt(Math.round(scale * overlap)),
    );
    rotation = turned(rotation, place, tangents, BigInt(steps));
  }
  return { ...rotation, places };
}

export function roughRows({ numerators, denominator }: Rotation): Float64Array[] {
  return numerators.map((row) =>
    Float64Array.from(row, (entry) => approximate(entry, denominator)),
  );
}

export function isOrthogonal({ numerators, denominator }: Rotation): boolean {
  return numerators.every((row, j) =>
    numerators.every((other, k) => dot(row, other) === (j === k ? denominator ** 2n : 0n)),
  );
}

/** Applies (1 - A)⁻¹(1 + A), where the skew matrix A has `tangents` over `unit` in its row `place`. */
function turned(rotation: Rotation, place: number, tangents: Vector, unit: bigint): Rotation {
  const { numerators, denominator } = rotation;
  const scale = unit ** 2n + dot(tangents, tangents);
  const halfway = tangents.with(place, unit);
  const mirror = transpose(numerators).map((column) => 2n * dot(halfway, column));
  const rows = numerators.map((row, j) => {
    const sign = j === place ? -1n : 1n;
    return row.map((entry, k) => sign * (scale * entry - halfway[j] * mirror[k]));
  });
  const divisor = rows.flat().reduce(gcd);
  return {
    numerators: rows.map((row) => row.map((entry) => entry / divisor)),
    denominator: (denominator * scale) / divisor,
  };
}
