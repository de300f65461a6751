import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { formatFraction, fraction } from '../../../src/exact/fraction.js';
import { readDensity } from '../../../src/formats/density/density.js';
import { readArray } from '../../../src/formats/density/arrays/arrays.js';
import { isNpy, NpyScanner } from '../../../src/formats/numpy/npy.js';
import { fixturePath } from '../../support/cli.js';

const SYSTEM = { r: 5, n: 3 };
const TOLERANCE = fraction(1n, 1_000_000n);

// 1/2 |11100> + 1/4 |01011> + 1/8 |10110> + 1/8 |00111>, which the fixtures hold too.
const PAIRS = '1/2 5/8 1/2 1/8 1/4 1/4 0 1/4 1/8 3/8';
const MATRIX = [
  [0.625, 0.5, 0.625, 0.125, 0],
  [0.5, 0.75, 0.5, 0.25, 0.25],
  [0.625, 0.5, 0.75, 0.25, 0.125],
  [0.125, 0.25, 0.25, 0.5, 0.375],
  [0, 0.25, 0.125, 0.375, 0.375],
];
const LIST = MATRIX.flatMap((row, k) => row.slice(0, k));
const BY_ROWS = MATRIX.flatMap((row, j) => row.map((x, k) => [j, k, x]).slice(j + 1));

const file = (name) => readFileSync(fixturePath(`densities/${name}`));
function read(content, system = SYSTEM) {
  if (!isNpy(Buffer.from(content))) return readDensity(Buffer.from(content), system, TOLERANCE);
  const scanner = new NpyScanner();
  scanner.push(content);
  return readArray(scanner.finish(), system, TOLERANCE)[0];
}
const pairsOf = (content, system) => read(content, system).entries.map(formatFraction).join(' ');
const table = (rows, delimiter = ' ') => rows.map((row) => row.join(delimiter)).join('\n');
const changed = (change) => MATRIX.map((row, j) => row.map((x, k) => change(x, j, k)));
const commas = (text) => text.replaceAll('.', ',');
const fortran = (x) => x.toExponential(6).replace(/e([-+])/, 'D$10');

describe('forms', () => {
  test.each([
    'savetxt.txt',
    'savetxt-list.txt',
    'matrix.npy',
    'complex.npy',
    'list-float32.npy',
    'upper-fortran-big-endian.npy',
    'spreadsheet.csv',
    'labelled.csv',
    'matrix.json',
  ])('%s', (name) => {
    expect(pairsOf(file(name))).toBe(PAIRS);
  });

  test.each(
    Object.entries({
      fractions: PAIRS,
      'a zero diagonal': table(changed((x, j, k) => (j === k ? 0 : x))),
      Fortran: table(changed(fortran), '   '),
      'Fortran, wrapped': table([LIST.slice(0, 4), LIST.slice(4, 8), LIST.slice(8)]),
      'a flattened matrix': MATRIX.flat().join('\n'),
      'semicolons and decimal commas': `Hubbard, U = 4\n;a;b;c;d;e\n${commas(table(MATRIX, ';'))}`,
      'tabs and decimal commas': commas(table(MATRIX, '\t')),
      'quoted decimal commas': table(
        changed((x) => commas(`"${x}"`)),
        ',',
      ),
      'a column of decimal commas': `Wert\n${commas(LIST.join('\n'))}`,
      'a title that ends in a number': `Table 1\n${table(MATRIX)}`,
      'labels with spaces': table(
        MATRIX.map((row, j) => [`site ${j + 1}`, ...row]),
        '\t',
      ),
      'a pandas frame': `,0,1,2,3,4\n${table(
        MATRIX.map((row, j) => [j, ...row]),
        ',',
      )}`,
      'a pandas series': `,0\n${table(
        LIST.map((x, i) => [i, x]),
        ',',
      )}`,
      'a lower triangle': table(MATRIX.map((row, j) => row.slice(0, j + 1))),
      'an upper triangle': table(MATRIX.slice(0, -1).map((row, j) => row.slice(j + 1))),
      'an upper triangle in a sheet': table(
        changed((x, j, k) => (j <= k ? x : '')),
        ',',
      ),
      'rows j k value, from zero': table(BY_ROWS),
      'labels before the values': table(
        BY_ROWS.map(([j, k, x]) => [`${j + 1}-${k + 1}`, x]),
        ',',
      ),
      'labels above the values': table(
        [BY_ROWS.map(([j, k]) => `n${j + 1}n${k + 1}`), BY_ROWS.map(([, , x]) => x)],
        ',',
      ),
      'labels in a comment': `# ${BY_ROWS.map(([j, k]) => `(${j}, ${k})`)}\n${BY_ROWS.map(([, , x]) => x)}`,
      'labels that only count': table(LIST.map((x, i) => [`p${i + 1}`, x])),
      'a JSON list': JSON.stringify(LIST),
      'JSON fractions': JSON.stringify(PAIRS.split(' ')),
      'UTF-16 with CRLF': Buffer.from(`\ufeff${table(MATRIX).replaceAll('\n', '\r\n')}`, 'utf16le'),
    }),
  )('%s', (_, content) => {
    expect(pairsOf(content)).toBe(PAIRS);
  });

  test('integers in .npy and CSV', () => {
    expect(pairsOf(file('integers.npy'))).toBe('1 1 1 0 0 0 0 0 0 0');
    expect(pairsOf('0,1\n1,0', { r: 2, n: 2 })).toBe('1');
    expect(pairsOf('1 1 0\n1 1 0\n0 0 0', { r: 3, n: 2 })).toBe('1 0 0');
  });

  test('no digit is lost', () => {
    const system = { r: 2, n: 2 };
    expect(pairsOf(`[1.${'0'.repeat(29)}1]`, system)).toBe(`${10n ** 30n + 1n}/${10n ** 30n}`);
    expect(pairsOf('1.0-100 1 0', { r: 3, n: 2 })).toBe(`1/${10n ** 100n} 1 0`);
  });

  test('triangles that differ by noise are averaged', () => {
    const noisy = changed((x, j, k) => (x + Math.sign(j - k) * 1e-7).toFixed(7));
    expect(pairsOf(table(noisy))).toBe(PAIRS);
  });
});

describe('the diagonal of bosons', () => {
  // 1/2 |2 1> + 1/2 |0 3>
  const system = { r: 2, n: 3, bosons: true };

  test.each([
    ['<n_j(n_j-1)/2>', '0.5 1\n1 1.5'],
    ['<n_j(n_j-1)>', '1 1\n1 3'],
    ['<n_j^2>', '2 1\n1 5'],
  ])('may be %s, and is named', (name, content) => {
    expect(pairsOf(content, system)).toBe('1/2 1 3/2');
    expect(read(content, system).readAs).toContain(`${name} on the diagonal`);
  });

  test('is refused if it is none of them', () => {
    expect(() => read('1 1\n1 2', system)).toThrow(/wrong trace.*diagonal/);
  });
});

test.each([
  [table(changed((x, j, k) => (j === 1 && k === 3 ? 0.3 : x))), /not symmetric: \(2,4\) is 0.3 /],
  [table(changed((x, j, k) => (j === k ? 0.6 : x))), /diagonal.*\(1,1\) is 0.6.*= 0.625/],
  [table(changed((x) => 2 * x)), /wrong trace.*factor of 2/],
  [table(MATRIX.slice(1).map((row) => row.slice(1))), /wrong size.*found a matrix of 4 x 4/],
  [table(MATRIX.with(2, MATRIX[2].slice(1))), /wrong size.*4 on line 3/],
  [LIST.slice(1).join(' '), /wrong size.*10 numbers; found 9 numbers/],
  [table(BY_ROWS.with(3, [0, 1, 0.5])), /pair \(0,1\) is listed twice/],
  [table(changed((x, j, k) => (j + k === 0 ? 'nan' : x))), /line 1: "nan" is not a number/],
  [table(changed((x, j, k) => (j * k === 4 ? '0.\x1b' : x))), /line 2: "0\.\?" is not a number/],
  [[0, ...LIST].join('\n'), /wrong size.*found 11 numbers/],
  [table(BY_ROWS.with(0, [0, 1, 'n/a'])), /line 1: "n\/a" is not a number/],
  ['[0.5, NaN]', /column 2: "NaN" is not a number/],
  ['[0.5, 0.5', /not valid JSON/],
  ['{"a": [1], "b": [1]}', /both "a" and "b"/],
  ['# nothing\n', /no numbers/],
  [file('matrix.npy').subarray(0, 200), /cut short/],
])('mistake %#', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test('a 6 x 6 matrix is not taken for the 36 pairs of nine orbitals', () => {
  const matrix = table(Array(6).fill(Array(6).fill(0.2)));
  expect(() => read(matrix, { r: 9, n: 3 })).toThrow(/wrong size.*6 x 6/);
});
