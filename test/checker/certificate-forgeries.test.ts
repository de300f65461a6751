import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { certified } from '../support/certificates.js';
import { freshDirectory } from '../support/checkpoints.js';
import { fixturePath, nrep } from '../support/cli.js';
import { slowTest } from '../support/mode.js';
import { cddText } from '../support/polyhedra.js';

const SYSTEM = '--r 8 --n 3 --sort --threads 1';

async function expectRejection(run, fault, options?) {
  const { code, stdout } = await run.verify(options);
  expect(stdout).toMatch(fault);
  expect(stdout).toMatch(/\nFailed: the list is not certified\.\n$/);
  expect(code).toBe(1);
}

/** The methods of a fresh proof depend on the clock, and so would the first fault in an altered one. */
async function withStoredProof() {
  const run = await certified(SYSTEM);
  copyFileSync(fixturePath('certificates/version-2/8-3.proof.gz'), run.certificate);
  return run;
}

/** Changes the first line that `pattern` matches. */
const replacing = (pattern, replacement) => (lines) => {
  const index = lines.findIndex((line) => pattern.test(line));
  expect(index).toBeGreaterThanOrEqual(0);
  return lines.with(index, lines[index].replace(pattern, replacement)).filter(Boolean);
};

const swapFirstTwo = (line) => line.replace(/(\S+) (\S+) (\S+)/, '$1 $3 $2');

describe('a wrong list is rejected', () => {
  test.each([
    ['a missing class', (rows) => rows.slice(1), /lacks a class: it has \d+ of 52367/],
    ['a repeated row', (rows) => [...rows, rows[0]], /line 20: it repeats/],
    [
      'a class given twice',
      (rows) => [...rows, rows.at(-1).replace('\t1 0', '\t0 1')],
      /line 20 is in the class of line 19/,
    ],
    [
      'a lesser member',
      replacing(/\t1 0( 0)+$/, (row) => row.replace('1 0', '0 1')),
      /not the largest/,
    ],
    ['a wrong orbit size', replacing(/^\d+/, '7'), /line 1: its orbit size is \d+, not 7/],
    ['a wrong incidence', replacing(/\t\d+/, '\t7'), /line 1: its incidence/],
    ['an invalid row', replacing(/\t1( 0)+$/, (row) => row.replace('1', '-1')), /negative on/],
    ['a multiple', replacing(/\t1( 0)+$/, (row) => row.replace('1', '2')), /common factor/],
    ['a row that is no facet', replacing(/\t50\t1 0((?: 0)+)$/, '\t45\t1 1$1'), /no facet/],
  ])('%s', async (_, change, fault) => {
    const run = await certified(SYSTEM);
    run.editList(change);
    await expectRejection(run, fault);
  });

  test('a part of a class that hidden symmetry merges with others', async () => {
    // Without a checkpoint, so small a hull is scanned under S_r alone.
    const args = `--r 7 --n 3 --checkpoint ${freshDirectory()}`;
    for (let row = 0; row < 7; row++) {
      const run = await certified(args);
      run.editList((rows) => rows.toSpliced(row, 1));
      await expectRejection(run, /lacks a class/);
    }
  });

  test.each([
    ['--r 5 --n 4', (rows) => rows.slice(1), /does not have 5 independent equations/],
    ['--r 6 --n 3 --expand', (rows) => rows.slice(1), /only 69 of 70/],
    [
      '--r 6 --n 3 --format jsonl',
      replacing(/"facets":70/, '"facets":71'),
      /totals of the summary/,
    ],
    ['--r 6 --n 3 --format jsonl', replacing(/"groupOrder":720/, '"groupOrder":1440'), /order 720/],
    [
      `convert ${fixturePath('edge-cases/orthant.ine')} --format tsv`,
      (rows) => rows.slice(1),
      /apex is missing/,
    ],
    [
      `convert ${fixturePath('edge-cases/infeasible.ine')} --format tsv`,
      () => ['1\t0\t1 0 0'],
      /is empty/,
    ],
  ])('of %s', async (command, change, fault) => {
    const run = await certified(command);
    run.editList(change);
    await expectRejection(run, fault);
  });
});

describe('a wrong certificate is rejected', () => {
  test.each([
    [
      'a missing witness',
      replacing(/^(step k [ s\d]* l)( w( \d+)+)/, '$1'),
      /^line \d+ of the certificate: a ridge has no witness/,
    ],
    [
      'a missing pair of witnesses',
      replacing(/ r( v \d+){2}(?= r)/, ''),
      /^line \d+ of the certificate: a ridge that is shared/,
    ],
    [
      'a missing descent',
      (lines) => lines.map((line) => line.replace(/ \(.*/, '')),
      /^line \d+ of the certificate: .*(may hide others|no good facet)/,
    ],
    ['a missing step', replacing(/^step k .*/, ''), /without a step that holds.* may hide/],
    [
      'a repeated step in the place of another',
      (lines) => {
        const first = lines.findIndex((line) => line.startsWith('step'));
        return lines.with(first, lines[first + 1]);
      },
      /without a step that holds.* may hide/,
    ],
    [
      'missing last steps',
      (lines) => lines.toSpliced(-9, 8),
      /without a step that holds.* may hide/,
    ],
    [
      'no steps',
      (lines) => lines.filter((line) => !line.startsWith('step')),
      /no class has a step/,
    ],
    ['a false symmetry', replacing(/^symmetry .*/, swapFirstTwo), /symmetry 1: no linear map/],
    [
      'a map that is no permutation',
      replacing(/^symmetry \d+ (\d+)/, 'symmetry $1 $1'),
      /no permutation/,
    ],
    [
      'a generator called redundant',
      replacing(/^base/, 'redundant 0:1 1:1 2:1\nbase'),
      /row 1 is not redundant/,
    ],
    ['a generator called a line', replacing(/^base/, 'lineality 0:1\nbase'), /takes for lines/],
    ['a generator called the apex', replacing(/^base/, 'apex 0\nbase'), /apex is none/],
    ['a base that repeats itself', replacing(/^base (\d+)/, 'base $1 $1'), /a generator twice/],
    [
      'a count past the line',
      replacing(/^end/, 'facet\nstep p 19 2000000000\nend'),
      /out of range/,
    ],
    [
      'a face that is not there',
      replacing(/^end/, 'cone 9\nface 99\nbase\nstep a\nend'),
      /cone of line \d+/,
    ],
    ['no end', (lines) => lines.slice(0, -1), /cut short/],
    ['more after its end', (lines) => [...lines, 'end'], /does not end as it should/],
  ])('%s', async (_, change, fault) => {
    const run = await withStoredProof();
    run.editProof(change);
    await expectRejection(run, fault);
  });

  test('a class that is left out of both the list and the certificate', async () => {
    const run = await withStoredProof();
    const last = run
      .proof()
      .match(/^facet .*/gm)
      .at(-1);
    const incidence = last.split(' ').length - 1;
    run.editList((rows) => rows.filter((row) => row.split('\t')[1] !== `${incidence}`));
    run.editProof((lines) =>
      lines
        .filter((line) => line !== last && !/^step \w 18 /.test(line))
        .map((line) => line.replace(/ [wo] 18\b( \d+)*/g, '')),
    );
    await expectRejection(run, /^line \d+ of the certificate: a ridge has no witness/);
  });

  test("another problem's, also with the right fingerprint", async () => {
    const [own, other] = [await certified('--r 7 --n 3'), await certified('--r 7 --n 4')];
    const [signature, problem] = own.proof().split('\n');
    writeFileSync(own.certificate, readFileSync(other.certificate));
    await expectRejection(own, /for another problem/);
    own.editProof((lines) => [signature, problem, ...lines.slice(2)]);
    await expectRejection(own, /no linear map/);
  });

  test('a symmetry that would make one class of vertices and rays', async () => {
    const run = await certified('convert - --format tsv', { stdin: cddText('H', ['-1 1']) });
    run.editProof(replacing(/^base.*/, 'symmetry 1 0\nbase 0'));
    await expectRejection(run, /exchanges points and rays/);
  });

  test('a file that is cut anywhere', async () => {
    const run = await certified('--r 7 --n 3');
    for (const bytes of [readFileSync(run.certificate), Buffer.from(run.proof().trimEnd())]) {
      for (const length of fc.sample(fc.nat(bytes.length - 1), 30)) {
        writeFileSync(run.certificate, bytes.subarray(0, length));
        const { code, stdout, stderr } = await run.verify();
        expect([1, 2]).toContain(code);
        expect(stdout + stderr).toMatch(/cut short|no certificate|Failed/);
      }
    }
  });

  test('a later version of the format', async () => {
    const run = await certified('--r 6 --n 3');
    run.editProof(replacing(/certificate 2/, 'certificate 3'));
    expect(await run.verify()).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/format version 3/),
    });
  });

  slowTest('a fault is found on any thread', async () => {
    const run = await certified('--r 8 --n 4 --threads 1');
    run.editProof((lines) => lines.with(-2, `${lines.at(-2)} )`));
    await expectRejection(run, /^line \d+ of the certificate: /, '--r 8 --n 4 --threads 2');
  });
});

test.each([
  [
    'a projective map of points',
    'quadrilateral.ext projective.tsv projective.proof',
    /no affine map/,
  ],
  [
    'an apex that is not the origin',
    'triangle.ine false-apex.ext false-apex.proof',
    /apex is none/,
  ],
])('a forgery by %s is rejected', async (_, files, fault) => {
  const [input, list, proof] = files.split(' ').map((name) => fixturePath(`forgeries/${name}`));
  const verify = () => nrep(`verify --polyhedron ${input} ${list} --certificate ${proof}`);
  await expectRejection({ verify }, fault);
});

test.each([
  ['a step', replacing(/^step 3 .*/, ''), /may hide others/],
  ['a witness', replacing(/^(step 0[ s\d]* l)( w( \d+)+)/, '$1'), /a ridge has no witness/],
])('a certificate of version 1 that lacks %s is rejected', async (_, change, fault) => {
  const run = await certified(SYSTEM);
  writeFileSync(run.certificate, readFileSync(fixturePath('certificates/version-1/8-3.proof.gz')));
  run.editProof(change);
  await expectRejection(run, fault);
});
