import { formatDecimal } from '../../exact/decimal.js';
import { formatFraction, type Fraction } from '../../exact/fraction.js';
import {
  coordinateCount,
  dimensionOf,
  layoutOf,
  MAX_ORBITALS,
} from '../../models/slater/models.js';
import type { SlaterSystem } from '../../models/slater/system.js';
import { Relabelling } from '../../symmetry/relabelling/relabelling.js';
import type { Nearest } from '../../tools/check/nearest.js';
import { roughRows } from '../../tools/check/rotation/cayley.js';
import { isListable } from '../../tools/check/sizes.js';
import type { Cut, Rotation, Term } from '../../tools/check/verdict.js';
import { familyOf, scopeOf, traceError, type Report } from './report.js';

const JSON_DIGITS = 17;

/** JSON lets these stand, but a terminal or a reader of lines may act on them. */
const RAW_CONTROLS = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Each quantity comes twice: as a JSON number, and under `exact` as a fraction in a string. */
export function jsonlVerdict(report: Report): string[] {
  const { source, system, tolerance, readAs, inferred, verdict, note, nearest } = report;
  const records: string[] = [];
  const summary = [`"type":"summary","representable":${verdict.representable ?? null}`];
  if (verdict.representable === undefined) {
    const { cause, ruledOut, representableAt } = verdict;
    summary.push(members({ cause, ruledOut, representableAt }));
  } else if (verdict.representable) {
    for (const term of verdict.terms) records.push(`{"type":"weight",${termMembers(term)}}`);
    summary.push(quantity('residual', verdict.residual));
    if (verdict.tour) summary.push(members({ tour: verdict.tour }));
  } else if ('trace' in verdict) {
    records.push(`{"type":"trace",${quantity('trace', verdict.trace)},"needed":${verdict.needed}}`);
    summary.push(quantity('violation', traceError(verdict)));
  } else {
    const { rotation } = verdict;
    // Off the span, a normal is not the one that a list has.
    const isInSpan =
      (isListable(system) && !rotation) || dimensionOf(system) === coordinateCount(system);
    if (rotation) records.push(rotationRecord(rotation));
    records.push(...verdict.cuts.map((cut) => cutRecord(cut, system, isInSpan)));
    summary.push(quantity('violation', verdict.cuts[0].violation));
  }
  summary.push(
    `"tolerance":${formatDecimal(tolerance, JSON_DIGITS)}`,
    members({
      readAs,
      note,
      ...system,
      inferred: inferred.length > 0 ? inferred : undefined,
      source,
      scope: verdict.representable ? scopeOf(system) : undefined,
    }),
  );
  return [...records, ...(nearest ? [nearestRecord(nearest)] : []), `{${summary.join()}}`];
}

function rotationRecord(rotation: Rotation): string {
  const { numerators, denominator } = rotation;
  const matrix = (rows: readonly { join(): string }[]): string =>
    `[${rows.map((row) => `[${row.join()}]`).join()}]`;
  return (
    `{"type":"rotation","matrix":${matrix(roughRows(rotation))},` +
    `"numerators":${matrix(numerators)},"denominator":${denominator}}`
  );
}

function cutRecord(cut: Cut, system: SlaterSystem, isInSpan: boolean): string {
  const { kind, isFacet, normal, incidence, violation, depth } = cut;
  const parts = [
    `"type":"${kind}","normal":[${normal.join()}]`,
    quantity('violation', violation),
    `"incidence":${incidence ?? null}`,
  ];
  if (isFacet && isInSpan && system.r <= MAX_ORBITALS) {
    const image = new Relabelling(layoutOf(system)).representative(normal);
    parts.push(`"orbitSize":${image.orbitSize},"representative":[${image.normal.join()}]`);
  }
  const family = familyOf(cut, system);
  const name = family?.name ? `"name":"${family.name}",` : '';
  if (family) parts.push(`"family":{${name}"g":[${family.g.join()}],"q":${family.q}}`);
  parts.push(`"isFacet":${isFacet ?? null},"depth":${formatDecimal(depth, JSON_DIGITS)}`);
  return `{${parts.join()}}`;
}

function nearestRecord({ terms, distance, largestChange, isOptimal }: Nearest): string {
  const weights = terms.map((term) => `{${termMembers(term)}}`);
  return (
    `{"type":"nearest","distance":${distance},"largestChange":${formatDecimal(largestChange, JSON_DIGITS)},` +
    `"isOptimal":${isOptimal},"weights":[${weights.join()}]}`
  );
}

function termMembers({ occupation, weight }: Term): string {
  return `"occupation":[${occupation.join()}],${quantity('weight', weight)}`;
}

function quantity(name: string, value: Fraction): string {
  return `"${name}":${formatDecimal(value, JSON_DIGITS)},"exact":"${formatFraction(value)}"`;
}

/** The members of an object that is not empty, without those that are undefined. */
function members(object: object): string {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(object).slice(1, -1).replace(RAW_CONTROLS, escape);
}
