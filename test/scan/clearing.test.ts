import fc from 'fast-check';
import { expect, test } from 'vitest';
import { finish } from '../../src/exact/work.js';
import { eachSet, firstBits, joinSets, nameOf } from '../../src/kernel/bits.js';
import { Solver } from '../../src/scan/solving/solver.js';
import {
  adjacency,
  allFacets,
  component,
  gridPoints,
  problemOf,
  withShifts,
} from '../support/cones.js';
import { mutant } from '../support/mutants.js';

/** Does a whole proof, part by part, and returns the keys of its witnesses. */
function witnessesOf(solver, { kernel, classifier }, whole, milliseconds, rules) {
  const task = { face: firstBits(kernel.size), group: classifier.group.describe() };
  const witnesses = new Set();
  const parts = [whole];
  for (const part of parts) {
    const result = finish(
      solver.solve({ ...task, job: { kind: 'clear', part, rules } }, milliseconds),
    );
    for (const key of eachSet(result.keys, kernel.length)) witnesses.add(nameOf(key));
    parts.push(...result.rest);
  }
  return witnesses;
}

// This is the theorem itself. Any piece of the graph of facets that the open ones cut off could be
// the unknown facets, so the proof is sound exactly if it has a witness in every piece it touches.
async function checkTheorem(newSolver, numRuns) {
  let casesWithSeveralPieces = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(
        gridPoints(2, 9, 6, 14),
        gridPoints(3, 4, 10, 25),
        gridPoints(4, 2, 10, 22),
        gridPoints(6, 1, 10, 18),
        gridPoints(5, 2, 2, 4).map(withShifts),
        gridPoints(6, 1, 2, 4).map(withShifts),
      ),
      fc.infiniteStream(fc.noBias(fc.nat(99))),
      fc.constantFrom(50, 75, 90, 97),
      fc.constantFrom(0, 0.1, 1000),
      fc.record({
        orbitLength: fc.constantFrom(1, 3, Infinity),
        seeksDeadEnds: fc.boolean(),
        usesApexes: fc.boolean(),
      }),
      async (points, dice, percentOpen, milliseconds, rules) => {
        const problem = problemOf(points);
        fc.pre(problem.dimension >= 3);
        const facets = await allFacets(problem, { method: 'dd' });
        const keys = facets.map((facet) => problem.classifier.canonical(facet).key);
        const classes = [...new Map(keys.map((key) => [nameOf(key), key])).values()];
        const open = classes.filter(() => dice.next().value < percentOpen);
        const openNames = new Set(open.map(nameOf));
        const isOpen = keys.map((key) => openNames.has(nameOf(key)));
        const neighbours = adjacency(facets);
        const solver = newSolver(problem.cone);

        for (const i of [...facets.keys()].filter((i) => isOpen[i]).slice(0, 6)) {
          const whole = { facet: facets[i], openClasses: joinSets(open) };
          const witnesses = witnessesOf(solver, problem, whole, milliseconds, rules);
          const pieces = neighbours[i]
            .filter((j) => !isOpen[j])
            .map((j) => component(j, neighbours, isOpen));
          for (const piece of pieces) {
            expect(piece.some((j) => witnesses.has(nameOf(keys[j])))).toBe(true);
          }
          for (const name of witnesses) expect(classes.map(nameOf)).toContain(name);
          if (new Set(pieces.map((piece) => Math.min(...piece))).size > 1) casesWithSeveralPieces++;
        }
      },
    ),
    { numRuns, endOnFailure: true },
  );
  return casesWithSeveralPieces;
}

const RUNS = Number(process.env.NREP_CLEARING_RUNS ?? 250);

test('a clearing has a witness in every piece of the facet graph next to its facet', async () => {
  expect(await checkTheorem((cone) => new Solver({ cone }), RUNS)).toBeGreaterThan(100);
});

const inCloseUps = (Tested) =>
  checkTheorem((cone) => new Tested({ cone, closeUpGenerators: 0 }), RUNS / 2);

test('so has one in a close-up', async () => {
  expect(await inCloseUps(Solver)).toBeGreaterThan(50);
});

test('but not if that loses its ridges', async () => {
  const change = ['ridges: found }', 'ridges: found.subarray(0, 0) }'];
  const unsound = await mutant('scan/solving/solver.ts', 'scan/solving/close-up.ts', ...change);
  await expect(inCloseUps(unsound.Solver)).rejects.toThrow('Property failed');
});
