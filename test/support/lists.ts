import { readdirSync } from 'node:fs';
import { rowsOf } from '../../src/storage/rows.js';
import { fixture, fixturePath, lines } from './cli.js';

/** Every reference list, with its system, the options that name it, and its parsed rows. */
export const REFERENCE_LISTS = readdirSync(fixturePath('reference')).map((file) => {
  const [kind, r, n] = file.split(/[-.]/);
  const bosons = kind === 'boson';
  const text = fixture(`reference/${file}`);
  const rows = lines(text).map((line) => {
    const [orbitSize, incidence, normal] = line.split('\t');
    return {
      normal: normal.split(' ').map(BigInt),
      orbitSize: BigInt(orbitSize),
      incidence: Number(incidence),
    };
  });
  return {
    name: `${kind}-${r}-${n}`,
    system: { r: Number(r), n: Number(n), bosons },
    orbitalOptions: `--r ${r}${bosons ? ' --bosons' : ''}`,
    text,
    rows,
  };
});

export const referenceList = (name) => REFERENCE_LISTS.find((list) => list.name === name);

/** A line, or the lines in some bytes, without the last line's end. */
export const textOf = (line) =>
  typeof line === 'string' ? line : `${Buffer.from(line)}`.slice(0, -1);

/** The whole text that a listing makes of some rows. */
export function render(listing, rows, { equations = [], ...summary } = {}) {
  const facets = rows.reduce((sum, row) => sum + row.orbitSize, 0n);
  const totals = { complete: true, classes: rows.length, facets, unscanned: 0, groupOrder: 1n };
  return [
    ...listing.begin(),
    ...equations.flatMap(({ normal, incidence }) => listing.equation(normal, incidence)),
    ...Array.from(listing.facets(rowsOf(rows)), textOf),
    ...listing.end({ ...totals, ...summary }),
    '',
  ].join('\n');
}
