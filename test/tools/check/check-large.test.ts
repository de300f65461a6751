// The methods that need no list of states, held against such a list where it is short.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { commonDenominator, exceeds, fraction } from '../../../src/exact/fraction.js';
import { dot } from '../../../src/exact/integers.js';
import { finish } from '../../../src/exact/work.js';
import { parseNumber } from '../../../src/formats/number.js';
import { check, nearest, slaterClasses } from '../../../src/index.js';
import { productOf } from '../../../src/models/slater/families.js';
import { findFamily } from '../../../src/models/slater/find-family.js';
import { occupations } from '../../../src/models/slater/generators.js';
import { coordinateCount, layoutOf } from '../../../src/models/slater/models.js';
import { normalOf } from '../../../src/models/slater/products.js';
import { tuplesOf } from '../../../src/symmetry/relabelling/layout.js';
import { pose } from '../../../src/tools/check/question.js';
import { checkDensity, nearestDensity } from '../../../src/tools/check/representability.js';
import { screen } from '../../../src/tools/check/screen/screen.js';
import { Pricer } from '../../../src/tools/check/search/pricer.js';
import { search } from '../../../src/tools/check/search/search.js';
import { surveyByTwins } from '../../../src/tools/check/survey.js';
import { Trail } from '../../../src/tools/check/trail.js';
import { runs, slow, slowTest } from '../../support/mode.js';
import { beyond, combination, generator, generatorsOf, mean } from '../../support/slater.js';
import { expectCut, expectMixture, MICRO, rankOf, rounded, ZERO } from '../../support/verdicts.js';

const searched = (system, density, tolerance, work = Infinity) =>
  finish(search(pose(system, density, tolerance), work, new Trail()));

async function someFacets(system) {
  const normals = [];
  for await (const { normal } of slaterClasses(system, { threads: 1 })) normals.push(normal);
  return normals.sort().slice(0, 12);
}

describe.each([
  { r: 7, n: 3 },
  { r: 6, n: 5 },
  { r: 4, n: 4, bosons: true },
  { r: 8, n: 4, ms2: 0 },
  { r: 5, n: 4, spinSummed: true },
  { r: 5, n: 'any' },
  ...slow({ r: 8, n: 3, ms2: 1 }, { r: 7, n: 4, body: 3 }),
])('%o', (system) => {
  const all = generatorsOf(system);
  const width = coordinateCount(system);
  const mixtures = fc
    .array(fc.tuple(fc.constantFrom(...all), fc.bigInt(1n, 999n)), {
      minLength: 1,
      maxLength: 40,
      size: 'max',
    })
    .map((terms) =>
      combination(
        terms.map(([row]) => row),
        terms.map(([, weight]) => weight),
      ),
    );

  test('the kernel finds the least value and all the states that have it', () => {
    const [pricer, states] = [new Pricer(system), [...occupations(system)]];
    const normals = fc.array(fc.integer({ min: -3, max: 3 }), {
      minLength: width,
      maxLength: width,
    });
    const property = fc.property(normals, (normal) => {
      const values = all.map((row) => dot(row, normal.map(BigInt)));
      const least = values.reduce((a, b) => (b < a ? b : a));
      const lowest = states.filter((_, i) => values[i] === least).sort();
      const { value, ties, states: found } = pricer.minimise(normal, 1000);
      expect([value, ties, [...found].sort()]).toEqual([least, lowest.length, lowest]);
      const start = pricer.randomState();
      const valueOf = (state) => values[states.findIndex((other) => other.join() === state.join())];
      expect(valueOf(pricer.improve(start, 20))).toBeLessThanOrEqual(valueOf(start));
    });
    fc.assert(property, { numRuns: runs(30) });
    expect(() => pricer.minimise(Array(width).fill(2 ** 52), 1)).toThrow(/too large/);
  });

  test('each facet of the list bounds the hull, for the program and for the search', async () => {
    for (const normal of await someFacets(system)) {
      const face = all.filter((row) => dot(row, normal) === 0n);
      const [on, off] = [mean(face), beyond(face, all, 1000n)];
      expectMixture(await checkDensity(system, on, ZERO), system, on, ZERO);
      expectMixture(searched(system, on, ZERO), system, on, ZERO);
      const [cut] = (await checkDensity(system, off, MICRO)).cuts;
      expect(cut.normal).toEqual(normal);
      expectCut(cut, system, off, all);
      expectCut(searched(system, off, MICRO), system, off, all);
    }
  });

  test('rounded mixtures pass, by the program and by the search', async () => {
    const property = fc.asyncProperty(mixtures, async (exact) => {
      const density = rounded(exact, 6);
      expectMixture(await checkDensity(system, density, MICRO), system, density, MICRO);
      expectMixture(searched(system, density, MICRO), system, density, MICRO);
    });
    await fc.assert(property, { numRuns: runs(8) });
  });

  test('outside, the screen and the search agree with the program, and the nearest point is that', async () => {
    const faces = fc.uniqueArray(fc.constantFrom(...all), { minLength: 1, maxLength: 4 });
    const tolerances = fc.constantFrom(MICRO, fraction(1n, 50n));
    const property = fc.asyncProperty(
      faces,
      fc.bigInt(2n, 60n),
      tolerances,
      async (face, closeness, tolerance) => {
        const density = beyond(face, all, closeness);
        const verdict = await checkDensity(system, density, tolerance, { cuts: 5 });
        const screened = finish(
          screen(pose(system, density, tolerance), 5, undefined, new Trail()),
        );
        const found = searched(system, density, tolerance);
        if (verdict.representable) expect([screened, 'normal' in found]).toEqual([[], false]);
        else expect('terms' in found).toBe(false);
        for (const cut of [
          ...(verdict.cuts ?? []),
          ...screened,
          ...('normal' in found ? [found] : []),
        ])
          expectCut(cut, system, density, all);
        expect((verdict.cuts ?? []).filter(({ kind }) => kind === 'inequality')).toEqual([]);

        const {
          density: near,
          terms,
          distance,
        } = await nearestDensity(system, density, tolerance, 10);
        expectMixture({ representable: true, terms, residual: ZERO }, system, near, ZERO);
        const [p, x] = [density, near].map((each) =>
          each.map(({ numerator, denominator }) => Number(numerator) / Number(denominator)),
        );
        const gains = all.map((row) =>
          row.reduce((gain, entry, i) => gain + (Number(entry) - x[i]) * (p[i] - x[i]), 0),
        );
        expect(Math.max(...gains)).toBeLessThan(1e-9);
        expect(distance).toBeCloseTo(Math.hypot(...p.map((entry, i) => entry - x[i])), 12);
      },
    );
    await fc.assert(property, { numRuns: runs(8) });
  });
});

test.each([
  { r: 9, n: 4 },
  { r: 8, n: 7 },
  { r: 5, n: 4, bosons: true },
  { r: 10, n: 5, ms2: 1 },
  { r: 6, n: 5, spinSummed: true },
  { r: 7, n: 'any' },
  { r: 8, n: 4, body: 3 },
])('a survey by twins of %o is right on the minimum, the incidence and the rank', (system) => {
  const [all, tuples] = [generatorsOf(system), tuplesOf(layoutOf(system))];
  const dimension = rankOf(all);
  const colours = fc.array(fc.constantFrom(0n, 0n, 0n, 0n, 1n, 1n, -1n), {
    minLength: system.r,
    maxLength: system.r,
  });
  const ofFamily = fc
    .tuple(colours, fc.bigInt(-1n, 2n))
    .map(([g, q]) => normalOf(productOf({ g, q }), system));
  const byColour = fc.tuple(colours, fc.func(fc.bigInt(0n, 2n))).map(([g, entry]) =>
    tuples.map((tuple) =>
      entry(
        tuple
          .map((j) => g[j])
          .sort()
          .join(),
        new Set(tuple).size,
      ),
    ),
  );
  const kinds = new Set();
  const property = fc.property(fc.oneof(ofFamily, byColour), (normal) => {
    const values = all.map((row) => dot(row, normal));
    const minimum = values.reduce((a, b) => (b < a ? b : a));
    const tight = all.filter((_, i) => values[i] === minimum);
    const kind = ['equation', 'facet'][dimension - rankOf(tight)] ?? 'inequality';
    kinds.add(kind);
    expect(surveyByTwins(normal, system)).toEqual({
      minimum,
      kind,
      isFacet: kind === 'facet',
      incidence: BigInt(tight.length),
    });
  });
  fc.assert(property, { numRuns: runs(40) });
  expect(kinds).toContain('inequality');
});

describe('past any list', () => {
  /** The state that fills every `stride`th orbital. */
  const stateOf = ({ r, n }, stride, shift) => {
    const state = Array(r).fill(0);
    for (let i = 0; i < n; i++) state[(shift + i * stride) % r] = 1;
    return state;
  };

  test.each([
    ...slow([{ r: 200, n: 60 }, MICRO]),
    [{ r: 40, n: 20 }, ZERO],
    [{ r: 22, n: 9, body: 3 }, ZERO],
  ])('a mixture of a few states of %o is found', async (system, tolerance) => {
    const rows = [1, 3, 7].map((stride) => generator(stateOf(system, stride, stride), system));
    const density = combination(rows, [4n, 2n, 1n]);
    expectMixture(await checkDensity(system, density, tolerance), system, density, tolerance);
  });

  test('two particles in 60 orbitals are their own weights', async () => {
    const density = Array(1770).fill(fraction(1n, 1770n));
    expect((await checkDensity({ r: 60, n: 2 }, density, ZERO)).terms).toHaveLength(1770);
  });

  slowTest('a facet of no family is found by projection, and proven', async () => {
    // A facet of six orbitals stays one when there are more, of any occupation.
    const [small, system] = [
      { r: 6, n: 'any' },
      { r: 17, n: 'any' },
    ];
    const all = generatorsOf(small);
    const facets = [];
    for await (const { normal } of slaterClasses(small, { threads: 1 }))
      if (!findFamily(normal, small)) facets.push(normal);
    const [normal] = facets.sort();
    const inner = beyond(
      all.filter((row) => dot(row, normal) === 0n),
      all,
      100n,
    );
    const place = new Map(tuplesOf(layoutOf(small)).map((tuple, i) => [tuple.join(), i]));
    const density = tuplesOf(layoutOf(system)).map((tuple) => {
      const known = tuple.filter((j) => j < 6);
      const { numerator, denominator } = inner[place.get(known.join())];
      return fraction(numerator, denominator * 2n ** BigInt(tuple.length - known.length));
    });
    const [cut] = (await checkDensity(system, density, MICRO)).cuts;
    expect(cut).toMatchObject({
      kind: 'facet',
      normal: tuplesOf(layoutOf(system)).map((tuple) => normal[place.get(tuple.join())] ?? 0n),
    });
    const { numerators, denominator } = commonDenominator(density);
    expect(cut.violation).toEqual(fraction(-dot(cut.normal, numerators), denominator));
  });

  test('a search that runs out of work says so, and decides nothing', () => {
    const density = Array(435).fill(fraction(105n, 435n));
    expect(searched({ r: 30, n: 15 }, density, MICRO, 1e5)).toEqual({
      cause: 'the allowance of work is used up',
    });
  });

  test('the library repairs a trace that has drifted, but not one of another scale', async () => {
    const { density } = await nearest({ r: 3, n: 2 }, [0.5, 0.3, 0.23]);
    expect(rounded(density, 9)).toEqual(['0.49', '0.29', '0.22'].map((text) => parseNumber(text)));
    await expect(nearest({ r: 3, n: 2 }, [1, 0.6, 0.4])).rejects.toThrow(/wrong trace/);
    await expect(check({ r: 3, n: 2 }, [0.5, 0.3, 0.23])).rejects.toThrow(/wrong trace/);
  });

  test('the library lists cuts, gives the nearest density, and throws if undecided', async () => {
    const system = { r: 4, n: 2 };
    const { cuts, normal } = await check(system, [0.75, 0.5, -0.125, -0.25, 0.125, 0], { cuts: 9 });
    expect(cuts.map((cut) => cut.violation)).toEqual([fraction(1n, 4n), fraction(1n, 8n)]);
    expect(normal).toEqual(cuts[0].normal);
    const { density, largestChange } = await nearest({ r: 3, n: 2 }, [0.75, 0.5, -0.25]);
    expect(density).toEqual([fraction(5n, 8n), fraction(3n, 8n), ZERO]);
    expect(exceeds(largestChange, fraction(1n, 4n))).toBe(false);
    // So many exact weights are not solved for.
    const uniform = Array(351).fill('78/351');
    await expect(
      check({ r: 27, n: 13 }, uniform.with(0, '78000001/351000000').with(1, '77999999/351000000'), {
        tolerance: 0,
      }),
    ).rejects.toMatchObject({
      code: 'NREP_UNDECIDED',
      ruledOut: expect.arrayContaining([expect.stringMatching(/T1 and T2/)]),
    });
  });
});
