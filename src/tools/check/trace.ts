import { InputError } from '../../errors.js';
import { approximate, formatDecimal } from '../../exact/decimal.js';
import { commonDenominator, exceeds, fraction, type Fraction } from '../../exact/fraction.js';
import { abs, binomial, sum } from '../../exact/integers.js';
import { coordinateCount } from '../../models/slater/models.js';
import type { SlaterSystem } from '../../models/slater/system.js';

/** The relative error up to which a wrong trace is taken for a known mistake, or for noise. */
export const RESEMBLANCE = 1e-3;

/** In a density that is to be repaired, the share by which the trace may be off, and so an occupation. */
export const MAX_DRIFT = 0.1;

/** The first `length` coordinates of every generator sum to `value`: all of them, or the constant. */
export function traceOf(system: SlaterSystem): { length: number; value: bigint } {
  const { n, body = 2 } = system;
  if (n === 'any') return { length: 1, value: 1n };
  return { length: coordinateCount(system), value: binomial(n, body) };
}

/** The N, of at least `body`, whose number of pairs or triples is nearest to a trace. */
export function nearestParticleCount(trace: number, body = 2): number {
  const guess = Math.floor((body === 3 ? Math.cbrt(6 * trace) : Math.sqrt(2 * trace)) || 0);
  const counts = [0, 1, 2].map((step) => Math.max(body, Math.min(guess, 1e9) + step));
  const error = (n: number): number => Math.abs(Number(binomial(n, body)) - trace);
  return counts.reduce((a, b) => (error(b) < error(a) ? b : a));
}

/** Refuses a density whose trace stays wrong even if every entry moves by the tolerance. */
export function validateTrace(
  system: SlaterSystem,
  density: readonly Fraction[],
  tolerance: Fraction,
): void {
  if (isOffTrace(system, density, tolerance)) throw wrongTrace(system, density);
}

export function isOffTrace(
  system: SlaterSystem,
  density: readonly Fraction[],
  tolerance: Fraction,
): boolean {
  return exceeds(errorPerEntry(system, density), tolerance);
}

export function wrongTrace(system: SlaterSystem, density: readonly Fraction[]): InputError {
  const trace = formatDecimal(traceIn(system, density), 10);
  if (system.n === 'any')
    return new InputError(`wrong trace: the first entry must be 1, not ${trace}`);
  const [tuples, formula] =
    system.body === 3 ? ['triples', 'N(N-1)(N-2)/6'] : ['pairs', 'N(N-1)/2'];
  return new InputError(
    `wrong trace: the ${tuples} sum to ${trace}, but N = ${system.n} needs ` +
      `${formula} = ${traceOf(system).value}${likelyCause(system, density)}`,
  );
}

function likelyCause(system: SlaterSystem, density: readonly Fraction[]): string {
  const { body = 2 } = system;
  const { numerator, denominator } = traceIn(system, density);
  const trace = approximate(numerator, denominator);
  const resembles = (value: number): boolean => Math.abs(trace / value - 1) < RESEMBLANCE;
  const expected = Number(traceOf(system).value);
  if (resembles(expected)) {
    const error = formatDecimal(errorPerEntry(system, density), 2);
    return `; that is off by ${error} an entry, so rescale the data or raise the tolerance`;
  }
  const [orders, repeated] =
    body === 3 ? [6, 'triple counted six times'] : [2, 'pair counted twice'];
  const causes: string[] = [];
  if (resembles(orders * expected))
    causes.push(`a factor of ${orders} too large: is each ${repeated}?`);
  else if (resembles(expected / 2)) causes.push('a factor of 2 too small: was it halved?');
  else if (resembles(1)) causes.push(`normalised to 1: multiply it by ${expected}`);
  // A whole RDM counts each tuple in every order.
  if (resembles(1 / orders)) {
    causes.push(
      `a ${body}-RDM of trace 1, which lacks the factor N(N-1)${body === 3 ? '(N-2)' : ''}`,
    );
  }
  const n = nearestParticleCount(trace, body);
  if (resembles(Number(binomial(n, body)))) causes.push(`for N = ${n}`);
  if (causes.length > 0) return `; the data may be ${causes.reverse().join(', or ')}`;
  return Math.abs(trace / expected - 1) <= MAX_DRIFT
    ? '; if that is noise, --nearest repairs it'
    : '';
}

export function traceIn(system: SlaterSystem, density: readonly Fraction[]): Fraction {
  const { numerators, denominator } = commonDenominator(density.slice(0, traceOf(system).length));
  return fraction(sum(numerators), denominator);
}

function errorPerEntry(system: SlaterSystem, density: readonly Fraction[]): Fraction {
  const { length, value } = traceOf(system);
  const { numerator, denominator } = traceIn(system, density);
  return fraction(abs(numerator - value * denominator), denominator * BigInt(length));
}
