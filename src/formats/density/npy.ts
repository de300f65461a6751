import { InputError } from '../../errors.js';
import { fraction, type Fraction } from '../../exact/fraction.js';
import type { SlaterSystem } from '../../models/slater/system.js';
import { quote } from '../quote.js';
import { MAX_CELLS, wrongSize } from './size.js';
import { tableOf, type Cell, type Table } from './table.js';

const MAGIC = Buffer.from('\x93NUMPY', 'latin1');

type Getter = (view: DataView, offset: number, littleEndian: boolean) => number | bigint;

/** By NumPy's kind and size in bytes. */
const GETTERS: Partial<Record<string, Getter>> = {
  f4: (view, ...at) => view.getFloat32(...at),
  f8: (view, ...at) => view.getFloat64(...at),
  i1: (view, offset) => view.getInt8(offset),
  i2: (view, ...at) => view.getInt16(...at),
  i4: (view, ...at) => view.getInt32(...at),
  i8: (view, ...at) => view.getBigInt64(...at),
  u1: (view, offset) => view.getUint8(offset),
  u2: (view, ...at) => view.getUint16(...at),
  u4: (view, ...at) => view.getUint32(...at),
  u8: (view, ...at) => view.getBigUint64(...at),
};

/** Reads what numpy.save writes for a real vector or matrix. Floats keep their binary value. */
export function readNpy(bytes: Uint8Array, system: SlaterSystem): Table {
  const { type, shape, isColumnMajor, data } = readHeader(bytes);
  const get = GETTERS[type.slice(1)];
  if (!get) {
    const advice = type[1] === 'c' ? 'its real part' : 'it as float64';
    throw new InputError(`the array has the NumPy type ${quote(type)}; save ${advice}`);
  }
  if (shape.length > 2) {
    throw new InputError(`wrong size: the array is ${shape.join(' x ')}, not a matrix or a vector`);
  }
  const [height, width] = [1, 1, ...shape].slice(-2);
  const size = Number(type.slice(2));
  if (height * width === 0) return tableOf([]);
  if (data.byteLength < height * width * size) throw new InputError('the .npy file is cut short');
  if (height * width > MAX_CELLS) {
    throw wrongSize(
      system,
      shape.length === 2 ? `a matrix of ${height} x ${width}` : `${width} numbers`,
    );
  }
  const entry = (i: number, j: number): Cell => {
    const index = isColumnMajor ? j * height + i : i * width + j;
    const value = get(data, index * size, type[0] !== '>');
    if (typeof value === 'bigint') return { text: `${value}`, value: fraction(value) };
    if (Number.isFinite(value)) return { text: `${value}`, value: exactValue(value) };
    throw new InputError(`row ${i + 1}, column ${j + 1} is ${value}, not a number`);
  };
  return tableOf(
    Array.from({ length: height }, (_, i) => Array.from({ length: width }, (_, j) => entry(i, j))),
  );
}

export function isNpy(bytes: Uint8Array): boolean {
  return MAGIC.equals(bytes.subarray(0, MAGIC.length));
}

interface Header {
  readonly type: string;
  readonly shape: number[];
  readonly isColumnMajor: boolean;
  readonly data: DataView;
}

/** After the magic: two bytes of version, the length of a Python dictionary, and the dictionary. */
function readHeader(bytes: Uint8Array): Header {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const lengthAt = MAGIC.length + 2;
  const start = lengthAt + (file[MAGIC.length] === 1 ? 2 : 4);
  const end = file.length < start ? Infinity : start + file.readUIntLE(lengthAt, start - lengthAt);
  if (file.length < end) throw new InputError('the .npy file is cut short');
  const text = file.toString('latin1', start, end);
  const type = /'descr':\s*'([^']*)'/.exec(text)?.[1];
  const shape = /'shape':\s*\(([^)]*)\)/.exec(text)?.[1];
  if (type === undefined || shape === undefined) {
    throw new InputError('the .npy file does not hold a plain array of numbers');
  }
  return {
    type,
    shape: (shape.match(/\d+/g) ?? []).map(Number),
    isColumnMajor: /'fortran_order':\s*True/.test(text),
    data: new DataView(file.buffer, file.byteOffset + end, file.length - end),
  };
}

/** Doubling a double is exact. */
function exactValue(value: number): Fraction {
  let [numerator, denominator] = [value, 1n];
  while (!Number.isInteger(numerator)) [numerator, denominator] = [numerator * 2, denominator * 2n];
  return fraction(BigInt(numerator), denominator);
}
