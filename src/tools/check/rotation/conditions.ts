import { negate } from '../../../exact/integers.js';
import { upTo } from '../../../exact/lists.js';
import { productOf, type Family } from '../../../models/slater/families.js';
import type { Factor, Product } from '../../../models/slater/products.js';

/** Conditions on more orbitals than these are seldom the first to fail. */
const MOST_SPIN_ORBITALS = 5;
const MOST_SHARED_ORBITALS = 3;

/** T1 and T2 fail most often, and come so many times in the list. */
const TURNS_OF_TRIPLES = 4;

/** The conditions that a search tries in turn, each on as few orbitals as it needs. */
export function conditionsFor(capacity: number, r: number): Product[] {
  const most = Math.min(r, capacity === 1 ? MOST_SPIN_ORBITALS : MOST_SHARED_ORBITALS);
  const families = upTo(most).flatMap((shorter) => {
    const some = familiesOn(shorter + 1, capacity).map(productOf);
    const turns = capacity === 1 && shorter === 2 ? TURNS_OF_TRIPLES : 1;
    return upTo(turns).flatMap(() => some);
  });
  // For fermions, the plain products are the families P, Q and G.
  return capacity === 1 ? families : [...families, ...plainProducts(capacity)];
}

/** Those whose g has entries ±1, less their repeats and those that follow from shorter ones. */
function familiesOn(length: number, capacity: number): Family[] {
  const room = length * capacity;
  const families: Family[] = [];
  for (let negative = 0; 2 * negative <= length; negative++) {
    const g = upTo(length).map((j) => (j < negative ? -1n : 1n));
    // The least g·n is at level 0. (-g, -q-1) is the same condition as (g, q).
    const levels = 2 * negative === length ? room / 2 : room;
    for (let level = 0; level < levels; level++) {
      const q = level - negative * capacity;
      const isExtreme = level === 0 || level === room - 1;
      const isWanted = capacity > 2 ? Math.abs(q) <= 1 : isExtreme === (room === 2);
      if (isWanted && room > 1) families.push({ g, q: BigInt(q) });
    }
  }
  return families;
}

/** The products of two occupations or vacancies. */
function plainProducts(capacity: number): Product[] {
  const factorsOf = (g: bigint[]): Factor[] => [
    { g, constant: 0n },
    { g: negate(g), constant: BigInt(capacity) },
  ];
  const [[full, vacant], [otherFull, otherVacant]] = [factorsOf([1n, 0n]), factorsOf([0n, 1n])];
  return [
    [full, otherFull],
    [full, otherVacant],
    [vacant, otherVacant],
  ];
}
