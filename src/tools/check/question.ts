// A question in integers, and the exact confirmation of its answers. Whatever finds a certificate, only
// this file accepts it.

import { InputError } from '../../errors.js';
import { approximateAll } from '../../exact/decimal.js';
import { commonDenominator, exceeds, fraction, type Fraction } from '../../exact/fraction.js';
import { abs, dot, largestMagnitude, sum, type Vector } from '../../exact/integers.js';
import { upTo } from '../../exact/lists.js';
import { eachEntry } from '../../models/slater/generators.js';
import { layoutOf } from '../../models/slater/models.js';
import type { State } from '../../models/slater/states.js';
import type { SlaterSystem } from '../../models/slater/system.js';
import { widthOf, type Layout } from '../../symmetry/relabelling/layout.js';
import { validateCheckSize } from './sizes.js';
import { traceOf } from './trace.js';
import type { Cut, Mixture, Tightness, Term } from './verdict.js';

export interface Question {
  readonly system: SlaterSystem;
  readonly layout: Layout;
  /** The density and the tolerance, times `unit`. */
  readonly point: Vector;
  readonly radius: bigint;
  readonly unit: bigint;
  /** The same as doubles, to guide a search. */
  readonly rough: { readonly point: Float64Array; readonly tolerance: number };
  /** Set if the entries are computed from other data, for which the tolerance holds. */
  readonly leverage?: Leverage;
}

/** If the data moves by 1, each entry moves by at most its factor over the `unit`. */
export interface Leverage {
  readonly factors: Vector;
  readonly unit: bigint;
}

export function pose(
  system: SlaterSystem,
  density: readonly Fraction[],
  tolerance: Fraction,
): Question {
  validateCheckSize(system);
  const layout = layoutOf(system);
  const width = widthOf(layout);
  if (density.length !== width) {
    const name = layout.coordinates.startsWith('pairs') ? 'pairs' : 'coordinates';
    throw new InputError(`wrong size: r = ${system.r} has ${width} ${name}; got ${density.length}`);
  }
  if (tolerance.numerator < 0n) throw new InputError('the tolerance must not be negative');
  const { numerators, denominator: unit } = commonDenominator([tolerance, ...density]);
  const [radius, ...point] = numerators;
  const doubles = approximateAll(numerators, unit);
  return {
    system,
    layout,
    point,
    radius,
    unit,
    rough: { point: doubles.slice(1), tolerance: doubles[0] },
  };
}

/** The weighted sum of the generators of some states. */
export function sumOf(states: readonly State[], weights: Vector, layout: Layout): bigint[] {
  const entries = new Array<bigint>(widthOf(layout)).fill(0n);
  states.forEach((state, i) => {
    const weight = weights[i];
    if (weight === 0n) return;
    eachEntry(
      state,
      layout,
      (row, entry) => (entries[row] += entry === 1 ? weight : weight * BigInt(entry)),
    );
  });
  return entries;
}

/**
 * Drops the negative weights, scales the rest to sum to 1, and returns them if they come within the
 * tolerance.
 */
export function confirmMixture(
  question: Question,
  states: readonly State[],
  given: Vector,
): Mixture | undefined {
  const { layout, point, radius, unit } = question;
  const weights = given.map((weight) => (weight > 0n ? weight : 0n));
  const total = sum(weights);
  const mixed = sumOf(states, weights, layout);
  const residual = largestMagnitude(point.map((entry, i) => entry * total - mixed[i] * unit));
  if (total === 0n || residual > radius * total) return undefined;
  return {
    representable: true,
    terms: termsOf(states, weights),
    residual: fraction(residual, total * unit),
  };
}

/** The states with positive weights, which are scaled to sum to 1, largest first. */
export function termsOf(states: readonly State[], weights: Vector): Term[] {
  const total = sum(weights);
  return [...weights.keys()]
    .filter((i) => weights[i] > 0n)
    .sort((i, j) => Number(weights[j] - weights[i]))
    .map((i) => ({ occupation: states[i], weight: fraction(weights[i], total) }));
}

/** What a density makes of a normal that is known to be negative on no generator. */
export function measure(
  question: Question,
  normal: Vector,
): Pick<Cut, 'normal' | 'violation' | 'depth'> {
  const shortfall = -dot(normal, question.point);
  return {
    normal,
    violation: fraction(shortfall, question.unit),
    depth: depthOf(question, normal, shortfall),
  };
}

/** Whether a condition by itself shows that no mixture is within the tolerance. */
export function rulesOut({ radius, unit }: Question, cut: Omit<Cut, keyof Tightness>): boolean {
  return cut.violation.numerator > 0n && exceeds(cut.depth, fraction(radius, unit));
}

/** The `most` deepest of some cuts, each once, by descending violation. */
export function worstOf(cuts: readonly Cut[], most: number): Cut[] {
  const descending = (key: 'depth' | 'violation') => (a: Cut, b: Cut) =>
    Number(exceeds(b[key], a[key])) - Number(exceeds(a[key], b[key]));
  const distinct = new Map(cuts.map((cut) => [cut.normal.join(), cut]));
  return [...distinct.values()]
    .sort(descending('depth'))
    .slice(0, most)
    .sort(descending('violation'));
}

/**
 * A lower bound on how far the data must move for the density p to become a mixture x. All mixtures have
 * the same trace t·x, so for any c, (y - ct)·(x - p) >= -y·p + c (t·p - t·x). The best c is 0 or an entry
 * of y.
 */
function depthOf(question: Question, normal: Vector, shortfall: bigint): Fraction {
  const { system, point, unit } = question;
  const leverage = question.leverage ?? { factors: normal.map(() => 1n), unit: 1n };
  const { factors } = leverage;
  const { length, value } = traceOf(system);
  const excess = sum(point.slice(0, length)) - value * unit;
  const ascending = upTo(length).sort((i, j) =>
    normal[i] < normal[j] ? -1 : Number(normal[i] > normal[j]),
  );
  let [gap, norm] = [shortfall, dot(normal.map(abs), factors)];
  let c = normal[ascending[0]];
  // The weighted norm of y - ct, and how fast it grows with c.
  let size = dot(
    normal.map((entry, i) => abs(i < length ? entry - c : entry)),
    factors,
  );
  let slope = -sum(factors.slice(0, length));
  for (const i of ascending) {
    if (normal[i] !== c || i === ascending[0]) {
      size += (normal[i] - c) * slope;
      c = normal[i];
      const candidate = shortfall + c * excess;
      if (size > 0n && candidate * norm > gap * size) [gap, norm] = [candidate, size];
    }
    slope += 2n * factors[i];
  }
  return fraction(gap * leverage.unit, (norm || 1n) * unit);
}
