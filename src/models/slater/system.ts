import { InputError } from '../../errors.js';

/** N particles in r orbitals. */
export interface SlaterSystem {
  readonly r: number;
  readonly n: number;
  readonly bosons?: boolean;
}

/** The most orbitals that any command accepts. */
const MAX_ORBITALS = 40;

/** The pairs (j, k) of zero-based orbitals in coordinate order; j < k, or j <= k for bosons. */
export function orbitalPairs(r: number, bosons = false): [number, number][] {
  const pairs: [number, number][] = [];
  for (let k = 0; k < r; k++) for (let j = 0; j < (bosons ? k + 1 : k); j++) pairs.push([j, k]);
  return pairs;
}

/** The length of a normal or a density: one entry for each pair of orbitals. */
export function coordinateCount(r: number, bosons = false): number {
  return (r * (bosons ? r + 1 : r - 1)) / 2;
}

/** The coordinate of the pair of zero-based orbitals j and k, given in either order. */
export function pairIndex(j: number, k: number, bosons = false): number {
  const high = Math.max(j, k);
  return (high * (bosons ? high + 1 : high - 1)) / 2 + Math.min(j, k);
}

/** The occupation numbers of every determinant (for bosons, permanent), in descending order. */
export function* occupations({ r, n, bosons }: SlaterSystem): Generator<number[]> {
  const capacity = bosons ? n : 1;
  const current = new Array<number>(r).fill(0);
  function* fill(orbital: number, left: number): Generator<number[]> {
    if (orbital === r) {
      yield [...current];
      return;
    }
    const least = Math.max(0, left - capacity * (r - orbital - 1));
    for (let count = Math.min(capacity, left); count >= least; count--) {
      current[orbital] = count;
      yield* fill(orbital + 1, left - count);
    }
  }
  yield* fill(0, n);
}

/** The column of the paper's matrix E for one occupation: how many pairs sit in each (j, k). */
export function pairCounts(occupation: readonly number[], bosons = false): number[] {
  const counts: number[] = [];
  occupation.forEach((count, k) => {
    for (let j = 0; j < k; j++) counts.push(occupation[j] * count);
    if (bosons) counts.push(count < 2 ? 0 : (count * (count - 1)) / 2);
  });
  return counts;
}

/** Refuses a system that makes no sense, or that has more generators than the caller can take. */
export function validateSystem(system: SlaterSystem, maxGenerators: number): void {
  const { r, n, bosons } = system;
  validateOrbitals(r, bosons);
  if (!Number.isSafeInteger(n) || n < 2) {
    throw new InputError(`N must be an integer of at least 2, since pairs need two; got ${n}`);
  }
  if (!bosons && n > r) throw new InputError(`${n} fermions do not fit in ${r} orbitals`);
  const count = generatorCount(system);
  if (count > maxGenerators) {
    throw new InputError(
      `r = ${r}, N = ${n} has ${count} generators, past the limit of ${maxGenerators}`,
    );
  }
  if (n > maxGenerators) throw new InputError(`N = ${n} is past the limit of ${maxGenerators}`);
}

export function validateOrbitals(r: number, bosons = false): void {
  const least = bosons ? 1 : 2;
  if (!Number.isInteger(r) || r < least) {
    throw new InputError(`r must be an integer of at least ${least}; got ${r}`);
  }
  if (r > MAX_ORBITALS) {
    throw new InputError(`r = ${r} is past the limit of ${MAX_ORBITALS} orbitals`);
  }
}

export function generatorCount({ r, n, bosons }: SlaterSystem): bigint {
  const [total, chosen] = bosons ? [BigInt(n) + BigInt(r - 1), r - 1] : [BigInt(r), n];
  let count = 1n;
  for (let k = 1n; k <= chosen; k++) count = (count * (total - k + 1n)) / k;
  return count;
}
