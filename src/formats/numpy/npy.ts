// Reads what numpy.save writes, as it streams by. A 2-RDM of 100 orbitals has 800 MB, of which only three
// diagonals are kept.

import { endianness } from 'node:os';
import { InputError } from '../../errors.js';
import { quote } from '../quote.js';
import { INDEX_ORDERS, indicesOf } from './diagonals.js';
import { NPY_MAGIC } from './header.js';
import {
  keptSize,
  product,
  stridesOf,
  validateWholeSize,
  type NumberArray,
  type WholeArray,
} from './number-array.js';

/** As in NumPy's own reader. */
const MAX_HEADER_BYTES = 10_000;

type Getter = (view: DataView, offset: number, littleEndian: boolean) => number | bigint;

/** By NumPy's kind and size in bytes. A complex number is its real part and then its imaginary part. */
const GETTERS: Partial<Record<string, Getter>> = {
  c8: (view, ...at) => view.getFloat32(...at),
  c16: (view, ...at) => view.getFloat64(...at),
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

interface Header {
  readonly type: string;
  readonly shape: readonly number[];
  readonly isColumnMajor?: boolean;
}

export function isNpy(head: Uint8Array): boolean {
  return NPY_MAGIC.equals(head.subarray(0, NPY_MAGIC.length));
}

/** A type like `f8`, in the byte order of a typed array. */
export function nativeType(kind: string): string {
  return (endianness() === 'LE' ? '<' : '>') + kind;
}

/** Takes the bytes of a file piece by piece. */
export class NpyScanner {
  /** Known once the header has been read, even if the array is then refused. */
  shape: readonly number[] | undefined;
  /** The text of the header, once it has been read. */
  header = '';
  private head = Buffer.alloc(0);
  private data: NumpyArray | undefined;

  constructor(private readonly keepsWhole = false) {}

  push(chunk: Uint8Array): void {
    if (this.data) return this.data.push(chunk);
    this.head = Buffer.concat([this.head, chunk]);
    // After the magic: two bytes of version, the length of a Python dictionary, and the dictionary.
    const { head } = this;
    const lengthAt = NPY_MAGIC.length + 2;
    const start = lengthAt + (head[NPY_MAGIC.length] === 1 ? 2 : 4);
    if (head.length < start) return;
    const length = head.readUIntLE(lengthAt, start - lengthAt);
    if (!isNpy(head) || length > MAX_HEADER_BYTES) throw notPlain();
    if (head.length < start + length) return;
    this.header = head.toString('latin1', start, start + length);
    const header = parseHeader(this.header);
    this.shape = header.shape;
    this.data = new NumpyArray(header, this.keepsWhole);
    this.data.push(head.subarray(start + length));
  }

  finish(): NumpyArray {
    if (!this.data?.isComplete) throw new InputError('the .npy file is cut short');
    return this.data;
  }
}

/** An array that is given the bytes of its entries in turn. */
export class NumpyArray implements NumberArray {
  readonly shape: readonly number[];
  readonly size: number;
  readonly whole: WholeArray | undefined;
  private readonly get: Getter;
  private readonly itemBytes: number;
  private readonly isLittleEndian: boolean;
  private readonly isComplex: boolean;
  private readonly count: number;
  private readonly strides: number[];
  /** The places of the entries that are kept, ascending; absent if all are. */
  private readonly places: Float64Array | undefined;
  private readonly kept: Buffer;
  private readonly view: DataView;
  private seen = 0;
  private keptCount = 0;
  private imaginarySum = 0;
  /** The start of an entry whose end has not come yet. */
  private rest: Uint8Array = new Uint8Array(0);

  constructor({ type, shape, isColumnMajor }: Header, keepsWhole = false) {
    const get = GETTERS[type.slice(1)];
    if (type[1] === 'O') {
      throw new InputError(
        'the array holds Python objects; save each array of numbers by itself with numpy.savez',
      );
    }
    if (!get)
      throw new InputError(`the array has the NumPy type ${quote(type)}; save it as float64`);
    this.get = get;
    this.shape = shape;
    this.itemBytes = Number(type.slice(2));
    this.isLittleEndian = type[0] !== '>';
    this.isComplex = type[1] === 'c';
    this.count = product(shape);
    this.strides = stridesOf(shape, isColumnMajor);
    this.size = keptSize(shape);
    if (shape.length >= 4) this.places = this.diagonalPlaces();
    if (shape.length >= 4 && keepsWhole) {
      validateWholeSize([shape]);
      this.whole = { values: new Float64Array(this.count), strides: this.strides };
    }
    this.kept = Buffer.alloc(this.size * this.itemBytes);
    this.view = new DataView(this.kept.buffer, this.kept.byteOffset, this.kept.length);
  }

  get isComplete(): boolean {
    return this.seen === this.count;
  }

  get imaginaryDrift(): number {
    return Math.abs(this.imaginarySum) / Math.sqrt(this.count || 1);
  }

  real(index: readonly number[]): number | bigint {
    return this.get(this.view, this.offsetOf(index), this.isLittleEndian);
  }

  imaginary(index: readonly number[]): number {
    const { view, itemBytes, isLittleEndian } = this;
    return this.isComplex
      ? Number(this.get(view, this.offsetOf(index) + itemBytes / 2, isLittleEndian))
      : 0;
  }

  push(chunk: Uint8Array): void {
    const { itemBytes, places, kept, seen } = this;
    const bytes = this.rest.length > 0 ? Buffer.concat([this.rest, chunk]) : chunk;
    const items = Math.min(this.count - seen, Math.floor(bytes.length / itemBytes));
    if (!places) kept.set(bytes.subarray(0, items * itemBytes), seen * itemBytes);
    for (; places && places[this.keptCount] < seen + items; this.keptCount++) {
      const start = (places[this.keptCount] - seen) * itemBytes;
      kept.set(bytes.subarray(start, start + itemBytes), this.keptCount * itemBytes);
    }
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let i = 0; this.isComplex && i < items; i++) {
      const at = (i + 0.5) * itemBytes;
      this.imaginarySum +=
        itemBytes === 8
          ? view.getFloat32(at, this.isLittleEndian)
          : view.getFloat64(at, this.isLittleEndian);
    }
    if (this.whole) this.keepAll(view, items, this.whole.values);
    this.seen += items;
    this.rest = bytes.subarray(items * itemBytes);
    // Repeated calls of numpy.save on one open file put several arrays in it.
    if (this.isComplete && isNpy(this.rest)) {
      throw new InputError(
        'the .npy file holds more than one array; save them with numpy.stack or numpy.savez',
      );
    }
    if (this.isComplete && this.rest.length > NPY_MAGIC.length) this.rest = Uint8Array.of(0);
  }

  private keepAll(view: DataView, items: number, values: Float64Array): void {
    const { get, itemBytes, isLittleEndian, isComplex, seen, shape, strides } = this;
    for (let i = 0; i < items; i++) {
      const real = Number(get(view, i * itemBytes, isLittleEndian));
      const imaginary = isComplex ? Number(get(view, (i + 0.5) * itemBytes, isLittleEndian)) : 0;
      values[seen + i] = real;
      if (Number.isFinite(real + imaginary)) continue;
      const index = strides.map((stride, axis) => Math.floor((seen + i) / stride) % shape[axis]);
      throw new InputError(`the entry [${index.join()}] is ${real + imaginary}, not a number`);
    }
  }

  private diagonalPlaces(): Float64Array {
    const { shape, strides } = this;
    const leading = shape.length - 4;
    let starts = [0];
    for (let axis = 0; axis < leading; axis++) {
      starts = starts.flatMap((start) =>
        Array.from({ length: shape[axis] }, (_, i) => start + i * strides[axis]),
      );
    }
    const places = new Float64Array(this.size);
    const m = shape[leading];
    let next = 0;
    for (const order of INDEX_ORDERS) {
      for (let pair = 0; pair < m * m; pair++) {
        const index = indicesOf(order, Math.floor(pair / m), pair % m);
        const place = index.reduce((total, i, axis) => total + i * strides[leading + axis], 0);
        for (const start of starts) places[next++] = start + place;
      }
    }
    return places.sort();
  }

  private offsetOf(index: readonly number[]): number {
    const { places, strides, itemBytes } = this;
    const place = index.reduce((total, i, axis) => total + i * strides[axis], 0);
    if (!places) return place * itemBytes;
    let [low, high] = [0, places.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (places[middle] < place) low = middle + 1;
      else high = middle;
    }
    return low * itemBytes;
  }
}

function parseHeader(text: string): Header {
  const type = /'descr':\s*'([^']*)'/.exec(text)?.[1];
  const shape = /'shape':\s*\(([^)]*)\)/.exec(text)?.[1];
  if (type === undefined || shape === undefined) throw notPlain();
  return {
    type,
    shape: (shape.match(/\d+/g) ?? []).map(Number),
    isColumnMajor: /'fortran_order':\s*True/.test(text),
  };
}

function notPlain(): InputError {
  return new InputError('the .npy file does not hold a plain array of numbers');
}
