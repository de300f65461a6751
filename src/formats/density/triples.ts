import { InputError } from '../../errors.js';
import { formatDecimal } from '../../exact/decimal.js';
import { commonDenominator, fraction, type Fraction } from '../../exact/fraction.js';
import { abs } from '../../exact/integers.js';
import { MAX_ORBITALS } from '../../models/slater/models.js';
import { tripleIndex, tuplesOf, widthOf } from '../../symmetry/relabelling/layout.js';
import type { Slice } from './arrays/slice.js';
import {
  isIndex,
  labelOf,
  orbitalsNamedBy,
  valueOf,
  ZERO,
  type TableLayout,
  type Table,
} from './table.js';

/** The orbitals, from 0, of rows `j k l value`; undefined if the table is of another kind. */
export function labelledTriples({ rows }: Table): number[][] | undefined {
  if (!rows.every(({ cells }) => cells.length === 4 && cells.slice(0, 3).every(isIndex)))
    return undefined;
  const labels = rows.map(({ cells }) => cells.slice(0, 3).map(labelOf).map(Number));
  if (labels.some((label) => new Set(label).size < 3)) return undefined;
  const base = labels.flat().includes(0) ? 0 : 1;
  return labels.map((label) => label.map((orbital) => orbital - base));
}

/** A triple that is not among the rows is zero. */
export function tripleLayout({ rows }: Table, labels: readonly number[][], r: number): TableLayout {
  const values = Array.from<Fraction | undefined>({
    length: widthOf({ r, coordinates: 'triples' }),
  });
  labels.forEach(([j, k, l], i) => {
    const { place, cells } = rows[i];
    if (Math.max(j, k, l) >= r)
      throw new InputError(`${place}: the triple is past r = ${r} orbitals`);
    if (values[tripleIndex(j, k, l)]) throw new InputError(`${place}: the triple is listed twice`);
    values[tripleIndex(j, k, l)] = valueOf(cells[3], rows[i]);
  });
  const missing = values.length - labels.length;
  return {
    entries: values.map((value) => value ?? ZERO),
    description: `labelled triples${missing > 0 ? `, with zero for the ${missing} not listed` : ''}`,
    omitted: missing > 0 ? `the labels leave out ${missing} triples` : undefined,
    namedOrbitals: orbitalsNamedBy(labels),
  };
}

/** The entries <n_j n_k n_l> of a symmetric array with three indices. */
export function triplesOfCube(cube: Slice, isTooLarge: (gap: Fraction) => boolean): Fraction[] {
  const [r] = cube.shape;
  if (cube.shape.some((length) => length !== r) || r < 3 || r > MAX_ORBITALS) {
    throw new InputError(
      `wrong size: the array is ${cube.shape.join(' x ')}, not r x r x r with r from 3 to ${MAX_ORBITALS}`,
    );
  }
  return tuplesOf({ r, coordinates: 'triples' }).map(([j, k, l]) => {
    const value = cube.exact([j, k, l]);
    for (const other of [
      [j, l, k],
      [k, j, l],
      [k, l, j],
      [l, j, k],
      [l, k, j],
    ]) {
      const { numerators, denominator } = commonDenominator([value, cube.exact(other)]);
      if (!isTooLarge(fraction(abs(numerators[0] - numerators[1]), 2n * denominator))) continue;
      throw new InputError(
        `the array is not symmetric: [${j},${k},${l}] is ${formatDecimal(value, 10)} but ` +
          `[${other.join()}] is ${formatDecimal(cube.exact(other), 10)}`,
      );
    }
    return value;
  });
}
