import { describe, expect, test } from 'vitest';
import { SHORT_CUTS } from '../../../src/scan/settings.js';
import { fixture, lines, nrep } from '../../support/cli.js';
import { REFERENCE_LISTS } from '../../support/lists.js';
import { slow, slowTest } from '../../support/mode.js';

/** The short cuts that these hulls never take. */
const OF_CONVERT = ['corners', 'close-ups', 'scaling', 'race', 'quickhull', 'primal-dual'];

const output = async (args) => {
  const { code, stdout, stderr } = await nrep(`${args} --quiet`);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return stdout;
};

const column = (text, index) => lines(text).map((line) => line.split('\t')[index]);

describe.each(REFERENCE_LISTS)('$name', ({ name, orbitalOptions, system: { n }, text }) => {
  const system = `${orbitalOptions} --n ${n}`;

  const otherWays = [
    '--method dd',
    '--method rotation',
    ...SHORT_CUTS.filter((shortCut) => !OF_CONVERT.includes(shortCut)).map(
      (shortCut) => `--method rotation --without ${shortCut}`,
    ),
    '--method rotation --without clearing,skipping,bank,hidden-symmetry --max-memory 1M',
  ];

  test.each(['--method auto', ...(name === 'fermion-8-3' ? slow(...otherWays) : otherWays)])(
    'is reproduced byte for byte with %s',
    async (options) => {
      expect(await output(`${system} --format tsv --sort ${options}`)).toBe(text);
    },
  );
});

test.each([['--r 8 --n 4', '57\t584458\n'], ...slow(['--r 9 --n 3', '143\t11812332\n'])])(
  '%s has the published counts, and passes the audit',
  async (system, counts) => {
    expect(await output(`${system} --count`)).toBe(counts);
    const audit = await nrep(`verify ${system} -`, { stdin: await output(system) });
    expect(audit.code).toBe(0);
  },
);

slowTest.each([
  '--threads 3',
  '--without cosets',
  '--without apexes',
  '--without dead-ends',
  '--without hidden-symmetry',
  ...['', ',bank', ',skipping', ',face-symmetry'].map((more) => `--without clearing${more}`),
])('(8,4) has the same classes with %s', async (options) => {
  expect(await output(`--r 8 --n 4 --sort ${options}`)).toBe(
    await output('--r 8 --n 4 --sort --threads 1'),
  );
});

slowTest('(9,3) has the same classes on any number of threads', async () => {
  expect(await output('--r 9 --n 3 --sort --threads 4')).toBe(
    await output('--r 9 --n 3 --sort --threads 1'),
  );
});

test.each([[6, 2], [7, 3], [8, 3], ...slow([9, 3])])(
  'particles and holes agree for (%i,%i)',
  async (r, n) => {
    const shapes = async (particles) =>
      lines(await output(`--r ${r} --n ${particles}`))
        .map((line) => line.split('\t', 2).join())
        .sort();
    expect(await shapes(r - n)).toEqual(await shapes(n));
  },
);

test.each([
  [2, 2, '1\t1\n', 0],
  [3, 2, '1\t3\n', 0],
  [4, 3, '1\t4\n', 2],
  [30, 2, '1\t435\n', 0],
  [30, 28, '1\t435\n', 0],
  [12, 12, '1\t1\n', 65],
  ...slow([30, 29, '1\t30\n', 405], [30, 30, '1\t1\n', 434]),
])('the simplex (%i,%i) is listed with its equations', async (r, n, counts, equations) => {
  const system = `--r ${r} --n ${n}`;
  expect(await output(`${system} --count`)).toBe(counts);
  const list = await output(system);
  expect(column(list, 0).filter((field) => field === 'eq')).toHaveLength(equations);
  expect((await nrep(`verify ${system} -`, { stdin: list })).code).toBe(0);
});

describe('--group full', () => {
  test.each([
    ['--r 7 --n 3', '3\t896\n'],
    ['--r 8 --n 4', '36\t584458\n'],
    ['--r 30 --n 2 --bosons', '1\t465\n'],
  ])('merges the classes of %s', async (system, counts) => {
    expect(await output(`${system} --group full --count`)).toBe(counts);
  });

  test('represents a class by the largest of the representatives that it merges', async () => {
    const rows = lines(fixture('reference/fermion-7-3.tsv')).map((line) => line.split('\t'));
    const firstWith = (incidence) => rows.find((row) => row[1] === incidence)[2];
    expect(lines(await output('--r 7 --n 3 --group full --sort'))).toEqual([
      `672\t20\t${firstWith('20')}`,
      `168\t25\t${firstWith('25')}`,
      `56\t30\t${firstWith('30')}`,
    ]);
  });
});

describe('--expand', () => {
  test('prints every facet once, each a member of the class that it names', async () => {
    const expanded = await output('--r 7 --n 3 --expand');
    expect(new Set(column(expanded, 2)).size).toBe(896);
    const canonical = lines((await nrep('canon --r 7', { stdin: expanded })).stdout);
    const rows = lines(expanded).map(
      (line, i) => `${line.split('\t', 2).join('\t')}\t${canonical[i]}`,
    );
    expect(rows).toHaveLength(896);
    expect(new Set(rows)).toEqual(new Set(lines(fixture('reference/fermion-7-3.tsv'))));
  });

  test('gives the same bytes under --sort whatever the method', async () => {
    expect(await output('--r 6 --n 3 --expand --sort --method dd')).toBe(
      await output('--r 6 --n 3 --expand --sort --method rotation --without hidden-symmetry'),
    );
  });

  test('is implied by the cdd format, whose rows convert back to the generators', async () => {
    const cdd = await output('--r 6 --n 3 --format cdd');
    const rays = lines((await nrep('convert - --format tsv --expand', { stdin: cdd })).stdout);
    const generators = lines(await output('matrix --r 6 --n 3')).map((row) => `0 ${row}`);
    const apex = ['1', ...Array(15).fill(0)].join(' ');
    expect(rays.map((line) => line.split('\t')[2]).sort()).toEqual([...generators, apex].sort());
  });
});
