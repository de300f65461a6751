// An HDF5 file, through the build of h5wasm that has no access to the disk. It is shown this one file,
// so links and storage that point to others lead nowhere.

import type { Metadata, Module } from 'h5wasm';
import { describeError, InputError } from '../../errors.js';
import { printable } from '../quote.js';

/** Bytes that can be read in any order. */
export interface ByteSource {
  readonly size: number;
  /** Fills as much of `target` as there is from `position` on, and returns how much. */
  read(target: Uint8Array, position: number): number;
}

/** What we need of a file in Emscripten's file system. */
interface FileNode {
  usedBytes: number;
  stream_ops: object;
}

const PATH = '/input.h5';

export class Hdf5File {
  private readonly id: bigint;

  static async open(source: ByteSource): Promise<Hdf5File> {
    const { ready } = await import('h5wasm');
    return new Hdf5File(await ready, source);
  }

  private constructor(
    private readonly library: typeof Module,
    readonly source: ByteSource,
  ) {
    const { FS } = library;
    library.activate_throwing_error_handler();
    if (FS.analyzePath(PATH).exists) FS.unlink(PATH);
    FS.writeFile(PATH, '');
    const node = FS.lookupPath(PATH, {}).node as unknown as FileNode;
    node.usedBytes = source.size;
    node.stream_ops = {
      ...node.stream_ops,
      read: (_: unknown, heap: Int8Array, at: number, length: number, position: number) =>
        source.read(new Uint8Array(heap.buffer, heap.byteOffset + at, length), position),
    };
    this.id = guarded(() => library.open(PATH, library.H5F_ACC_RDONLY, false, -1, -1));
  }

  /** Of everything in every group. */
  paths(): string[] {
    return guarded(() => this.library.get_names(this.id, '/', true));
  }

  /** A soft link is of no kind, since what it points to has a path of its own. */
  kindOf(path: string): 'dataset' | 'external link' | undefined {
    const { library, id } = this;
    return guarded(() => {
      if (library.get_external_link(id, path).filename !== undefined) return 'external link';
      if (library.get_symbolic_link(id, path) !== null) return undefined;
      return library.get_type(id, path) === library.H5G_DATASET ? 'dataset' : undefined;
    });
  }

  metadataOf(path: string): Metadata {
    return guarded(() => this.library.get_dataset_metadata(this.id, path));
  }

  filtersOf(path: string): { id: number; name: string }[] {
    return guarded(() => this.library.get_dataset_filters(this.id, path));
  }

  /** An attribute that is one integer of 64 bits, if there is such. */
  integerOf(path: string, name: string): number | undefined {
    const { library, id } = this;
    if (!guarded(() => library.get_attribute_names(id, path)).includes(name)) return undefined;
    const { type, size, total_size } = guarded(() =>
      library.get_attribute_metadata(id, path, name),
    );
    if (type !== library.H5T_class_t.H5T_INTEGER.value || size !== 8 || total_size !== 1)
      return undefined;
    const read = (pointer: bigint): number => library.get_attribute_data(id, path, name, pointer);
    return this.withBytes(size, read, (bytes) => Number(Buffer.from(bytes).readBigInt64LE()));
  }

  /** Lends `use` the `length` bytes of a box of a dataset, with the low byte of each number first. */
  withBox<T>(
    path: string,
    { start, count }: Box,
    length: number,
    use: (bytes: Uint8Array) => T,
  ): T {
    const [counts, starts, steps] = [count, start, count.map(() => 1)].map((list) =>
      list.map(BigInt),
    );
    const read = (pointer: bigint): number =>
      this.library.get_dataset_data(this.id, path, counts, starts, steps, pointer);
    return this.withBytes(length, read, use);
  }

  /** After an error the library may fail here too, which is no news. */
  close(): void {
    try {
      this.library.close_file(this.id);
    } catch {
      return;
    }
  }

  private withBytes<T>(
    length: number,
    read: (pointer: bigint) => unknown,
    use: (bytes: Uint8Array) => T,
  ): T {
    const { library } = this;
    const pointer = guarded(() => library._malloc(length));
    if (pointer === 0) throw new InputError('there is too little memory to read the HDF5 file');
    try {
      guarded(() => read(BigInt(pointer)));
      return use(library.HEAPU8.subarray(pointer, pointer + length));
    } finally {
      library._free(pointer);
    }
  }
}

export interface Box {
  readonly start: readonly number[];
  readonly count: readonly number[];
}

/** The library reports a whole stack of calls, of which the last has the cause. */
function guarded<T>(call: () => T): T {
  try {
    return call();
  } catch (error) {
    const report = error instanceof Error ? error.message : describeError(error);
    if (report.includes('external raw data'))
      throw new InputError('its numbers are stored in another file, which nrep does not open');
    const causes = [...report.matchAll(/^ *#\d+: .*?\(\): ([^:,\n]*)/gm)];
    const cause = causes.at(-1)?.[1] ?? report.split('\n')[0];
    throw new InputError(`the HDF5 file is damaged or cut short (${printable(cause)})`);
  }
}
