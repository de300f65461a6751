import { formatDecimal } from '../../exact/decimal.js';
import { layoutOf } from '../../models/slater/models.js';
import type { SlaterSystem } from '../../models/slater/system.js';
import type { Nearest } from '../../tools/check/nearest.js';
import { roughRows } from '../../tools/check/rotation/cayley.js';
import { isListable } from '../../tools/check/sizes.js';
import type {
  Cut,
  Mixture,
  Rotation,
  Term,
  Undecided,
  Verdict,
} from '../../tools/check/verdict.js';
import { prettyFamily, prettyInequality, prettyListing } from '../listing/pretty.js';
import { tupleName } from '../tables/coordinate-names.js';
import { describeTour, familyOf, headline, scopeOf, type Report } from './report.js';

const NO_REPAIR = 'That concerns the given orbitals alone, and does not mend the failure above.';

const WEIGHT_DIGITS = 10;
const ROTATION_DECIMALS = 6;

export function prettyVerdict(report: Report): string[] {
  const { system, readAs, inferred, verdict, note, nearest } = report;
  const list = inferred.join(', ').replace(/, ([^,]*)$/, ' and $1');
  return [
    headline(report),
    `The input was read as ${readAs}.`,
    ...(inferred.length > 0 ? [`Its shape and traces give ${list}.`] : []),
    ...(note ? [note] : []),
    ...prettyReasons(verdict, system),
    ...(nearest ? ['', ...prettyNearest(nearest)] : []),
    ...(nearest && 'rotation' in verdict ? [NO_REPAIR] : []),
  ];
}

function prettyReasons(verdict: Verdict, system: SlaterSystem): string[] {
  if (verdict.representable === undefined) return prettyUndecided(verdict);
  if (verdict.representable) return prettyMixture(verdict, system);
  if ('trace' in verdict) {
    const trace = formatDecimal(verdict.trace, WEIGHT_DIGITS);
    return ['', `Its trace is ${trace}, but that of every state is ${verdict.needed}.`];
  }
  return [
    ...(verdict.rotation ? prettyRotation(verdict.rotation) : []),
    ...verdict.cuts.flatMap((cut) => ['', ...prettyCut(cut, system)]),
  ];
}

function prettyMixture({ terms, residual, tour }: Mixture, system: SlaterSystem): string[] {
  const fit = residual.numerator === 0n ? 'exactly' : `to within ${formatDecimal(residual, 3)}`;
  const entry = tupleName(layoutOf(system)).slice(0, -1);
  return [
    scopeOf(system),
    ...(tour ? describeTour(tour) : []),
    '',
    `This mixture gives every ${entry} ${fit}:`,
    ...prettyTerms(terms),
  ];
}

function prettyRotation(rotation: Rotation): string[] {
  const width = `${rotation.numerators.length}`.length;
  const cell = (entry: number): string =>
    entry.toFixed(ROTATION_DECIMALS).padStart(ROTATION_DECIMALS + 4);
  return [
    '',
    'The pairs fail in other orbitals. Row j has the new orbital j in terms of the old ones;',
    '--format jsonl gives the exact fractions.',
    ...roughRows(rotation).map(
      (row, j) => `  ${`${j + 1}`.padStart(width)} ${Array.from(row, cell).join('')}`,
    ),
  ];
}

function prettyUndecided({ cause, ruledOut }: Undecided): string[] {
  const findings = ruledOut.map((finding) => `  - ${finding}`);
  return [
    '',
    `There is no certificate either way: ${cause}.`,
    ...(findings.length > 0 ? ['What is known:', ...findings] : []),
  ];
}

function prettyCut(cut: Cut, system: SlaterSystem): string[] {
  const { kind, isFacet, normal, violation } = cut;
  const size = formatDecimal(violation);
  if (kind === 'equation') {
    return [
      `This equation is violated by ${size} (its left side is -${size}):`,
      ...prettyListing({ kind: 'slater', system }).equation(normal, 0).filter(Boolean),
    ];
  }
  const subject = isFacet
    ? 'facet'
    : `valid inequality, which ${isFacet === false ? 'is not' : 'may or may not be'} a facet,`;
  const family = familyOf(cut, system);
  // With many orbitals, a short form stands for thousands of terms.
  if (family && !isListable(system)) {
    return [
      `This ${subject} is violated by ${size}, in the scale of its normal, which --format jsonl gives:`,
      ...prettyFamily(family, system),
    ];
  }
  return [
    `This ${subject} is violated by ${size} (the left side of its inequality is -${size}):`,
    ...prettyInequality(normal, system, family),
  ];
}

function prettyNearest({ terms, distance, largestChange, isOptimal }: Nearest): string[] {
  const which = isOptimal
    ? 'The nearest representable density'
    : 'The nearest representable density that the search finds';
  return [
    `${which} is at the Euclidean distance ${Number(distance.toPrecision(6))}.`,
    `No entry changes by more than ${formatDecimal(largestChange)}. It is this mixture:`,
    ...prettyTerms(terms),
  ];
}

function prettyTerms(terms: readonly Term[]): string[] {
  const weights = terms.map(({ weight }) => formatDecimal(weight, WEIGHT_DIGITS));
  const width = weights.reduce((most, { length }) => Math.max(most, length), 'weight'.length);
  return [
    `  ${'weight'.padEnd(width)}  occupations`,
    ...terms.map(({ occupation }, i) => `  ${weights[i].padEnd(width)}  ${occupation.join(' ')}`),
  ];
}
