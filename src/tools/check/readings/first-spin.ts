// PySCF saves the block ab of a 2-RDM with the alpha orbital first, and Psi4 with the beta one. The rows
// of aa sum to a multiple of the alpha occupations, and so do either the rows or the columns of ab.

import { upTo } from '../../../exact/lists.js';
import { SPINS, type Spin } from '../../../models/slater/spins.js';
import { sumOfDoubles } from '../doubles.js';
import { swapped, type Element } from './elements.js';

/** One reading wins if the other misses the sums by this many times as much. */
const CLEAR_LEAD = 10;

/** The trace of a block with any pair in it is at least 1. */
const LEAST_TRACE = 0.5;

/** The rows and columns of a block, each a p and a q. */
type Lines = readonly (readonly [number, number])[];

/**
 * Which spin may come first in ab. Both are named only if the sums leave it open and it could matter.
 * Differences up to `noise` mean nothing. Unless the blocks are whole, only their pairs are asked for.
 */
export function possibleFirstSpins(
  [aa, ab, bb]: readonly Element[],
  { m, noise, isWhole }: { m: number; noise: number; isWhole: boolean },
): readonly Spin[] {
  const orbitals = upTo(m);
  const lines = orbitals.flatMap((p) => (isWhole ? orbitals : [p]).map((q) => [p, q] as const));
  const ba = swapped(ab);
  const [ofAa, ofAb, ofBa, ofBb] = [aa, ab, ba, bb].map((block) => rowSums(block, lines, orbitals));
  const alphaFirst = Math.max(misfit(ofAa, ofAb), misfit(ofBb, ofBa));
  const betaFirst = Math.max(misfit(ofAa, ofBa), misfit(ofBb, ofAb));
  if (alphaFirst > Math.max(noise, CLEAR_LEAD * betaFirst)) return ['beta'];
  if (betaFirst > Math.max(noise, CLEAR_LEAD * alphaFirst)) return ['alpha'];
  const areAlike = (a: Element, b: Element): boolean =>
    lines.every(([p, q]) =>
      lines.every(([r, s]) => Math.abs(a(p, q, r, s) - b(p, q, r, s)) <= noise),
    );
  // If aa is bb, the two readings differ only in the names of the spins.
  return areAlike(ab, ba) || areAlike(aa, bb) ? ['alpha'] : SPINS;
}

/**
 * Whether the block ab has been added to ba, as TREXIO defines it, by the traces of aa, ab and bb. Its
 * trace is then twice the product of the numbers of each spin.
 */
export function holdsBothOrders([aa, ab, bb]: readonly number[]): boolean {
  const [alpha, beta] = [aa, bb].map((trace) => 0.5 + Math.sqrt(0.25 + Math.max(0, trace)));
  return ab > 1.5 * alpha * beta;
}

/** A multiple of the first particle's 1-RDM, and the trace of that. */
interface RowSums {
  readonly sums: readonly number[];
  readonly trace: number;
}

function rowSums(block: Element, lines: Lines, orbitals: readonly number[]): RowSums {
  const sumOf = (p: number, q: number): number =>
    sumOfDoubles(orbitals.map((r) => block(p, q, r, r)));
  return {
    sums: lines.map(([p, q]) => sumOf(p, q)),
    trace: sumOfDoubles(orbitals.map((p) => sumOf(p, p))),
  };
}

/** How far the rows of `mixed` are from showing the occupations that those of `pure` show. */
function misfit(pure: RowSums, mixed: RowSums): number {
  // A single electron has no pair of its own spin, so the other spin has to tell.
  if (pure.trace < LEAST_TRACE) return 0;
  const scale = mixed.trace / pure.trace;
  return mixed.sums.reduce(
    (most, sum, i) => Math.max(most, Math.abs(sum - scale * pure.sums[i])),
    0,
  );
}
