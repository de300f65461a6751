// The checker as the judge of the engine: it accepts what the engine proves, and no unsound variant.

import { readFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import fc from 'fast-check';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { linearOrders } from '../../bench/polyhedra.js';
import { Rejection } from '../../src/checker/rejection.js';
import { finish } from '../../src/exact/work.js';
import { Run } from '../../src/runs/run.js';
import { mergeRecords, Recorder } from '../../src/scan/planning/progress.js';
import { restore } from '../../src/scan/planning/restore.js';
import { certificateOf, check } from '../support/certificates.js';
import { stepsOf } from '../support/checkpoints.js';
import { ROOT } from '../support/cli.js';
import {
  gridPoints,
  problemOf,
  scanToEnd,
  unevenExecutor,
  withShifts,
  withSwaps,
} from '../support/cones.js';
import { slow } from '../support/mode.js';
import { generatorsOf } from '../support/slater.js';

const mutation = vi.hoisted(() => ({ module: undefined, number: 0 }));

vi.mock('../../src/kernel/instance.js', async (original) => {
  const { instantiate } = await original();
  return {
    instantiate(module, maxBytes) {
      if (!mutation.number) return instantiate(module, maxBytes);
      const exports = instantiate(mutation.module, maxBytes);
      exports.setMutant(mutation.number);
      return exports;
    },
  };
});

/** Clears every facet that is not a simplex, however many are open. */
const FORCED = {
  method: 'rotation',
  threads: 1,
  tuning: { lightCorank: 0, heavyCorank: 0, rayBytes: 0, orbitLength: 2 },
};

const symmetricCones = fc
  .oneof(
    gridPoints(5, 2, 2, 4).map(withShifts),
    gridPoints(6, 1, 2, 4).map(withShifts),
    gridPoints(7, 1, 2, 3).map(withShifts),
    gridPoints(6, 1, 2, 4).map(withSwaps),
    gridPoints(5, 1, 8, 16),
  )
  .map((points) => problemOf(points));

async function finished(run) {
  await scanToEnd(run);
  expect(run.scanner.isComplete).toBe(true);
  return run;
}

/** A run that takes over from another, which was stopped with tasks under way. */
function resumed(problem, options, steps) {
  const { scanner } = new Run(problem, options);
  for (const stepping = stepsOf(scanner, problem.cone, 3); steps-- > 0;) stepping.next();
  const run = new Run(problem, options);
  finish(restore(run.scanner, problem.kernel, mergeRecords(new Recorder(scanner).changes())));
  return run;
}

test.each([
  ['forced', (problem) => new Run(problem, FORCED)],
  [
    'deferred and concurrent',
    (problem, dice) => new Run(problem, { ...FORCED, executor: unevenExecutor(dice) }),
  ],
  [
    'estimated and given up',
    (problem, dice) =>
      new Run(problem, {
        ...FORCED,
        tuning: { ...FORCED.tuning, reviewMilliseconds: 0 },
        executor: unevenExecutor(dice),
      }),
  ],
  ['resumed', (problem, dice) => resumed(problem, FORCED, 2 + 5 * dice.next().value)],
])('the checker accepts random symmetric cones with clearing %s', async (_, start) => {
  let descents = 0;
  await fc.assert(
    fc.asyncProperty(symmetricCones, fc.infiniteStream(fc.nat(6)), async (problem, dice) => {
      const run = await finished(start(problem, dice));
      const certificate = await certificateOf(problem, run);
      const { classes } = await check(problem, run, certificate);
      expect(classes).toBe(run.scanner.root.classes.count - Number(problem.dimension === 1));
      descents += certificate.join().split('(').length - 1;
    }),
    { numRuns: Number(process.env.NREP_CERTIFICATE_RUNS ?? 40) },
  );
  expect(descents).toBeGreaterThan(100);
});

test.each([
  ['by scans of their facets', { without: ['clearing'] }, /^step d /],
  ['by those in BigInt', { without: ['machine-integers', 'bank'] }, /^step d /],
  [
    'by the corner test',
    { tuning: { lightCorank: -1, cornerGenerators: 0, cornerFacets: Infinity } },
    /^step c /,
  ],
])('and those that are proved %s', async (_, options, kind) => {
  let steps = 0;
  await fc.assert(
    fc.asyncProperty(symmetricCones, async (problem) => {
      const run = await finished(new Run(problem, { ...FORCED, ...options }));
      const certificate = await certificateOf(problem, run);
      const { classes } = await check(problem, run, certificate);
      expect(classes).toBe(run.scanner.root.classes.count - Number(problem.dimension === 1));
      steps += certificate.filter((line) => kind.test(line)).length;
    }),
    { numRuns: Number(process.env.NREP_CERTIFICATE_RUNS ?? 20) },
  );
  expect(steps).toBeGreaterThan(3);
});

test.each([5, ...slow(6)])(
  'and the linear orders on %i items, which are cleared in close-ups',
  async (items) => {
    const problem = problemOf(linearOrders(items).rows.map((row) => row.slice(1)));
    const tuning = { ...FORCED.tuning, closeUpGenerators: 0, orbitLength: 20 };
    const run = await finished(new Run(problem, { ...FORCED, tuning, without: ['skipping'] }));
    const certificate = await certificateOf(problem, run);
    expect((await check(problem, run, certificate)).facets).toBe(items === 5 ? 40n : 910n);
    expect(certificate.join()).toMatch(/,step p [^,]* s [^,]* \( [^,]* w /);
  },
);

/** Each is a file of the kernel, an expression in it, and what takes its place. */
const MUTANTS = {
  'passes on symmetries that move the chain': [
    'clearing',
    'meets, stabiliser)',
    (or) => `meets, ${or('symmetries', 'stabiliser')})`,
  ],
  'resumes with symmetries that move the chain': [
    'clearing',
    'keeping(faces, depth)',
    (or) => `keeping(faces, ${or(1, 'depth')})`,
  ],
  "allows one facet more than Balinski's theorem": [
    'clearing',
    '< this.face.dimension - 1',
    (or) => `< this.face.dimension - ${or(0, 1)}`,
  ],
  'needs no good facet': [
    'clearing',
    'connected && hasGood',
    (or) => `connected && ${or(true, 'hasGood')}`,
  ],
  'overlooks the smallest ridges': [
    'meets',
    'shared >= least',
    (or) => `shared >= least + ${or(1, 0)}`,
  ],
  'overlooks the smallest ridges in a coset': [
    'meet-tests',
    'new Threshold(least)',
    (or) => `new Threshold(least + ${or(1, 0)})`,
  ],
  'dismisses a coset whose bound is just enough': [
    'meet-search',
    '>= this.least',
    (or) => `>= this.least + ${or(1, 0)}`,
  ],
  'takes one of two generators that a meet lacks for an apex': [
    'meet-tests',
    'lacking === 1',
    (or) => `lacking === ${or(2, 1)}`,
  ],
  'dismisses a coset though it has room for the apexes': [
    'meet-search',
    'v128.any_true(lacking)',
    (or) => or('this.apexes[0] !== 0', 'v128.any_true(lacking)'),
  ],
  'compares cosets by symmetries that move their first points': [
    'permutation',
    'elements.items[s][point] === point',
    (or) => or(true, 'elements.items[s][point] === point'),
  ],
  'takes a face for a dead end though an open facet avoids the generator': [
    'dead-end',
    'codimension !== 1',
    (or) => or(true, 'codimension !== 1'),
  ],
  'witnesses no ridge of a dead end': [
    'dead-end',
    'if (codimension === 2)',
    (or) => `if (${or(false, 'codimension === 2')})`,
  ],
  'witnesses one side of a ridge twice': [
    'witnesses',
    'side === 0 ?',
    (or) => `${or(true, 'side === 0')} ?`,
  ],
  'skips a ridge that a symmetry fixes': [
    'neighbours',
    'image[w] < support[w]',
    (or) => or('image[w] <= support[w]', 'image[w] < support[w]'),
  ],
};

describe('the checker rejects a kernel that', () => {
  // One kernel holds all the mutants, since compiling takes seconds.
  beforeAll(async () => {
    const readFile = (name) => {
      if (!/assembly\/[\w-]+\.ts$/.test(name)) return null;
      let source = readFileSync(`${ROOT}/${name}`, 'utf8');
      if (name.endsWith('/index.ts')) return `${source}\nexport { setMutant } from './host';`;
      if (name.endsWith('/host.ts')) {
        return `${source}\nexport let mutant = 0;\nexport function setMutant(n: i32): void { mutant = n; }`;
      }
      Object.values(MUTANTS).forEach(([file, text, change], i) => {
        if (!name.endsWith(`/${file}.ts`)) return;
        expect(source).toContain(text);
        source = source.replace(
          text,
          change((wrong, right) => `(mutant === ${i + 1} ? ${wrong} : ${right})`),
        );
      });
      return `import { mutant } from './host';\n${source}`;
    };
    const options = '--outFile k.wasm --runtime minimal --enable simd --noAssert --importMemory';
    const writeFile = (_, bytes) => (mutation.module = new WebAssembly.Module(bytes));
    const { error, stderr } = await asc.main(
      ['src/kernel/assembly/index.ts', ...options.split(' ')],
      { readFile, writeFile },
    );
    expect(error, stderr.toString()).toBeNull();
  });

  /** Whether the certificate is rejected if the second pass runs on mutant `number`. */
  async function isRejected(problem, number) {
    const run = await finished(
      new Run(problem, { ...FORCED, executor: unevenExecutor({ next: () => ({ value: 0 }) }) }),
    );
    mutation.number = number;
    // A mutant may also take what is no face for one, and then leave no certificate.
    const certificate = await certificateOf(problem, run)
      .catch((error) => (number > 0 ? undefined : Promise.reject(error)))
      .finally(() => (mutation.number = 0));
    if (!certificate) return false;
    return check(problem, run, certificate).then(
      () => false,
      (error) => error instanceof Rejection || Promise.reject(error),
    );
  }

  function* problems() {
    yield problemOf(generatorsOf({ r: 7, n: 3 }));
    yield problemOf(generatorsOf({ r: 4, n: 4, bosons: true }));
    const cones = fc.oneof(gridPoints(6, 1, 2, 4), gridPoints(4, 3, 2, 4)).map(withSwaps);
    for (const points of fc.sample(cones, 100)) yield problemOf(points);
    yield problemOf(generatorsOf({ r: 8, n: 3 }));
  }

  test('(but not one that is unchanged)', async () => {
    const [first, second] = problems();
    for (const problem of [first, second]) expect(await isRejected(problem, -1)).toBe(false);
  });

  test.each(Object.keys(MUTANTS).map((name, i) => [name, i + 1]))('%s', async (_, number) => {
    let wasRejected = false;
    for (const problem of problems()) if ((wasRejected = await isRejected(problem, number))) break;
    expect(wasRejected).toBe(true);
  });
});
