import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { matrixText } from '../cdd-files.js';

const BINARY = process.env.NREP_BENCH_PANDA;

export const panda = {
  name: 'panda',
  isPresent: () => existsSync(BINARY ?? ''),
  modes: ['adjacency decomposition'],
  prepare({ rows, isCone, maps = [] }) {
    // Inequalities go in as rays, by duality: their maps only permute coordinates.
    const vectors = rows.map((row) => row.slice(1));
    const section = (name, lines) => (lines.length > 0 ? `${name}:\n${matrixText(lines)}` : '');
    const text =
      section('Names', [vectors[0].map((_, i) => `x${i}`)]) +
      section('Maps', maps) +
      section(isCone ? 'Rays' : 'Vertices', vectors);
    // Its default integers overflow unchecked, which only small entries can risk.
    const integers = rows.flat().some((entry) => Math.abs(entry) > 2) ? ['-i', 'inf'] : [];
    return {
      files: { 'in.panda': text },
      commands: [[resolve(BINARY), 'in.panda', '-t', '1', '-m', 'ad', ...integers]],
    };
  },
  answer: (read, { maps }) => ({
    [maps ? 'classes' : 'facets']: read('stdout').match(/x.*<=/g)?.length ?? 0,
  }),
};
