import { describe, expect, test } from 'vitest';
import { fraction } from '../../../src/exact/fraction.js';
import { upTo } from '../../../src/exact/lists.js';
import { finish } from '../../../src/exact/work.js';
import { parseNumber } from '../../../src/formats/number.js';
import { Fit } from '../../../src/tools/check/fit/fit.js';
import { pose } from '../../../src/tools/check/question.js';
import { checkDensity } from '../../../src/tools/check/representability.js';
import { roundedMixture } from '../../../src/tools/check/search/exact-weights.js';
import { Pricer } from '../../../src/tools/check/search/pricer.js';
import { search } from '../../../src/tools/check/search/search.js';
import { Trail } from '../../../src/tools/check/trail.js';
import { slow } from '../../support/mode.js';
import { beyond, combination, generator } from '../../support/slater.js';
import { expectMixture, MICRO, rounded } from '../../support/verdicts.js';

/** Random states, whose weights fall by `steepness` with each particle that is not where the first has it. */
function mixtureOf(system, count, steepness) {
  const pricer = new Pricer(system);
  const first = pricer.randomState();
  const states = [first, ...upTo(count).map(() => pricer.randomState())];
  const distance = (state) => state.reduce((sum, n, j) => sum + Math.abs(n - first[j]), 0) / 2;
  const weights = states.map((state) => BigInt(Math.ceil(1e12 / steepness ** distance(state))));
  const rows = states.map((state) => generator(state, system));
  return { first, rows, density: combination(rows, weights) };
}

function fitted(system, density, first) {
  const question = pose(system, density, MICRO);
  const fit = new Fit(question, { states: [first], weights: [1] });
  finish(fit.descend(0.999e-6, Infinity));
  return { fit, mixture: roundedMixture(question, fit.pool) };
}

describe.each([
  { r: 16, n: 6 },
  { r: 16, n: 7, ms2: 1 },
  { r: 10, n: 8, spinSummed: true },
  ...slow({ r: 10, n: 5, bosons: true }, { r: 12, n: 'any' }),
])('the fit alone finds a mixture of %o', (system) => {
  test.each([
    ['that is spread evenly', 1],
    ['that is near one state', 100],
  ])('%s, from six decimals', (_, steepness) => {
    const { first, density } = mixtureOf(system, 3000, steepness);
    const written = rounded(density, 6);
    expectMixture(fitted(system, written, first).mixture, system, written, MICRO);
  });
});

test('outside the hull the fit gives up, and its mixture is not accepted', () => {
  const system = { r: 12, n: 5 };
  const { first, rows } = mixtureOf(system, 500, 1);
  const face = rows.filter((row) => row[0] === 0n);
  const { fit, mixture } = fitted(system, beyond(face, rows, 100n), first);
  expect(fit.error).toBeGreaterThan(1e-4);
  expect(mixture).toBeUndefined();
});

test('a search that is cut short names a tolerance at which the answer is yes', async () => {
  const system = { r: 24, n: 12 };
  const { density } = mixtureOf(system, 2000, 1);
  const trail = new Trail();
  const failure = finish(search(pose(system, density, fraction(1n, 10n ** 9n)), 1e7, trail));
  expect(failure).toEqual({ cause: 'the allowance of work is used up' });
  const tolerance = parseNumber(`${trail.sufficientTolerance}`);
  expect(trail.findings.at(-1)).toMatch(/representable with the tolerance \d(\.\d)?e-[1-8]$/);
  expectMixture(await checkDensity(system, density, tolerance), system, density, tolerance);
});
