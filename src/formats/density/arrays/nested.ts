// A 2-RDM that a program holds as arrays within arrays.

import { InputError } from '../../../errors.js';
import type { Fraction } from '../../../exact/fraction.js';
import { NumpyArray, nativeType } from '../../numpy/npy.js';
import type { Density } from '../density.js';
import type { Hints } from '../hints.js';
import { BLOCKS } from '../rdm/blocks.js';
import { ArrayReader } from './arrays.js';

/** Reads an array that is nested four deep, or the spin blocks `{aa, ab, bb}`. */
export function readNested(value: unknown, hints: Hints, tolerance: Fraction): Density {
  const isOfBlocks = typeof value === 'object' && value !== null && !isList(value);
  const parts = isOfBlocks
    ? BLOCKS.map((name) => ({ name, nested: (value as Record<string, unknown>)[name] }))
    : [{ name: 'rdm', nested: value }];
  const named = parts.map(({ name, nested }) => ({ name, array: arrayOf(nested, name, hints) }));
  return new ArrayReader(hints, tolerance).readNamed(named)[0];
}

function arrayOf(nested: unknown, name: string, { rotate }: Hints): NumpyArray {
  if (!isList(nested) || nested.length === 0)
    throw new InputError(`${name} must be an array with four indices`);
  const m = nested.length;
  const array = new NumpyArray({ type: nativeType('f8'), shape: [m, m, m, m] }, rotate);
  const row = new Float64Array(m);
  function add(list: unknown, place: string, depth: number): void {
    if (!isList(list) || list.length !== m)
      throw new InputError(`${place} must be an array of ${m} entries, as ${name} is`);
    for (let i = 0; i < m; i++) {
      const entry = list[i];
      if (depth < 4) add(entry, `${place}[${i}]`, depth + 1);
      else if (typeof entry === 'number' && Number.isFinite(entry)) row[i] = entry;
      else throw new InputError(`${place}[${i}] must be a finite number`);
    }
    if (depth === 4) array.push(new Uint8Array(row.buffer));
  }
  add(nested, name, 1);
  return array;
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}
