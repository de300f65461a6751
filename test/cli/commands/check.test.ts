import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { NpyScanner } from '../../../src/formats/numpy/npy.js';
import { fixturePath, lines, nrep, scratchFolder } from '../../support/cli.js';
import { slow, slowTest } from '../../support/mode.js';
import { npy, npz } from '../../support/numpy.js';

const path = (name) => fixturePath(`densities/${name}`);
const records = (text) => lines(text).map((line) => JSON.parse(line));
const summaries = (text) => records(text).filter(({ type }) => type === 'summary');

async function check(stdin, options = '') {
  const { code, stdout, stderr } = await nrep(`check -q --format jsonl - ${options}`.trim(), {
    stdin,
  });
  return { code, stderr, ...summaries(stdout)[0], all: records(stdout) };
}

/** The pairs of the mixture of a yes, to five places. */
function pairsOf({ all, r }) {
  const terms = all.filter(({ type }) => type === 'weight');
  const at = (j, k) =>
    terms.reduce((sum, { occupation: n, weight }) => sum + weight * n[j] * n[k], 0);
  return Array.from({ length: r * r }, (_, i) => at(Math.floor(i / r), i % r).toFixed(5)).join();
}

test.each([
  ['rdm2-spin-blocks.npz', '', { r: 8, n: 4 }],
  ['rdm2-spin-blocks.npz', '--ms2 0', { r: 8, n: 4, ms2: 0 }],
  ['rdm2-chemist.npy', '', { r: 8, n: 4 }],
  ['rdm2-physicist-interleaved.npy', '', { r: 8, n: 4 }],
  ['rdm2-physicist-interleaved.npy', '--ms2 0', { readAs: expect.stringMatching(/alternate/) }],
  ['rdm2-spin-summed.npy', '--spin-summed', { r: 4, n: 4, spinSummed: true }],
  ['rdm2-spin-summed.npy', '', { inferred: ['r = 4', 'N = 4', '--spin-summed'] }],
  ['hubbard-chain.npy', '', { r: 20, n: 10 }],
  ['free-28.npy', '', { r: 28, n: 14 }],
])('%s %s is representable', async (name, options, summary) => {
  const scope = expect.stringMatching(/diagonal only/);
  expect(await check(readFileSync(path(name)), options)).toMatchObject({
    code: 0,
    stderr: '',
    scope,
    ...summary,
  });
});

test('pentagon-24 violates conditions on five orbitals, the one with g = 1 and q = 2 among them', async () => {
  const { code, all } = await check(readFileSync(path('pentagon-24.npy')), '--cuts 32');
  const cuts = all.slice(0, -1);
  expect([code, cuts.length]).toEqual([1, 32]);
  expect(
    cuts.every(({ isFacet, family }) => isFacet && family.g.filter(Boolean).length === 5),
  ).toBe(true);
  expect(cuts.map(({ family }) => `${family.g.filter(Boolean)};${family.q}`)).toContain(
    '1,1,1,1,1;2',
  );
  const violations = cuts.map(({ violation }) => violation);
  expect(violations).toEqual(violations.toSorted((a, b) => b - a));
});

test('triangle-100 violates a triangle inequality, which is printed in its short form', async () => {
  const { code, stdout } = await nrep(['check', path('triangle-100.npy')]);
  expect(code).toBe(1);
  expect(stdout).toMatch(
    /50 fermions in 100 orbitals[^]*This facet[^]*family +T[12]:[^]*short form/,
  );
  expect(stdout.length).toBeLessThan(1500);
});

test('each of several densities has its verdict, and a no decides the exit code', async () => {
  const names = [path('batch-third-fails.npy'), path('matrix.json')];
  const { code, stdout, stderr } = await nrep(['check', '--format', 'jsonl', ...names]);
  expect(code).toBe(1);
  expect(summaries(stdout).map(({ source, representable }) => [source, representable])).toEqual([
    ...[true, true, false].map((answer, i) => [`${names[0]}[${i}]`, answer]),
    [names[1], true],
  ]);
  expect(stderr).toMatch(/Of 4 densities: 3 representable, 1 not, 0 undecided/);
});

slowTest('an undecided density gives exit code 3, unless another fails', async () => {
  const hard = join(scratchFolder(), 'hard.json');
  writeFileSync(
    hard,
    JSON.stringify(
      Array.from(
        { length: 7140 },
        (_, i) => (1770 + Math.sin(i) - Math.sin((i + 1) % 7140)) / 7140,
      ),
    ),
  );
  const run = (first) =>
    nrep(['check', '--format', 'jsonl', '--time-limit', '2', '-', hard], { stdin: first });
  const [yes, no] = [await run('1 0 0'), await run('1.5 -0.5 0')];
  expect([yes.code, no.code]).toEqual([3, 1]);
  expect(summaries(yes.stdout)[1]).toMatchObject({
    representable: null,
    cause: 'stopped by the time limit',
  });
});

test('a bad file among several is named, and nothing is printed', async () => {
  const result = await nrep(['check', path('matrix.json'), '-'], { stdin: '1 2' });
  expect(result).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(/standard input: wrong size/),
  });
});

describe('conventions', () => {
  const saved = readFileSync(path('rdm2-chemist.npy')).subarray(-8 * 8 ** 4);
  const D = (...index) => saved.readDoubleLE(8 * index.reduce((place, i) => 8 * place + i));
  const one = (p, q) =>
    p === q ? [0, 1, 2, 3, 4, 5, 6, 7].reduce((sum, k) => sum + D(p, p, k, k), 0) / 3 : 0;
  const unordered = (p, q, r, s) => D(p, q, r, s) + (q === r ? one(p, s) : 0);
  const block =
    (a, b, of = D) =>
    (p, q, r, s) =>
      of(p + a, q + a, r + b, s + b);
  const blocksOf = (of) => [block(0, 0, of), block(0, 4, of), block(4, 4, of)];
  const summed =
    (of) =>
    (...index) =>
      [0, 4].flatMap((a) => [0, 4].map((b) => block(a, b, of)(...index))).reduce((x, y) => x + y);
  const block2 = (of) => (i, j, k, l) => of(i, l, j, k);
  const physicist = (of) => (i, j, k, l) => of(i, k, j, l);
  const [SMALL, LARGE] = [Array(4).fill(4), Array(4).fill(8)];
  const [aa, ab, bb] = blocksOf(D).map((each) => npy(SMALL, each));
  const stack = (members) => npy([members.length, ...SMALL], (i, ...index) => members[i](...index));
  const reference = (options) => check(npy(LARGE, D), options);

  test.each(
    Object.entries({
      "OpenFermion's order": npy(LARGE, block2(D)),
      "the physicists' order": npy(LARGE, physicist(D)),
      'Fortran order': npy(LARGE, block2(D), { isColumnMajor: true }),
      'reorder=False': npy(LARGE, unordered),
      gzip: gzipSync(npy(LARGE, D)),
      'complex and Hermitian': npy(
        LARGE,
        (...i) => [D(...i), { '0,1,2,3': 0.1, '1,0,3,2': -0.1 }[i] ?? 0],
        { isComplex: true },
      ),
      'named blocks in any order': npz({ dm2bb: bb, dm2aa: aa, dm2ab: ab }),
      'blocks named by four spins': npz({ rdm2_aaaa: aa, rdm2_aabb: ab, rdm2_bbbb: bb }),
      'blocks named up and down': npz({ uu: aa, dd: bb, ud: ab }),
      'blocks beside a 1-RDM and an energy': npz({
        dm1a: npy([4, 4], one),
        e: npy([], () => -2),
        aa,
        ab,
        bb,
      }),
      'unnamed blocks': npz({ arr_0: aa, arr_1: ab, arr_2: bb }),
      'unnamed blocks with ab last': npz({ arr_0: aa, arr_1: bb, arr_2: ab }),
      'blocks in one array': stack(blocksOf(D)),
      "blocks in block2's order": stack(blocksOf(D).map(block2)),
      'blocks with reorder=False': stack(blocksOf(unordered)),
      'four blocks': stack([block(0, 0), block(0, 4), block(4, 0), block(4, 4)]),
    }),
  )('%s', async (_, bytes) => {
    const found = await check(bytes);
    expect(found).toMatchObject({ code: 0, stderr: '', r: 8, n: 4 });
    expect(pairsOf(found)).toBe(pairsOf(await reference()));
  });

  test.each([
    ["PySCF's order", npy(SMALL, summed(D)), ''],
    ["block2's order", npy(SMALL, block2(summed(D))), ''],
    ["the physicists' order", npy(SMALL, physicist(summed(D))), ''],
    ['reorder=False', npy(SMALL, summed(unordered)), ''],
    ['a trace of N(N-1)/2', npy(SMALL, (...i) => summed(D)(...i) / 2), '--n 4 --spin-summed'],
    ['blocks', npz({ aa, ab, bb }), '--spin-summed'],
    [
      'alternating spin orbitals',
      readFileSync(path('rdm2-physicist-interleaved.npy')),
      '--spin-summed --r 4',
    ],
  ])('summed over spins, from %s', async (_, bytes, options) => {
    const found = await check(bytes, options);
    expect(found).toMatchObject({ code: 0, r: 4, n: 4, spinSummed: true });
    expect(pairsOf(found)).toBe(pairsOf(await reference('--spin-summed --spins halves')));
  });

  test('three 2-RDMs are a stack, and three closed shells are not taken for their hopping', async () => {
    const { all } = await check(stack([D, D, D].map(summed)));
    expect(all.filter(({ type }) => type === 'summary')).toHaveLength(3);
    const closed = (p, q, r, s) =>
      Math.max(p, r) < 3 ? 4 * (p === q && r === s) - 2 * (p === s && q === r) : 0;
    for (const order of [(of) => of, block2, physicist])
      expect(await check(npy(SMALL, order(closed)))).toMatchObject({ code: 0, n: 6 });
  });

  test('a file may arrive a byte at a time', () => {
    const scanner = new NpyScanner();
    for (const byte of aa) scanner.push(Uint8Array.of(byte));
    expect(scanner.finish().real([3, 1, 1, 3])).toBe(D(3, 1, 1, 3));
  });

  test('two electrons have no pairs of one spin', async () => {
    const zero = npy([2, 2, 2, 2], () => 0);
    const c = [0.96, -0.28];
    const pair = npy([2, 2, 2, 2], (p, q, r, s) => (p === r && q === s ? c[p] * c[q] : 0));
    expect(await check(npz({ aa: zero, ab: pair, bb: zero }))).toMatchObject({
      code: 0,
      r: 4,
      n: 2,
    });
  });

  test('integrals beside a 2-RDM are left out, with a warning', async () => {
    const found = await check(npz({ eri: npy(LARGE, () => 1), rdm2: npy(LARGE, D) }));
    expect(found).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/only "rdm2" is read, and not "eri"/),
    });
  });

  test('no 2-RDM of an archive is passed over for its name, but a 3-RDM is', async () => {
    const whole = npy(SMALL, summed(D));
    const { all } = await check(
      npz({
        'rdm_1.4.npy': whole,
        root1_rdm2: whole,
        ccsd: whole,
        dm3: npy(Array(6).fill(2), () => 0),
        aa,
        ab,
        bb,
      }),
    );
    const sources = all.flatMap(({ source }) => source?.split(':')[1] ?? []);
    expect(sources).toEqual(['rdm_1.4', 'root1_rdm2', 'ccsd', 'blocks']);
  });

  test('a full shell is not taken for spin orbitals with reorder=False', async () => {
    const full = npy(
      [2, 2, 2, 2],
      (p, q, r, s) => 4 * (p === q && r === s) - 2 * (p === s && q === r),
    );
    expect(await check(full)).toMatchObject({ code: 0, r: 2, n: 4, spinSummed: true });
  });

  test('a trace that fits twice as many pairs gets a note', async () => {
    expect((await check(npy(LARGE, (...i) => D(...i) / 2))).note).toMatch(/one of 4 particles/);
  });

  test('another spin is a no, by an equation', async () => {
    expect(await reference('--ms2 2')).toMatchObject({ code: 1, all: [{ type: 'equation' }, {}] });
  });

  const twoWays = npy(
    [2, 2, 2, 2],
    (...i) => ({ '0,0,1,1': 1, '1,1,0,0': 1, '0,1,0,1': 1.5, '1,0,1,0': 0.5 })[i] ?? 0,
  );

  test.each([
    [npy(LARGE, (...i) => D(...i) / 3), '--n 4', /wrong trace: the pairs sum to 2, but N = 4/],
    [npy(LARGE, (...i) => 2 * D(...i)), '', /factor of 2 too large.*N was inferred/],
    [npy(LARGE, D), '--spin-summed', /give --spins halves; if it is summed already, give --r 8/],
    [npy(SMALL, (...i) => summed(D)(...i) * 2), '--n 4 --spin-summed', /sum to 12, .*factor of 2/],
    [npy(LARGE, D), '--r 4', /8 orbitals, but r = 4/],
    [npy(LARGE, D), '--n any', /says too little for --n any/],
    [npy(SMALL, summed(D)), '--ms2 0', /summed over spins.*--spin-summed/],
    [ab, '', /give --spin-summed.*aa, ab and bb together/],
    [twoWays, '--spin-summed', /give --index-order iijj or ijij/],
    [npy(LARGE, () => 0), '', /holds no pairs/],
    [npy(LARGE, (...i) => [D(...i), 0.001], { isComplex: true }), '', /imaginary part/],
    [
      npy(LARGE, (...i) => [D(...i), Number(i.join() === '0,1,2,3')], { isComplex: true }),
      '',
      /not Hermitian/,
    ],
    [npy(LARGE, (...i) => (i.join() === '0,0,1,1' ? NaN : D(...i))), '', /\[0,0,1,1\] is NaN/],
    [npy([200, 200], () => NaN), '--r 4', /wrong size.*200 x 200/],
    [npy([2, 2, 2, 3], () => 0), '', /2 x 2 x 2 x 3, which is no matrix/],
    [Buffer.concat([aa, ab]), '', /more than one array/],
    [npy(LARGE, D).subarray(0, 9000), '', /cut short/],
    [npz({ aa, ab }), '', /none for bb/],
    [npz({ aa, ab, bb: npy(LARGE, D) }), '', /the spin blocks are 4 x 4/],
    [npz({ aa, ab, bb }).subarray(0, 500), '', /damaged or cut short/],
    [npz({ aa, ab, bb }, { checksum: 1 }), '', /wrong checksum/],
    [npz({ aa, ab, bb }, { size: 100 }), '', /damaged/],
    [npz({ aa, ab, bb }, { size: 2e9 }), '', /unpack to 5.6 GiB, past the limit/],
    [npz({ 'sheet.xml': aa }), '', /zip archive with no NumPy array/],
    [stack([summed(D), () => 0]), '', /member \[1\] of the stack/],
    [npy(LARGE, D), '--spins halves', /goes with --ms2/],
  ])('mistake %#', async (bytes, options, message) => {
    expect(await check(bytes, options)).toEqual({
      code: 2,
      all: [],
      stderr: expect.stringMatching(message),
    });
  });

  test('--index-order settles a doubt', async () => {
    expect(await check(twoWays, '--spin-summed --index-order iijj')).toMatchObject({
      code: 0,
      n: 2,
    });
  });
});

describe('r and N', () => {
  test.each([
    'savetxt.txt',
    'savetxt-list.txt',
    'matrix.npy',
    'list-float32.npy',
    'spreadsheet.csv',
    'labelled.csv',
    'matrix.json',
  ])('are inferred from %s', async (name) => {
    expect(await check(readFileSync(path(name)))).toMatchObject({
      code: 0,
      r: 5,
      n: 3,
      inferred: ['r = 5', 'N = 3'],
    });
  });

  test.each([
    ['1 2\n2 0', '--bosons', { r: 2, n: 3 }],
    ['2 1\n1 5', '--bosons', { r: 2, n: 3 }],
    ['0.5 0.25\n0.25 0.5', '--n any', { r: 2, n: 'any' }],
    ['1 0.5 0.5 0.25', '--n any --r 2', { r: 2, n: 'any' }],
    ['0.25 0.25 0.25 0.25', '--body 3', { r: 4, n: 3 }],
    ['j k l value\n1 2 3 0.5\n4 2 5 0.5', '--body 3', { r: 5, n: 3 }],
    [npy([4, 4, 4], (...i) => Number(new Set(i).size === 3)), '--body 3', { r: 4, n: 4 }],
    [npy([2, 6], (i, j) => Number(i === j)), '', { r: 4, n: 2, source: 'standard input[0]' }],
    ['1 0 0', '--r 3', { inferred: ['N = 2'], note: expect.stringMatching(/normalised/) }],
  ])('are inferred from table %#', async (stdin, options, summary) => {
    expect(await check(stdin, options)).toMatchObject({ code: 0, ...summary });
  });

  test.each([
    ['1\n1 1\n0 0 0', /could be .* r = 3 and N = 2, or .* r = 4 and N = 3; give --r and --n/],
    ['1 2', /fit no matrix or list.*found 2 numbers/],
    ['0.5 0.5 0.4', /wrong trace.*N was inferred/],
    ['0 1 0\n1 0 nan\n0 0 0', /line 2: "nan" is not a number/],
  ])('are not guessed for "%s"', async (stdin, message) => {
    expect(await check(stdin)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  });

  test('spins that seem to alternate get a warning, and --spins renumbers them', async () => {
    const stdin = '1 0 0 0 0 0';
    expect(await check(stdin, '--ms2 0')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/--spins alternating/),
    });
    expect((await check(stdin, '--ms2 0 --spins alternating')).all[0].occupation).toEqual([
      1, 0, 1, 0,
    ]);
  });
});

describe('--nearest', () => {
  const outside = readFileSync(path('first-order.npz'));

  test.each([
    ...['npy', 'json', 'csv', 'tsv', 'txt', 'npy.gz'].map((extension) => [extension, '', outside]),
    ...slow(['npy', '', readFileSync(path('pentagon-24.npy'))]),
    ['npy', '', readFileSync(path('batch-third-fails.npy'))],
    ['txt', '--ms2 0', outside],
    ['txt', '--ms2 0 --spins alternating', '1.25 0 0 -0.25 0 0'],
    ['csv', '--spin-summed', '-0.25 1.25 0'],
    ['csv', '--bosons', '3.5 -0.5 0'],
    ['json', '--n any', '0.5 0.7\n0.7 0.5'],
    ['npy', '--body 3', '1.25 -0.25 0 0'],
  ])('writes a .%s that passes %s exactly', async (extension, options, stdin) => {
    const file = join(scratchFolder(), `near.${extension}`);
    const { code, all } = await check(stdin, `--nearest ${file} ${options}`.trim());
    const { distance, weights, isOptimal } = all.findLast(({ type }) => type === 'nearest');
    expect([code, distance > 0, isOptimal]).toEqual([1, true, true]);
    expect(weights.reduce((sum, { weight }) => sum + weight, 0)).toBeCloseTo(1, 12);
    expect(await check(readFileSync(file), `--tolerance 0 ${options}`.trim())).toMatchObject({
      code: 0,
      stderr: '',
    });
  });

  test('says so if the file has another order of orbitals than the input', async () => {
    const stdin = readFileSync(path('rdm2-physicist-interleaved.npy'));
    const options = `--ms2 0 --nearest ${join(scratchFolder(), 'near.npy')}`;
    expect((await check(stdin, options)).stderr).toContain('has the alpha orbitals first');
    expect((await check(stdin, `${options} --spins alternating`)).stderr).toBe('');
  });

  test('leaves the file alone if the search is stopped', async () => {
    const file = join(scratchFolder(), 'near.npy');
    const { code, stderr } = await nrep([
      'check',
      path('triangle-100.npy'),
      '--nearest',
      file,
      '--time-limit',
      '1',
    ]);
    expect([code, existsSync(file)]).toEqual([3, false]);
    expect(stderr).toMatch(/time limit/);
  });

  test.each([
    ['near.xlsx', 'matrix.json', /writes .npy, .json/],
    ['near.txt', 'batch-third-fails.npy', /takes one density/],
    [path('matrix.json'), 'matrix.json', /is an input of this command/],
  ])('refuses %s', async (name, input, message) => {
    const file = name.includes('/') ? name : join(scratchFolder(), name);
    expect(await nrep(['check', path(input), '--nearest', file])).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});
