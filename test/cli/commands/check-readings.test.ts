// Files that have more than one reading, or none.

import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fixturePath, lines, nrep } from '../../support/cli.js';
import { npy, npz } from '../../support/numpy.js';

const fault = (name) => readFileSync(fixturePath(`faults/${name}`));

async function check(stdin, options = '') {
  const { code, stdout, stderr } = await nrep(`check -q --format jsonl - ${options}`.trim(), {
    stdin,
  });
  const summaries = lines(stdout)
    .map((line) => JSON.parse(line))
    .filter(({ type }) => type === 'summary');
  return { code, stderr, summaries, ...summaries[0] };
}

const refusal = (message) => ({ code: 2, summaries: [], stderr: expect.stringMatching(message) });

/**
 * The 2-RDM of a mixture of determinants, in PySCF's order. `weights` are by occupations, like
 * `110 100` for the alpha and the beta orbitals. Each array is a shape and a function of the index.
 */
function mixture(weights, scale = 1) {
  const states = Object.entries(weights).map(([bits, weight]) => [bits.replace(' ', ''), weight]);
  const m = states[0][0].length / 2;
  const mean = (j, k) => states.reduce((sum, [n, weight]) => sum + weight * n[j] * n[k], 0);
  const whole = (p, q, r, s) => scale * mean(p, r) * ((p === q && r === s) - (p === s && q === r));
  const block = (a, b) => (p, q, r, s) => whole(p + a, q + a, r + b, s + b);
  const parts = { aa: block(0, 0), ab: block(0, m), ba: block(m, 0), bb: block(m, m) };
  const summed = (...index) => Object.values(parts).reduce((sum, at) => sum + at(...index), 0);
  const shape = Array(4).fill(m);
  return {
    ...Object.fromEntries(Object.entries(parts).map(([name, at]) => [name, npy(shape, at)])),
    whole: npy(Array(4).fill(2 * m), whole),
    summed: npy(shape, summed),
    stack: (...names) => npy([names.length, ...shape], (i, ...index) => parts[names[i]](...index)),
    scan: (name) => npy([2, ...shape], (_, ...index) => parts[name](...index)),
    pairs: npy([2 * m, 2 * m], (j, k) => whole(j, j, k, k)),
    oneBody: npy([2 * m, 2 * m], (j, k) => (j === k ? mean(j, j) : 0)),
  };
}

test.each([
  ['h6-block.txt', '6 electrons in 6 spatial orbitals'],
  ['h6-from-one.txt', '6 electrons in 6 spatial orbitals'],
  ['h6-spin-orbitals.txt', '6 fermions in 12 orbitals'],
  ['h6.hdf5', '6 fermions in 12 orbitals'],
  ['water-symmetrised.npy', '10 electrons in 7 spatial orbitals'],
])('%s needs no option', async (name, system) => {
  const { code, stdout } = await nrep(['check', fixturePath(`densities/${name}`)]);
  expect([code, stdout]).toEqual([0, expect.stringContaining(`Representable by ${system}`)]);
});

describe('the block ab', () => {
  test('of OH, as Psi4 saves it, has beta first', async () => {
    expect(await check(fault('oh-blocks-beta-first.npz'))).toMatchObject({
      code: 0,
      stderr: '',
      r: 12,
      n: 9,
      readAs: expect.stringMatching(/ab transposed/),
    });
  });

  test.each([
    ['a doublet', { '1110 1100': 0.7, '1101 0110': 0.3 }],
    ['as many of each spin', { '1100 0110': 0.7, '1010 0011': 0.3 }],
    ['one beta electron', { '1100 0010': 0.9, '1010 0001': 0.1 }],
    ['one alpha electron', { '0010 1100': 0.9, '0001 1010': 0.1 }],
  ])('is read either way round for %s', async (_, weights) => {
    const { aa, ab, ba, bb, stack, scan } = mixture(weights);
    for (const [bytes, isTransposed] of [
      [npz({ aa, ab, bb }), false],
      [npz({ aa, ab: ba, bb }), true],
      [stack('aa', 'ba', 'bb'), true],
      [npz({ aa: scan('aa'), ab: scan('ba'), bb: scan('bb') }), true],
    ]) {
      const { code, stderr, readAs } = await check(bytes);
      expect([code, stderr, /transposed/.test(readAs)]).toEqual([0, '', isTransposed]);
    }
    expect((await check(npz({ aa, ab: ba, bb }), '--first-spin alpha')).code).toBe(1);
  });

  test('of one electron of each spin needs no evidence', async () => {
    const { aa, ba, bb } = mixture({ '100 010': 0.6, '100 001': 0.4 });
    expect(await check(npz({ aa, ab: ba, bb }), '--ms2 0')).toMatchObject({ code: 0, stderr: '' });
  });

  test('needs --first-spin if even occupations leave a verdict open', async () => {
    const open = mixture({
      '1100 1000': 0.25,
      '1100 0010': 0.25,
      '0011 0100': 0.25,
      '0011 0001': 0.25,
    });
    const bytes = npz({ aa: open.aa, ab: open.ba, bb: open.bb });
    expect(await check(bytes)).toEqual(refusal(/if ab has beta first.*give --first-spin/));
    expect((await check(bytes, '--first-spin beta')).code).toBe(0);
    expect((await check(bytes, '--first-spin alpha')).code).toBe(1);
  });
});

describe('a trace of N(N-1)/2', () => {
  const FOUR = { '1100 1100': 0.5, '0011 0011': 0.5 };
  /** Two doublets of three electrons, whose 2-RDM is also half of one that four cannot have. */
  const FAILING = { '1100 1000': 0.25, '1000 1100': 0.25, '0011 0001': 0.25, '0001 0011': 0.25 };

  test('is not taken for three electrons if the verdict depends on it', async () => {
    const bytes = fault('halved-four-electrons.npy');
    expect(await check(bytes)).toEqual(refusal(/not representable by 4 .*give --n 3 or --n 4/));
    expect(await check(bytes, '--n 4')).toMatchObject({ code: 1, n: 4 });
    expect(await check(bytes, '--n 3')).toMatchObject({ code: 0, n: 3 });
  });

  test('leaves no output of the files before it', async () => {
    const paths = ['densities/matrix.json', 'faults/halved-four-electrons.npy'].map(fixturePath);
    expect(await nrep(['check', ...paths])).toMatchObject({ code: 2, stdout: '' });
  });

  test.each([
    ['spin orbitals', ({ whole }) => whole],
    ['blocks', ({ aa, ab, bb }) => npz({ aa, ab, bb })],
  ])('in %s gets an answer only if both readings agree', async (_, save) => {
    expect(await check(save(mixture(FOUR, 0.5)))).toMatchObject({
      code: 0,
      n: 4,
      note: expect.stringMatching(/one of 3 particles.*--n decides/),
    });
    const failing = save(mixture(FAILING));
    expect(await check(failing)).toEqual(refusal(/give --n 3 or --n 4/));
    expect(await check(failing, '--n 4')).toMatchObject({ code: 1 });
    expect(await check(failing, '--ms2 0')).toMatchObject({ code: 1, n: 4 });
  });

  test('of bosons is in doubt too', async () => {
    const twoAndOne = ['0000', '0011', '1100', '0110', '1001'];
    const bytes = npy([2, 2, 2, 2], (...index) => 2 * twoAndOne.includes(index.join('')));
    expect(await check(bytes, '--bosons')).toEqual(refusal(/4 bosons.*give --n 3 or --n 4/));
    expect((await check(bytes, '--bosons --n 4')).code).toBe(1);
  });

  test.each([
    ['five electrons', { '111 110': 1 }, '', 5],
    ['nine, though 36 is also 6 squared', { '11111 11110': 1 }, '--spin-summed', 9],
    ['twelve, though another diagonal sums to 6', { '1111110 1111110': 1 }, '--spin-summed', 12],
    ['a triplet of four, which as three has no proper spin', { '1110 1000': 1 }, '', 4],
    ['two, if the user says so', { '10 10': 1 }, '--n 2', 2],
  ])('is read for %s', async (_, weights, options, n) => {
    expect(await check(mixture(weights, 0.5).summed, options)).toMatchObject({
      code: 0,
      n,
      readAs: expect.stringContaining('= 2 D[i,i,j,j]'),
    });
  });

  test('is not doubled if only one triangle of the pairs is given', async () => {
    const upper = npy(Array(4).fill(6), (p, q, r, s) => Number(p === r && q === s && p < q));
    expect(await check(upper)).toMatchObject({
      code: 0,
      n: 6,
      readAs: expect.stringMatching(/= D/),
    });
  });

  test('with noise gets advice on the tolerance', async () => {
    expect(await check(mixture({ '111 110': 1.0005 }, 0.5).whole)).toEqual(
      refusal(/raise the tolerance/),
    );
  });

  test('is not assumed for a trace of 1', async () => {
    expect(await check(mixture(FOUR, 1 / 12).whole)).toEqual(refusal(/trace 1/));
  });

  const THREE = { '1110 0000': 0.5, '0000 0111': 0.5 };

  test.each([
    ['an orbital would be too full', mixture({ '110 100': 1 }).summed],
    ['their spin is definite', mixture({ '1100 1000': 0.5, '0011 0001': 0.5 }).whole],
    ['their 1-RDM says so', npz({ G: mixture(THREE).whole, D: mixture(THREE).oneBody })],
  ])('is ruled out for three electrons where %s', async (_, bytes) => {
    expect(await check(bytes)).toMatchObject({ code: 0, stderr: '', n: 3 });
  });

  test('is not ruled out by the overlap of the orbitals', async () => {
    const overlap = npy([8, 8], (j, k) => Number(j === k));
    expect((await check(npz({ rdm2: mixture(THREE).whole, overlap }))).code).toBe(2);
  });

  test('behind a table of pairs gets a note if the verdict depends on it', async () => {
    expect(await check(mixture(FAILING).pairs)).toMatchObject({
      code: 0,
      n: 3,
      note: expect.stringMatching(/one of 4 particles, and is not representable/),
    });
    expect(await check(mixture(FOUR, 0.5).pairs)).not.toHaveProperty('note');
  });
});

describe('an archive', () => {
  const { aa, ab, bb, whole, summed, oneBody } = mixture({ '111 110': 0.75, '111 011': 0.25 });
  const integrals = npy([6, 6, 6, 6], (p, q, r, s) => 1 / (Math.PI + p * q + r * s));
  const hubbard = npy([3, 3, 3, 3], (...index) => 2 * (new Set(index).size === 1));
  const amplitudes = npy([2, 2, 4, 4], () => 0.01);

  test.each(['hdf5-key.npz', 'G-and-D.npz'])('%s is representable', async (name) => {
    expect(await check(fault(name))).toMatchObject({ code: 0, stderr: '', r: 6, n: 3 });
  });

  test.each([
    [{ '../up/rdm2.npy': whole }, ''],
    [{ 'C:\\run\\rdm2': whole }, ''],
    [{ '/fci/aa': aa, '/fci/ab': ab, '/fci/bb': bb }, ''],
    [{ Gaa: aa, Gab: ab, Gbb: bb, D: oneBody }, ''],
    [{ G: whole, D: oneBody, two_body_integrals: integrals }, 'two_body_integrals'],
    [{ two_rdm: whole, coulomb: integrals }, 'coulomb'],
    [{ fci: whole, doubles: amplitudes }, 'doubles'],
    [{ arr_0: aa, arr_1: ab, arr_2: bb, arr_3: integrals }, 'arr_3'],
    [{ h2: summed, '/model/eri': hubbard }, '/model/eri', '--spin-summed'],
  ])('%# is read by its content', async (arrays, ignored, options = '') => {
    const { code, summaries, stderr } = await check(npz(arrays), options);
    expect([code, summaries.map(({ n }) => n)]).toEqual([0, [5]]);
    expect(/and not "(.*)"/.exec(stderr)?.[1] ?? stderr).toBe(ignored);
  });

  test.each([
    [{ fci: whole, mp2: npy([2, 2, 2, 2], () => NaN) }, /"mp2".*NaN/],
    [{ fci: whole, mp2: whole.subarray(0, 999) }, /"mp2".*cut short/],
    [{ fci: whole, mp2_rdm: mixture({ '111 110': 1.01 }).whole }, /"mp2_rdm".*wrong trace/],
    [{ G: integrals, D: oneBody }, /only "D" is read, and not "G"/],
  ])('%# does not hide a 2-RDM that is wrong', async (arrays, message) => {
    expect(await check(npz(arrays))).toEqual(refusal(message));
  });
});

test.each([
  ['pairs-v4.mat', /MATLAB file.*loadmat.*numpy\.save/],
  ['pairs-v5.mat', /MATLAB file.*loadmat.*numpy\.save/],
  ['pairs-protocol-0.pkl', /Python pickle.*numpy\.save/],
  ['pairs-protocol-1.pkl', /Python pickle.*numpy\.save/],
  ['pairs-protocol-4.pkl', /Python pickle.*numpy\.save/],
])('%s is named for what it is', async (name, message) => {
  expect(await check(fault(name))).toEqual(refusal(message));
});

test.each([
  ['MATLAB 7.3 MAT-file, Platform: GLNXA64'.padEnd(512, '\0'), /MATLAB 7\.3 file.*h5py/],
  [Buffer.from('\x89HDF\r\n\x1a\n\0\0', 'latin1'), /HDF5 file is damaged or cut short/],
  [' &FCI NORB=2,NELEC=2,\n  ORBSYM=1,\n 1,1,1,1,1,\n &END\n 4 1 1 1 1\n', /FCIDUMP.*integrals/],
  ['0.67 1 1 1 1\n0.18 2 1 2 1\n', /FCIDUMP/],
  ['{"0011": 480, "1100": 520}', /counts of bit strings.*<n_j n_k>/],
  ["{'01 10': 0.48, '10 01': 0.52}", /counts of bit strings/],
  ['[{"0011": 480}, {"1100": 520}]', /counts of bit strings/],
  ['{"qubits": [0, 1, 2, 3], "results": [{"counts": {"0x3": 9}}]}', /counts of bit strings/],
])('so is foreign file %#', async (stdin, message) => {
  expect(await check(stdin)).toEqual(refusal(message));
});

test('counts may lie beside the pairs, and labels of pairs are no counts', async () => {
  expect(await check('{"01": 0.5, "02": 0.5}')).toEqual(refusal(/has no array/));
  expect((await check('{"pairs": [0.5, 0.5, 0], "counts": {"011": 5, "101": 5}}')).code).toBe(0);
});
