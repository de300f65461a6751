// The checker's fast paths, each against a plain one.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rowOf, signOfDot } from '../../src/checker/algebra.js';
import { Group } from '../../src/checker/group.js';
import { OpenFacets } from '../../src/checker/open-facets.js';
import { nullity } from '../../src/checker/rank.js';
import { bitsOf, has, orbitOf } from '../../src/checker/sets.js';
import { Sieve } from '../../src/checker/sieve.js';
import { dot } from '../../src/exact/integers.js';
import { upTo } from '../../src/exact/lists.js';
import { rank } from '../support/brute-force-convert.js';

const subsets = (size) => fc.subarray(upTo(size));

test('the sieve finds the sets that lack few members, in any number of blocks and words', () => {
  const sieve = new Sieve();
  const cases = fc.constantFrom(5, 64, 100, 700).chain((size) =>
    fc.record({
      size: fc.constant(size),
      lacking: fc.array(subsets(size), { maxLength: 300, size: 'max' }),
      probe: subsets(size),
      most: fc.nat(size >> 1),
      needed: fc.subarray(upTo(size), { maxLength: 2 }),
    }),
  );
  fc.assert(
    fc.property(cases, ({ size, lacking, probe, most, needed }) => {
      sieve.reset(bitsOf(upTo(size), size));
      for (const members of lacking) sieve.add(bitsOf(members, size).map((word) => ~word));
      const asked = bitsOf(probe, size);
      const hits = sieve.within(asked, most, lacking.length, bitsOf(needed, size));
      const found = upTo(hits).map((i) => sieve.hit(i));
      const holdsNeeded = (i) => !needed.some((g) => lacking[i].includes(g));
      const loss = (i) => lacking[i].filter((g) => has(asked, g)).length;
      expect(found).toEqual(upTo(lacking.length).filter((i) => loss(i) <= most && holdsNeeded(i)));
    }),
  );
});

const entries = fc
  .constantFrom(1n, 3n, 2n ** 12n, 2n ** 26n - 1n, 2n ** 70n)
  .map((top) => fc.bigInt(-top, top));

test('a nullity is exact, however large the entries grow', () => {
  const matrices = entries.chain((entry) =>
    fc.array(fc.array(entry, { minLength: 6, maxLength: 6 }), { minLength: 2, maxLength: 6 }),
  );
  fc.assert(
    fc.property(matrices, subsets(6), fc.integer({ min: 1, max: 8 }), (some, columns, enough) => {
      const rows = [...some, some[0].map((x, i) => 3n * x - 2n * some[1][i])];
      const independent = columns.length && rank(rows.map((row) => columns.map((c) => row[c])));
      expect(nullity(rows.map(rowOf), columns, enough)).toBe(
        Math.min(enough, rows.length - independent),
      );
    }),
    { numRuns: 500 },
  );
});

test('and so is the sign of a product that doubles would round to zero', () => {
  const top = 2n ** 26n - 1n;
  const [a, b] = [
    [top, top, top, 1n, top, top, top],
    [top, top, top, -1n, -top, -top, -top],
  ];
  expect([signOfDot(rowOf(a), rowOf(b)), dot(a, b)]).toEqual([-1, -1n]);
});

const SIZE = 7;
const permutations = fc
  .shuffledSubarray(upTo(SIZE), { minLength: SIZE })
  .map((p) => Int32Array.from(p));
const groups = fc.array(permutations, { minLength: 1, maxLength: 2 });

function elementsOf(generators) {
  const elements = new Map([[upTo(SIZE).join(), upTo(SIZE)]]);
  for (const element of elements.values()) {
    for (const product of generators.map((generator) => element.map((g) => generator[g]))) {
      if (!elements.has(product.join())) elements.set(product.join(), product);
    }
  }
  return [...elements.values()];
}

test('a group has the order, the orbits and the keys that its elements give', () => {
  fc.assert(
    fc.property(groups, subsets(SIZE), (generators, members) => {
      const group = new Group(SIZE, generators, upTo(SIZE));
      expect(group.order).toBe(BigInt(elementsOf(generators).length));
      const orbit = orbitOf(bitsOf(members, SIZE), generators);
      const { key, size } = group.classify(orbit[0]);
      expect(size).toBe(BigInt(orbit.length));
      expect(orbit).toContainEqual(key);
      for (const image of orbit) expect(group.classify(image).key).toEqual(key);
    }),
  );
});

test('a group on thousands of points needs no table of its steps', () => {
  const size = 5000;
  const generators = [(g) => (g + 1) % size, (g) => (size - g) % size].map((image) =>
    Int32Array.from(upTo(size), image),
  );
  const group = new Group(size, generators, [0, 1]);
  const sizes = [
    [0, 1, 3],
    [7, 2507],
    [4, 8, 12],
  ].map((set) => group.classify(bitsOf(set, size)).size);
  expect([group.order, ...sizes]).toEqual([10_000n, 10_000n, 2500n, 5000n]);
});

test('the search by cosets finds each meet with an open facet, up to the symmetries', () => {
  const sieve = new Sieve();
  const keys = fc.array(subsets(SIZE), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(
      groups,
      subsets(SIZE),
      keys,
      fc.nat(3),
      fc.nat(8),
      (generators, members, open, least, longest) => {
        const keeping = elementsOf(generators).filter((e) =>
          members.every((g) => members.includes(e[g])),
        );
        const symmetries = keeping.slice(-2).map((element) => Int32Array.from(element));
        const sets = open.map((key) => bitsOf(key, SIZE));
        const search = new OpenFacets(new Group(SIZE, generators, upTo(SIZE)), sieve, longest + 1);
        const found = [...search.meets(Int32Array.from(members), least, sets, symmetries)]
          .map((meet) =>
            bitsOf(
              members.filter((_, i) => has(meet, i)),
              SIZE,
            ),
          )
          .flatMap((meet) => orbitOf(meet, symmetries));
        const wanted = sets
          .flatMap((set) => orbitOf(set, generators))
          .map((facet) => members.filter((g) => has(facet, g)))
          .filter((meet) => meet.length >= least);
        const names = new Set(found.map(String));
        const isFound = (meet) => names.has(String(bitsOf(meet, SIZE)));
        // Only a meet inside one that lacks a single member may be passed over.
        const apexes = members.filter((apex) => isFound(members.filter((g) => g !== apex)));
        const needed = wanted.filter((meet) => apexes.every((apex) => meet.includes(apex)));
        expect(needed.filter((meet) => !isFound(meet))).toEqual([]);
        expect(new Set(wanted.filter(isFound).map(String)).size).toBe(names.size);
      },
    ),
    { numRuns: 150 },
  );
});
