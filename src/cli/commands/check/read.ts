import { InputError } from '../../../errors.js';
import type { Fraction } from '../../../exact/fraction.js';
import { attempt, named, naming } from '../../../formats/attempt.js';
import { namesToRotate, readArchive } from '../../../formats/density/arrays/archive.js';
import { readArray } from '../../../formats/density/arrays/arrays.js';
import { hdf5Members } from '../../../formats/density/arrays/hdf5.js';
import type { Member } from '../../../formats/density/arrays/members.js';
import { isZip, readNpz } from '../../../formats/density/arrays/npz.js';
import { readDensity, type Density } from '../../../formats/density/density.js';
import type { Hints } from '../../../formats/density/hints.js';
import { lineLayoutOf } from '../../../formats/density/sparse/line-layout.js';
import { LineScanner } from '../../../formats/density/sparse/line-scanner.js';
import { readListedRdm, readListOrTable } from '../../../formats/density/sparse/listed-rdm.js';
import { Hdf5File, type ByteSource } from '../../../formats/hdf5/file.js';
import { isHdf5 } from '../../../formats/hdf5/signature.js';
import { isNpy, NpyScanner } from '../../../formats/numpy/npy.js';
import { asUtf8 } from '../../../formats/text.js';
import type { Deadline } from '../../../host/deadline.js';
import { inputChunks, inputName, wholeInput } from '../../input/input.js';
import type { Io } from '../../io.js';
import { bytesInMemory, DiskFile, Lookahead } from './bytes.js';
import { foreignFileError, isLookalike } from './foreign-files.js';

/** Enough to tell NumPy's files. */
const SIGNATURE_BYTES = 8;

/** Enough to pass the user's block of an HDF5 file. No table whose lines look like elements is longer. */
const HEAD_BYTES = 2 ** 20 + SIGNATURE_BYTES;

/** The densities in a file. No 2-RDM is held whole, unless it is in an archive that comes through a pipe. */
export function readDensities(
  path: string,
  hints: Hints,
  tolerance: Fraction,
  deadline: Deadline,
  io: Io,
): Promise<Density[]> {
  return new FileReader(path, hints, tolerance, deadline, io).read();
}

class FileReader {
  private readonly name: string;
  private readonly signal: AbortSignal;

  constructor(
    private readonly path: string,
    private readonly hints: Hints,
    private readonly tolerance: Fraction,
    private readonly deadline: Deadline,
    private readonly io: Io,
  ) {
    this.name = inputName(path);
    this.signal = deadline.signal();
  }

  async read(): Promise<Density[]> {
    const { path, io, signal } = this;
    const onDisk = DiskFile.open(path, HEAD_BYTES);
    try {
      if (onDisk && isZip(onDisk.head)) return await this.readZip(path);
      if (onDisk && isPlainHdf5(onDisk.head)) return await this.readHdf5(onDisk);
    } finally {
      onDisk?.close();
    }
    const source = inputChunks(path, io, signal);
    try {
      return await this.readStream(new Lookahead(source));
    } finally {
      await source.return(undefined);
    }
  }

  private async readStream(input: Lookahead): Promise<Density[]> {
    const { path, hints, tolerance, io } = this;
    if (isNpy(await input.head(SIGNATURE_BYTES))) {
      const scanner = new NpyScanner(hints.rotate);
      await this.feed(scanner, input.chunks());
      return this.parse(() => readArray(scanner.finish(), hints, tolerance));
    }
    const head = await input.head(HEAD_BYTES);
    const layout = isLookalike(head) ? undefined : lineLayoutOf(head);
    if (layout && head.length >= HEAD_BYTES) {
      const scanner = new LineScanner(layout, hints.rotate);
      await this.feed(scanner, asUtf8(head, input.chunks()));
      return [this.parse(() => readListedRdm(scanner, hints, tolerance))];
    }
    const bytes = await wholeInput(input.chunks(), path, io);
    if (isZip(head)) return this.readZip(bytes);
    if (isPlainHdf5(head)) return this.readHdf5(bytesInMemory(bytes));
    const read = (): Density =>
      layout
        ? readListOrTable(bytes, layout, hints, tolerance)
        : readDensity(bytes, hints, tolerance);
    return [this.parse(() => unlessForeign(bytes, read))];
  }

  private readZip(source: string | Buffer): Promise<Density[]> {
    return this.readMembers((whole) => this.naming(readNpz(source, this.signal, whole)));
  }

  private async readHdf5(source: ByteSource): Promise<Density[]> {
    const file = await this.naming(Hdf5File.open(source));
    try {
      return await this.readMembers((whole) => this.parse(() => hdf5Members(file, !!whole)));
    } finally {
      file.close();
    }
  }

  /** `load` gives the arrays of an archive, or at least those that it is to keep whole. */
  private async readMembers(
    load: (whole?: string[]) => Member[] | Promise<Member[]>,
  ): Promise<Density[]> {
    const { hints, tolerance } = this;
    const members = await load();
    const whole = hints.rotate
      ? await load(this.parse(() => namesToRotate(members, hints, tolerance)))
      : [];
    return this.parse(() => readArchive(members, whole, hints, tolerance));
  }

  private async feed(
    scanner: NpyScanner | LineScanner,
    chunks: AsyncIterable<Uint8Array>,
  ): Promise<void> {
    for await (const chunk of chunks) naming(this.name, () => scanner.push(chunk));
  }

  private parse<T>(read: () => T): T {
    return naming(this.name, () => this.deadline.enforce(read));
  }

  private naming<T>(reading: Promise<T>): Promise<T> {
    return reading.catch((error) => {
      throw named(this.name, error);
    });
  }
}

function isPlainHdf5(head: Buffer): boolean {
  return isHdf5(head) && !isLookalike(head);
}

/** Another program's file is named as such, in place of the first thing that is wrong with it. */
function unlessForeign(bytes: Buffer, read: () => Density): Density {
  const density = attempt(read);
  if (density instanceof InputError) throw foreignFileError(bytes) ?? density;
  return density;
}
