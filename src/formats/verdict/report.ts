import { formatDecimal } from '../../exact/decimal.js';
import { fraction, type Fraction } from '../../exact/fraction.js';
import { abs } from '../../exact/integers.js';
import type { Family } from '../../models/slater/families.js';
import { findFamily } from '../../models/slater/find-family.js';
import { describeSystem } from '../../models/slater/models.js';
import type { SlaterSystem } from '../../models/slater/system.js';
import type { Nearest } from '../../tools/check/nearest.js';
import type { Cut, Tour, Verdict, WrongTrace } from '../../tools/check/verdict.js';
import type { Density } from '../density/density.js';
import { printable } from '../quote.js';
import { counted } from '../remarks.js';

/** A verdict with the question that it answers. */
export interface Report extends Pick<Density, 'system' | 'readAs' | 'inferred'> {
  /** The file and the place in it, if there are several densities. */
  readonly source?: string;
  readonly tolerance: Fraction;
  readonly verdict: Verdict;
  /** What else the user should know before trusting the answer. */
  readonly note?: string;
  readonly nearest?: Nearest;
}

export function headline({
  source,
  system,
  tolerance,
  verdict: { representable },
}: Report): string {
  const answer =
    representable === undefined
      ? 'Undecided for'
      : representable
        ? 'Representable by'
        : 'Not representable by';
  const sentence = `${answer} ${describeSystem(system)}, with tolerance ${formatDecimal(tolerance)}.`;
  return source ? `${printable(source)}: ${sentence}` : sentence;
}

/** What a yes does not say. */
export function scopeOf({ body = 2 }: SlaterSystem): string {
  return `This concerns the diagonal only: it is necessary for the whole ${body}-RDM, but not sufficient.`;
}

export function describeTour({ bases, seed, deepest }: Tour): string[] {
  const found = `No failure was found in ${counted(bases, 'other basis', 'other bases')}, from the seed ${seed}.`;
  const near = `One of them would fail with a tolerance below about ${deepest.toPrecision(2)}.`;
  return [`${found} That proves nothing more.`, ...(deepest > 0 ? [near] : [])];
}

export function traceError({ trace, needed }: WrongTrace): Fraction {
  return fraction(abs(trace.numerator - needed * trace.denominator), trace.denominator);
}

export function familyOf({ kind, normal, family }: Cut, system: SlaterSystem): Family | undefined {
  return kind === 'equation' ? undefined : (family ?? findFamily(normal, system));
}
