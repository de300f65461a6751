import { formatDecimal } from '../exact/decimal.js';
import { formatFraction, type Fraction } from '../exact/fraction.js';
import type { Mixture, Verdict, Violation } from '../models/check/representability.js';
import { findFamily } from '../models/slater/families.js';
import { representative } from '../models/slater/representative.js';
import type { SlaterSystem } from '../models/slater/system.js';
import { prettyInequality, prettyListing } from './listing/pretty.js';
import { describeSystem } from './remarks.js';

const WEIGHT_DIGITS = 10;
const JSON_DIGITS = 17;

export const ROW_ORDER_NOTE =
  'Note: the list passes if it is in the order of triu_indices, row by row. ' +
  'If so, save the whole matrix, or use tril_indices.';

/** A verdict with the question that it answers. */
export interface Report {
  readonly system: SlaterSystem;
  readonly tolerance: Fraction;
  readonly readAs: string;
  readonly verdict: Verdict;
  /** What else the user should know before trusting the answer. */
  readonly note?: string;
}

export function prettyVerdict(report: Report): string[] {
  const { system, readAs, verdict, note } = report;
  return [
    headline(report),
    `The input was read as ${readAs}.`,
    ...(note ? [note] : []),
    '',
    ...(verdict.representable ? prettyMixture(verdict) : prettyViolation(verdict, system)),
  ];
}

/** Each quantity comes twice: as a JSON number, and under `exact` as a fraction in a string. */
export function jsonlVerdict({ system, tolerance, readAs, verdict, note }: Report): string[] {
  const certificate = verdict.representable
    ? verdict.terms.map(
        ({ occupation, weight }) =>
          `{"type":"weight","occupation":[${occupation.join()}],${quantity('weight', weight)}}`,
      )
    : [jsonlViolation(verdict, system)];
  const measure = verdict.representable
    ? quantity('residual', verdict.residual)
    : quantity('violation', verdict.violation);
  return [
    ...certificate,
    `{"type":"summary","representable":${verdict.representable},${measure},` +
      `"tolerance":${formatDecimal(tolerance, JSON_DIGITS)},"readAs":${JSON.stringify(readAs)}` +
      `${note ? `,"note":${JSON.stringify(note)}` : ''}}`,
  ];
}

export function headline({ system, tolerance, verdict }: Report): string {
  const answer = verdict.representable ? 'Representable' : 'Not representable';
  return `${answer} by ${describeSystem(system)}, with tolerance ${formatDecimal(tolerance)}.`;
}

function prettyMixture({ terms, residual }: Mixture): string[] {
  const weights = terms.map(({ weight }) => formatDecimal(weight, WEIGHT_DIGITS));
  const width = Math.max('weight'.length, ...weights.map((weight) => weight.length));
  const fit = residual.numerator === 0n ? 'exactly' : `to within ${formatDecimal(residual, 3)}`;
  return [
    `This mixture gives every pair ${fit}:`,
    `  ${'weight'.padEnd(width)}  occupations`,
    ...terms.map(({ occupation }, i) => `  ${weights[i].padEnd(width)}  ${occupation.join(' ')}`),
  ];
}

function prettyViolation(verdict: Violation, system: SlaterSystem): string[] {
  const { kind, normal, incidence, violation } = verdict;
  const size = formatDecimal(violation);
  if (kind === 'facet') {
    return [
      `This facet is violated by ${size} (the left side of its inequality is -${size}):`,
      ...prettyInequality(normal, system),
    ];
  }
  return [
    `This equation is violated by ${size} (its left side is -${size}):`,
    ...prettyListing({ kind: 'slater', system }).equation(normal, incidence).filter(Boolean),
  ];
}

function jsonlViolation(verdict: Violation, system: SlaterSystem): string {
  const { kind, normal, incidence, violation } = verdict;
  const members = [
    `"type":"${kind}","normal":[${normal.join()}]`,
    quantity('violation', violation),
    `"incidence":${incidence}`,
  ];
  if (kind === 'facet') {
    const image = representative(normal, system.r, system.bosons);
    members.push(`"orbitSize":${image.orbitSize},"representative":[${image.normal.join()}]`);
    const family = findFamily(normal, system);
    const name = family?.name ? `"name":"${family.name}",` : '';
    if (family) members.push(`"family":{${name}"g":[${family.g.join()}],"q":${family.q}}`);
  }
  return `{${members.join()}}`;
}

function quantity(name: string, value: Fraction): string {
  return `"${name}":${formatDecimal(value, JSON_DIGITS)},"exact":"${formatFraction(value)}"`;
}
