// The choice of methods and their order. Times are fed in, so nothing here depends on a clock.

import { describe, expect, test } from 'vitest';
import { finish } from '../src/exact/work.js';
import { Run } from '../src/runs/run.js';
import { Chooser } from '../src/scan/chooser.js';
import { Proof } from '../src/scan/proof.js';
import { DEFAULT_TUNING } from '../src/scan/settings.js';
import { Solver } from '../src/scan/solver.js';
import { problemOf } from './support/cones.js';
import { generatorsOf } from './support/slater.js';

describe('among a billion open facets, a heavy class', () => {
  const scan = {
    dimension: 55,
    classifier: { group: { degree: 128, order: 1_000_000n } },
    classes: { waitingCount: 1000, waiting: () => new Array(1000).keys() },
    corankOf: () => 20,
    facetsIn(indices, most) {
      const facets = [...indices].length * 1e6;
      return facets > most ? Infinity : facets;
    },
  };
  const chooserWithout = (...without) => new Chooser(scan, { ...DEFAULT_TUNING, without });

  test('is listed for as long as a clearing should take, and then cleared', () => {
    const chooser = chooserWithout();
    const { way, maxMilliseconds } = chooser.choose(0);
    expect([way, Number.isFinite(maxMilliseconds)]).toEqual(['list', true]);
    chooser.notListed(0, maxMilliseconds, maxMilliseconds);
    expect(chooser.choose(0).way).toBe('clear');
  });

  test('gets no trial after slow listings, until clearings prove slower still', () => {
    const chooser = chooserWithout();
    chooser.listed(0, 20_000);
    expect(chooser.choose(1).way).toBe('clear');
    chooser.cleared(1, 1e9);
    expect(chooser.choose(2).way).toBe('list');
  });

  test('that cannot be cleared is listed with no time limit, and at last descended into', () => {
    const chooser = chooserWithout();
    chooser.notListed(0, 5, 5);
    chooser.notCleared(0, 5);
    expect(chooser.choose(0)).toEqual({ way: 'list', maxMilliseconds: Infinity });
    chooser.notListed(0, 5, Infinity);
    expect(chooser.choose(0).way).toBe('descend');
  });

  test('is descended into if its orbit is too large for a double', () => {
    const classifier = { group: { degree: 400, order: 10n ** 400n } };
    const chooser = new Chooser(
      { ...scan, classifier, facetsIn: () => Infinity },
      { ...DEFAULT_TUNING, without: [] },
    );
    chooser.notListed(0, 5, chooser.choose(0).maxMilliseconds);
    expect(chooser.choose(0).way).toBe('descend');
  });

  test.each(['cosets', 'clearing'])('is never cleared without %s', (shortCut) => {
    const chooser = chooserWithout(shortCut);
    chooser.notListed(0, 5, Infinity);
    expect(chooser.choose(0).way).toBe('descend');
  });
});

test('a class that was found after a proof began goes before the rest of that proof', () => {
  const problem = problemOf(generatorsOf({ r: 7, n: 3 }));
  const tuning = { lightCorank: 0, heavyCorank: 0 };
  const { scanner } = new Run(problem, { method: 'rotation', tuning });
  const { classes, proofs } = scanner.root;
  const solver = new Solver({ cone: problem.cone, bigint: false });
  while (classes.waitingCount < 2) {
    const { task, accept } = scanner.next(1);
    accept(finish(solver.solve(task, 1000)));
  }
  const index = classes.claimLightest();
  const part = { facet: scanner.root.keysOf([index]), openClasses: scanner.root.keysOf([index]) };
  proofs.set(index, new Proof({ index, open: [index], parts: [part] }));

  const jobs = [];
  for (let next; (next = scanner.next(1));) jobs.push(next.task.job);
  expect(jobs.findIndex((job) => job.part === part)).toBeGreaterThan(0);
});
