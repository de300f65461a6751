// Seeks orbitals in which the pairs of a 2-RDM fail. Doubles find them, and integers confirm the failure.

import { RunError } from '../../../errors.js';
import { approximate } from '../../../exact/decimal.js';
import { addMultiple } from '../../../exact/doubles.js';
import type { Fraction } from '../../../exact/fraction.js';
import { abs, dot } from '../../../exact/integers.js';
import { upTo } from '../../../exact/lists.js';
import type { Work } from '../../../exact/work.js';
import { layoutOf, spaceOf } from '../../../models/slater/models.js';
import { entriesOf, type Product } from '../../../models/slater/products.js';
import type { SlaterSystem } from '../../../models/slater/system.js';
import { tuplesOf } from '../../../symmetry/relabelling/layout.js';
import { DEFAULT_BASES } from '../defaults.js';
import { randomBelow } from '../doubles.js';
import { worstOf } from '../question.js';
import { cutOf, screen } from '../screen/screen.js';
import { Trail } from '../trail.js';
import type { Refutation, Tour } from '../verdict.js';
import { basisWith, isOrthogonal, roughRows, type Basis } from './cayley.js';
import { conditionsFor } from './conditions.js';
import { descend, vectorsIn } from './descent.js';
import { meanOf } from './mean.js';
import { PackedRdm } from './packed.js';
import type { Rdm } from './rdm.js';
import { leverageOf, rotatedQuestion, widened } from './rotated.js';

/** A mean above this may be zero. */
const ROUNDING = -1e-12;

/** Orbitals are rounded as coarsely as keeps this share of the violation. */
const KEPT_SHARE = 0.98;
const STEPS = [2 ** 4, 2 ** 6, 2 ** 8, 2 ** 10, 2 ** 13, 2 ** 16, 2 ** 20];

/** How much of a start is left as random as it was, however its occupations weigh it. */
const UNWEIGHTED_SHARE = 0.01;

/** How many random starts a search makes, and which. */
export interface Starts {
  readonly bases?: number;
  readonly seed?: number;
}

/** A condition that seems to fail in a basis, with a lower estimate of its depth. */
interface Candidate {
  readonly basis: Basis;
  readonly product: Product;
  readonly depth: number;
}

/** A no with up to `wanted` cuts, or else how far the search went. */
export function* searchBases(
  system: SlaterSystem,
  whole: Rdm,
  tolerance: Fraction,
  request: Starts & { readonly wanted?: number; readonly trail: Trail },
): Work<Refutation | Tour> {
  const { bases = DEFAULT_BASES, seed = 0, wanted = 1, trail } = request;
  let tried = 0;
  trail.stage = () => `rotating the orbitals: ${tried} of ${bases} bases tried`;
  const rdm = yield* PackedRdm.of(whole, system.r, Number(system.n));
  const { capacity } = spaceOf(system);
  const conditions = conditionsFor(capacity, system.r);
  const below = randomBelow(seed);
  const { numerator, denominator } = widened(tolerance, rdm);
  const least = approximate(numerator, denominator);
  let deepest = 0;
  while (tried < bases) {
    // Each condition has its turn before the deepest violation is taken.
    let best: Candidate | undefined;
    for (const condition of conditions.slice(0, bases - tried)) {
      const start = randomStart(rdm, condition[0].g.length, capacity, below);
      const candidate = yield* candidateFrom(start, condition, rdm, system, least);
      if (candidate && candidate.depth > (best?.depth ?? deepest)) best = candidate;
      tried++;
      trail.note('bases', `no failure was confirmed in ${tried} other bases`);
    }
    deepest = best?.depth ?? deepest;
    if (!best || best.depth <= least) continue;
    trail.stage = () => 'confirming a failure in other orbitals';
    const refutation = yield* confirm(best, rdm, system, tolerance, wanted);
    if (refutation) return refutation;
  }
  return { bases, seed, deepest };
}

/**
 * Orbitals that are always full or always empty meet every condition, and trap a descent. So two starts
 * in three lean to the others: γ(capacity - γ) is applied to them, once or twice, for the 1-RDM γ.
 */
function randomStart(
  rdm: PackedRdm,
  count: number,
  capacity: number,
  below: (bound: number) => number,
): Float64Array {
  const start = new Float64Array(count * rdm.r);
  const leaning = below(3);
  const unused = rdm.groups.flatMap((group) => group.map(() => group));
  for (const orbital of vectorsIn(start, rdm.r)) {
    const [group] = unused.splice(below(unused.length), 1);
    for (const j of group) orbital[j] = (below(2 ** 20) + below(2 ** 20)) / 2 ** 20 - 1;
    for (let turn = 0; turn < leaning; turn++) {
      const image = rdm.apply(rdm.oneBody, orbital);
      const twice = rdm.apply(rdm.oneBody, image);
      orbital.set(orbital.map((entry, j) => UNWEIGHTED_SHARE * entry - twice[j]));
      addMultiple(orbital, capacity, image);
    }
  }
  return start;
}

function* candidateFrom(
  start: Float64Array,
  condition: Product,
  rdm: PackedRdm,
  system: SlaterSystem,
  tolerance: number,
): Work<Candidate | undefined> {
  const mean = meanOf(condition, rdm);
  const { vectors, value } = yield* descend(mean, start, rdm.r, tolerance);
  if (!(value < ROUNDING)) return undefined;
  for (const steps of STEPS) {
    const basis = basisWith(vectorsIn(vectors, rdm.r), steps);
    const rows = roughRows(basis);
    const kept = mean(Float64Array.from(basis.places.flatMap((place) => [...rows[place]]))).value;
    if (kept > KEPT_SHARE * value) continue;
    const product = condition.map(({ g, constant }) => ({
      g: upTo(rdm.r).map((j) => g[basis.places.indexOf(j)] ?? 0n),
      constant,
    }));
    // These entries make N(N-1) times the mean.
    const normal = tuplesOf(layoutOf(system)).map(entriesOf(product, system));
    const { factors, unit } = leverageOf(system, rdm, basis);
    const n = Number(system.n);
    const depth = (-kept * n * (n - 1)) / approximate(dot(normal.map(abs), factors), unit);
    return Number.isFinite(depth) ? { basis, product, depth } : undefined;
  }
  return undefined;
}

function* confirm(
  { basis: { numerators, denominator }, product }: Candidate,
  rdm: PackedRdm,
  system: SlaterSystem,
  tolerance: Fraction,
  wanted: number,
): Work<Refutation | undefined> {
  const rotation = { numerators, denominator };
  const mixesGroups = rdm.groups.some((group) =>
    group.some((j) => numerators[j].some((entry, k) => entry !== 0n && !group.includes(k))),
  );
  if (mixesGroups || !isOrthogonal(rotation))
    throw new RunError('internal error: a rotation failed its exact confirmation');
  const question = yield* rotatedQuestion(system, rdm, rotation, tolerance);
  const others = yield* screen(question, wanted, undefined, new Trail());
  const own = cutOf(product, question);
  const cuts = worstOf(own ? [own, ...others] : others, wanted);
  return cuts.length > 0 ? { representable: false, cuts, rotation } : undefined;
}
