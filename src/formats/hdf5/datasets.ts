// The datasets of numbers in an HDF5 file, read slab by slab.

import type { Metadata } from 'h5wasm';
import { InputError } from '../../errors.js';
import { product } from '../numpy/number-array.js';
import { quote } from '../quote.js';
import type { Box, Hdf5File } from './file.js';

const MEBIBYTE = 2 ** 20;

/** Every slab unpacks the chunks that it meets anew, so it may grow to hold whole ones. */
const SLAB_BYTES = 8 * MEBIBYTE;
const MAX_SLAB_BYTES = 128 * MEBIBYTE;
const MAX_PACKED_CHUNK_BYTES = 256 * MEBIBYTE;

/** The library takes some kilobytes for each chunk of a slab. */
const MAX_SLAB_CHUNKS = 10_000;

/**
 * A dataset that was never written has no bytes in the file, however large it is. One that was takes
 * some for each chunk, and deflate packs no more than a thousandfold.
 */
const MAX_PACKING = 1100;
const LEAST_CHUNK_BYTES = 8;
const FREE_BYTES = 64 * MEBIBYTE;
const FREE_CHUNKS = 10_000;

/** As for an .npz. */
const MAX_UNPACKED_BYTES = 4096 * MEBIBYTE;

/** HDF5's numbers for its classes of types, and for the last of the filters that it comes with. */
const [INTEGER, FLOAT, COMPOUND] = [0, 1, 6];
const LAST_OWN_FILTER = 6;

export interface Dataset {
  readonly path: string;
  readonly shape: readonly number[];
  /** As NumPy names it. */
  readonly type: string;
  readonly metadata: Metadata;
}

/** Undefined for text and the like, and for a single number. */
export function datasetAt(file: Hdf5File, path: string): Dataset | undefined {
  const metadata = file.metadataOf(path);
  const [{ shape }, kind] = [metadata, kindOf(metadata)];
  return kind && shape?.length
    ? { path, shape, type: `<${kind}${metadata.size}`, metadata }
    : undefined;
}

/** Reads datasets, for no longer than the size of their file can explain. */
export class DatasetReader {
  private bytesLeft: number;
  private chunksLeft: number;

  constructor(readonly file: Hdf5File) {
    const { size } = file.source;
    this.bytesLeft = FREE_BYTES + Math.min(MAX_PACKING * size, MAX_UNPACKED_BYTES + size);
    this.chunksLeft = FREE_CHUNKS + size / LEAST_CHUNK_BYTES;
  }

  /** Lends `use` all the bytes of a dataset, piece by piece. */
  read(dataset: Dataset, use: (bytes: Uint8Array) => void): void {
    this.admit(dataset);
    for (const box of slabsOf(dataset)) this.readBox(dataset, box, use);
  }

  /** For a dataset that was admitted. */
  readBox<T>({ path, metadata }: Dataset, box: Box, use: (bytes: Uint8Array) => T): T {
    return this.file.withBox(path, box, product(box.count) * metadata.size, use);
  }

  /** Refuses a dataset that cannot be read, or not in good time. */
  admit({ path, shape, metadata }: Dataset): void {
    if (metadata.virtual_sources)
      throw new InputError('it is a virtual dataset, whose sources nrep does not open');
    const filters = this.file.filtersOf(path);
    const foreign = filters.find(({ id }) => id > LAST_OWN_FILTER);
    if (foreign)
      throw new InputError(`it is packed with ${quote(foreign.name)}; save it plain or with gzip`);
    const chunk = metadata.chunks ?? shape;
    if (filters.length > 0 && product(chunk) * metadata.size > MAX_PACKED_CHUNK_BYTES)
      throw new InputError(
        `its packed chunks are past the limit of ${MAX_PACKED_CHUNK_BYTES / MEBIBYTE} MiB`,
      );
    if (shape.includes(0)) return;
    const counts = shape.map((length, axis) => Math.ceil(length / chunk[axis]));
    const unpacked = filters.length > 0 ? product(counts) * product(chunk) : product(shape);
    const [bytes, chunks] = [unpacked * metadata.size, product(counts)];
    if (!(bytes <= this.bytesLeft && chunks <= this.chunksLeft)) {
      throw new InputError(
        `wrong size: the array is ${shape.join(' x ')}, past the limit for a file of ${this.file.source.size} bytes`,
      );
    }
    this.bytesLeft -= bytes;
    this.chunksLeft -= chunks;
  }
}

/** Boxes whose entries follow each other in the order of C. */
export function* slabsOf({ shape, metadata }: Dataset): Generator<Box> {
  if (shape.includes(0)) return;
  const chunk = metadata.chunks ?? shape;
  const bytesBelow = (axis: number): number => product(shape.slice(axis + 1)) * metadata.size;
  const chunksBelow = (axis: number): number =>
    product(shape.map((length, i) => (i > axis ? Math.ceil(length / chunk[i]) : 1)));
  const most = metadata.chunks ? MAX_SLAB_BYTES : SLAB_BYTES;
  const axis = shape.findIndex(
    (_, i) => bytesBelow(i) <= most && chunksBelow(i) <= MAX_SLAB_CHUNKS,
  );
  const layer = metadata.chunks?.[axis] ?? 1;
  const layers = Math.min(
    SLAB_BYTES / (layer * bytesBelow(axis)),
    MAX_SLAB_CHUNKS / chunksBelow(axis),
  );
  const step = Math.min(
    layer * Math.max(1, Math.floor(layers)),
    Math.floor(most / bytesBelow(axis)),
  );
  const outer = shape.slice(0, axis);
  for (let place = 0; place < product(outer); place++) {
    const index = outer.map(
      (length, i) => Math.floor(place / product(outer.slice(i + 1))) % length,
    );
    for (let at = 0; at < shape[axis]; at += step) {
      const inner = shape.slice(axis + 1);
      yield {
        start: [...index, at, ...inner.map(() => 0)],
        count: [...outer.map(() => 1), Math.min(step, shape[axis] - at), ...inner],
      };
    }
  }
}

/** A complex number is a compound of two floats. */
function kindOf({ type, signed, size, compound_type }: Metadata): string | undefined {
  if (type === FLOAT) return 'f';
  if (type === INTEGER) return signed ? 'i' : 'u';
  const parts = (type === COMPOUND && compound_type?.members) || [];
  const isComplex =
    /^r(?:e|eal)?,i(?:m|mag)?$/i.test(parts.map(({ name }) => name).join()) &&
    parts.every(
      (part, i) => part.type === FLOAT && 2 * part.size === size && part.offset === i * part.size,
    );
  return isComplex ? 'c' : undefined;
}
