// TREXIO keeps a 2-RDM as two lists in its group rdm: four indices from 0 for each element, in the
// physicists' order, and the values. Its blocks are upup, updn and dndn.

import { InputError } from '../../../errors.js';
import { commonDenominator, fraction } from '../../../exact/fraction.js';
import { sum } from '../../../exact/integers.js';
import { upTo } from '../../../exact/lists.js';
import { sumOfDoubles } from '../../../tools/check/doubles.js';
import { holdsBothOrders } from '../../../tools/check/readings/first-spin.js';
import { naming } from '../../attempt.js';
import { slabsOf, type Dataset, type DatasetReader } from '../../hdf5/datasets.js';
import type { NumberArray } from '../../numpy/number-array.js';
import { quote } from '../../quote.js';
import type { Member } from '../arrays/members.js';
import { ZERO } from '../table.js';
import { ElementList } from './element-list.js';

const SUMMED = 'rdm/rdm_2e';
const BLOCKS = ['upup', 'updn', 'dndn'].map((spins) => `${SUMMED}_${spins}`);

const ORIGIN = "TREXIO's list of elements";

/** It takes the least type that has room for the orbitals. */
const INDEX_TYPES: Partial<Record<string, new (buffer: ArrayBuffer) => ArrayLike<number>>> = {
  '<u1': Uint8Array,
  '<u2': Uint16Array,
  '<i4': Uint32Array,
};

export function isTrexioRdm({ path }: Dataset): boolean {
  return path.startsWith(SUMMED);
}

/** The 2-RDM of a file: as blocks if they tell the spins apart, and else summed. None unless it is TREXIO's. */
export function trexioMembers(
  reader: DatasetReader,
  paths: readonly string[],
  datasets: readonly Dataset[],
  whole: boolean,
): Member[] {
  const find = (path: string): Dataset | undefined => datasets.find((each) => each.path === path);
  const has = (name: string): boolean => !!find(`${name}_values`);
  if (!has(SUMMED) && !has(BLOCKS[1])) {
    if (!['metadata', 'mo', 'rdm'].every((group) => paths.includes(group))) return [];
    throw new InputError('this TREXIO file has neither rdm_2e nor its spin block rdm_2e_updn');
  }
  const count = paths.includes('mo') ? reader.file.integerOf('mo', 'mo_num') : undefined;
  function read(names: readonly string[]): NumberArray[] {
    const lists = names.map((name) =>
      naming(`the array ${quote(name)}`, () =>
        listOf(reader, find(`${name}_indices`), find(`${name}_values`), whole),
      ),
    );
    const seen = 1 + Math.max(...lists.map(({ largest }) => largest));
    const m = count ?? seen;
    if (seen > m) throw new InputError(`the index ${seen - 1} is past mo_num = ${m}, from 0`);
    return lists.map((list, i) => list.toArray({ base: 0, m }, ORIGIN, names[i] === BLOCKS[1]));
  }
  const member = (name: string, array: NumberArray): Member => ({
    name,
    shape: array.shape,
    array,
  });
  // A block without a pair has no lists.
  const blocks =
    has(BLOCKS[1]) && (BLOCKS.some((name, i) => i !== 1 && has(name)) || !has(SUMMED))
      ? read(BLOCKS)
      : undefined;
  if (blocks && !holdsBothOrders(blocks.map(traceOf)))
    return blocks.map((array, i) => member(BLOCKS[i], array));
  return [member(SUMMED, blocks && !has(SUMMED) ? sumOf(blocks) : read([SUMMED])[0])];
}

function listOf(
  reader: DatasetReader,
  indices: Dataset | undefined,
  values: Dataset | undefined,
  whole: boolean,
): ElementList {
  const list = new ElementList(whole);
  if (!indices && !values) return list;
  const Indices = INDEX_TYPES[indices?.type ?? ''];
  const isSound =
    values?.type === '<f8' &&
    values.shape.length === 1 &&
    indices?.shape.join() === `${4 * values.shape[0]}`;
  if (!Indices || !isSound || !indices)
    throw new InputError('it needs a list of doubles, and one of four indices for each');
  for (const dataset of [indices, values]) reader.admit(dataset);
  const copy = (bytes: Uint8Array): ArrayBuffer => new Uint8Array(bytes).buffer;
  for (const box of slabsOf(values)) {
    const reals = new Float64Array(reader.readBox(values, box, copy));
    const fourfold = { start: [4 * box.start[0]], count: [4 * box.count[0]] };
    const index = new Indices(reader.readBox(indices, fourfold, copy));
    reals.forEach((real, e) => {
      const [i, j, k, l] = [index[4 * e], index[4 * e + 1], index[4 * e + 2], index[4 * e + 3]];
      if (list.wants(i, j, k, l, real === 0)) list.add(i, j, k, l, { real });
    });
  }
  return list;
}

function traceOf(array: NumberArray): number {
  const orbitals = upTo(array.shape[0]);
  return sumOfDoubles(
    orbitals.flatMap((i) => orbitals.map((j) => Number(array.real([i, j, i, j])))),
  );
}

/** The first block's `whole` is used up. */
function sumOf(blocks: readonly NumberArray[]): NumberArray {
  const [first, ...rest] = blocks;
  const total = first.whole?.values ?? new Float64Array(0);
  for (const { whole } of rest) {
    whole?.values.forEach((value, place) => {
      if (value !== 0) total[place] += value;
    });
  }
  return {
    ...first,
    origin: "the sum of TREXIO's spin blocks",
    real: (index) => sumOfDoubles(blocks.map((block) => Number(block.real(index)))),
    exact(index) {
      const { numerators, denominator } = commonDenominator(
        blocks.map((block) => block.exact?.(index) ?? ZERO),
      );
      return fraction(sum(numerators), denominator);
    },
  };
}
