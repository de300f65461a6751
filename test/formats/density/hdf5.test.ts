import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { File, ready } from 'h5wasm';
import { describe, expect, test } from 'vitest';
import { slabsOf } from '../../../src/formats/hdf5/datasets.js';
import { fixturePath, nrep, scratchFolder } from '../../support/cli.js';
import {
  densitiesIn,
  expectElements,
  indicesUpTo,
  listed,
  ORDERS,
  randomState,
  symmetrised,
} from '../../support/rdms.js';

const { FS } = await ready;
const M = 4;
const state = randomState(M, 3, 2);
const read = async (bytes, hints) => (await densitiesIn(bytes, hints))[0];

/** A file with datasets by their paths. `more` may add to it. */
function hdf5(datasets, more = () => undefined) {
  const file = new File('written.h5', 'w');
  for (const [path, options] of Object.entries(datasets)) {
    const names = path.split('/');
    const name = names.pop();
    const group = names.reduce((above, each) => above.get(each) ?? above.create_group(each), file);
    group.create_dataset({ name, ...options });
  }
  more(file);
  file.close();
  return Buffer.from(FS.readFile('written.h5'));
}

const dataset = (at, m, Type = Float64Array) => ({
  data: Type.from(indicesUpTo(m), (index) => at(...index)),
  shape: [m, m, m, m],
});
const WHOLE = dataset(state.whole, 2 * M);
const integrals = dataset((p, q, r, s) => 1 / (Math.PI + p * q + r * s), M);

describe('named arrays', () => {
  test.each([
    ['in groups', { 'fci/root/rdm2': WHOLE, 'scf/eri': integrals }, false],
    ['in packed chunks', { rdm2: { ...WHOLE, chunks: [3, 8, 2, 5], compression: 'gzip' } }, false],
    [
      'in blocks',
      Object.fromEntries(
        ['aa', 'ab', 'bb'].map((name) => [`dm2/${name}`, dataset(state[name], M)]),
      ),
      true,
    ],
    ['beside a long list', { rdm2: WHOLE, determinants: { data: new Uint8Array(5e6) } }, false],
  ])('are read %s', async (_, datasets, hasHalves) => {
    expectElements(await read(hdf5(datasets), { rotate: true }), state.whole, hasHalves);
  });

  test('may be of single precision, or a matrix of pairs', async () => {
    expect((await read(hdf5({ rdm2: dataset(state.whole, 8, Float32Array) }))).system.n).toBe(5);
    const pairs = { data: Float64Array.of(0, 1, 1, 0), shape: [2, 2] };
    expect((await read(hdf5({ pairs, title: { data: 'H2' } }))).readAs).toMatch(/matrix of 2 x 2/);
  });

  test("are chosen as OpenFermion's need", async () => {
    const rdm = dataset(ORDERS.ijji(state.alternating), 8);
    const amplitudes = dataset(() => 0, 8);
    const bytes = hdf5({
      cisd_two_rdm: rdm,
      fci_two_rdm: rdm,
      ccsd_double_amps: amplitudes,
      two_body_integrals: integrals,
    });
    expect((await densitiesIn(bytes)).map(({ place }) => place)).toEqual([
      ':cisd_two_rdm',
      ':fci_two_rdm',
    ]);
  });

  test('are read once, whatever links there are', async () => {
    const bytes = hdf5({ rdm2: WHOLE }, (file) => {
      file.create_soft_link('/rdm2', 'latest');
      file.create_soft_link('/nothing', 'broken');
      file.create_external_link(fixturePath('densities/h6.hdf5'), '/fci_two_rdm', 'other');
    });
    expect(await densitiesIn(bytes)).toMatchObject([
      { warnings: ['only "rdm2" is read, and not "other"'] },
    ]);
  });
});

test('a file may be complex, big-endian and behind a block of its own, on disk or gzipped', async () => {
  const path = fixturePath('densities/complex-big-endian.h5');
  const packed = join(scratchFolder(), 'rdm.h5.gz');
  writeFileSync(packed, gzipSync(readFileSync(path)));
  for (const each of [path, packed])
    expect((await nrep(['check', each])).stdout).toMatch(
      /^Representable by 2 fermions in 3 orbitals/,
    );
});

test.each([
  [[100, 100, 100, 100], null],
  [
    [3, 200, 200, 200, 200],
    [1, 13, 13, 25, 25],
  ],
  [
    [30, 30, 30, 30],
    [1, 1, 1, 1],
  ],
  [[5_000_001], [1000]],
])('the slabs of %j in chunks of %j follow each other', (shape, chunks) => {
  let end = 0;
  for (const { start, count } of slabsOf({ shape, metadata: { chunks, size: 8 } })) {
    const size = count.reduce((a, b) => a * b);
    expect(start.reduce((place, i, axis) => place * shape[axis] + i)).toBe(end);
    expect(8 * size).toBeLessThanOrEqual(2 ** 27);
    end += size;
  }
  expect(end).toBe(shape.reduce((a, b) => a * b));
});

function trexio(arrays, { count = M, isKept } = {}) {
  const lists = Object.entries(arrays).flatMap(([name, at]) => {
    const rows = listed(ORDERS.ijij(at), M, isKept);
    return [
      [
        `rdm/rdm_${name}_indices`,
        { data: Uint8Array.from(rows.flatMap((row) => row.slice(0, 4))) },
      ],
      [`rdm/rdm_${name}_values`, { data: Float64Array.from(rows, (row) => row[4]) }],
    ];
  });
  return hdf5(
    { ...Object.fromEntries(lists), 'rdm/rdm_1e': { data: new Float64Array(16), shape: [4, 4] } },
    (file) => {
      file.create_group('metadata');
      file.create_group('mo').create_attribute('mo_num', BigInt64Array.of(BigInt(count)), []);
    },
  );
}

describe("TREXIO's lists", () => {
  const both = (...index) => state.ab(...index) + state.ba(...index);
  const pure = { '2e_upup': state.aa, '2e_dndn': state.bb };
  const isLeading = (p, q, r, s) => p >= Math.max(q, r, s);

  test.each([
    ['the sum', trexio({ '2e': state.summed }), state.summed, false],
    [
      'the sum without images',
      trexio({ '2e': state.summed }, { isKept: isLeading }),
      state.summed,
      false,
    ],
    ['blocks as it defines them', trexio({ ...pure, '2e_updn': both }), state.summed, false],
    [
      'those beside the sum',
      trexio({ ...pure, '2e_updn': both, '2e': state.summed }),
      state.summed,
      false,
    ],
    [
      'blocks with ab alone',
      trexio({ ...pure, '2e_updn': state.ab, '2e_dnup': state.ba }),
      state.whole,
      true,
    ],
  ])('give %s', async (_, bytes, reference, hasHalves) => {
    const density = await read(bytes, { rotate: true });
    expectElements(density, reference, hasHalves);
    expect(density).toMatchObject({
      system: { n: 5 },
      warnings: [],
      readAs: expect.stringMatching(/TREXIO/),
    });
    expect((await read(bytes)).entries).toEqual(density.entries);
  });

  test('have as many orbitals as mo_num says', async () => {
    expect((await read(trexio({ '2e': symmetrised(state.summed) }, { count: 6 }))).system.r).toBe(
      6,
    );
  });
});

const fault = (name) => readFileSync(fixturePath(`faults/${name}.h5`));
const sound = hdf5({ rdm2: { ...WHOLE, chunks: [8, 8, 8, 8], compression: 'gzip' } });

test.each([
  [sound.subarray(0, -100), /damaged or cut short \(truncated file\)/],
  [Buffer.from(sound).fill(0, sound.length - 900, sound.length - 800), /"rdm2".*damaged/],
  [fault('never-written'), /200 x 200 x 200 x 200, past the limit for a file of \d+ bytes/],
  [fault('external-storage'), /stored in another file/],
  [fault('virtual'), /virtual dataset/],
  [fault('lzf'), /packed with "lzf"; save it plain or with gzip/],
  [
    hdf5({}, (file) => file.create_external_link('other.h5', '/rdm2', 'rdm2')),
    /link to another file/,
  ],
  [hdf5({ title: { data: 'H2' } }), /no array of numbers/],
  [trexio({}), /TREXIO file has neither rdm_2e nor its spin block rdm_2e_updn/],
  [trexio({ '2e': state.summed }, { count: 3 }), /index 3 is past mo_num = 3/],
  [hdf5({ 'rdm/rdm_2e_values': { data: Float64Array.of(1) } }), /four indices for each/],
])('fault %# gets one line', async (stdin, message) => {
  const { code, stderr } = await nrep('check -', { stdin });
  expect([code, stderr.split('\n')]).toEqual([2, [expect.stringMatching(message), '']]);
});
