import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { InputError } from '../../../errors.js';
import type { Fraction } from '../../../exact/fraction.js';
import { attempt, named, naming } from '../../../formats/attempt.js';
import { readDensity, type Density } from '../../../formats/density/density.js';
import type { Hints } from '../../../formats/density/hints.js';
import { namesToRotate, readArchive } from '../../../formats/density/arrays/archive.js';
import { readArray } from '../../../formats/density/arrays/arrays.js';
import type { Member } from '../../../formats/density/arrays/members.js';
import { isZip, readNpz } from '../../../formats/density/arrays/npz.js';
import { isNpy, NpyScanner } from '../../../formats/numpy/npy.js';
import type { Deadline } from '../../../host/deadline.js';
import { inputChunks, inputName, wholeInput } from '../../input/input.js';
import type { Io } from '../../io.js';
import { foreignFileError } from './foreign-files.js';

/** Enough to tell the kinds of file apart. */
const HEAD_BYTES = 8;

/** The densities in a file. NumPy's files are never held whole, unless an archive comes through a pipe. */
export async function readDensities(
  path: string,
  hints: Hints,
  tolerance: Fraction,
  deadline: Deadline,
  io: Io,
): Promise<Density[]> {
  const [name, signal] = [inputName(path), deadline.signal()];
  const parse = <T>(read: () => T): T => naming(name, () => deadline.enforce(read));
  async function fromArchive(source: string | Buffer): Promise<Density[]> {
    const load = (whole?: string[]): Promise<Member[]> =>
      readNpz(source, signal, whole).catch((error) => {
        throw named(name, error);
      });
    const members = await load();
    const whole = hints.rotate
      ? await load(parse(() => namesToRotate(members, hints, tolerance)))
      : [];
    return parse(() => readArchive(members, whole, hints, tolerance));
  }
  if (path !== '-' && isArchiveOnDisk(path)) return fromArchive(path);

  const source = inputChunks(path, io, signal);
  try {
    let head = Buffer.alloc(0);
    for (let next; head.length < HEAD_BYTES && !(next = await source.next()).done;)
      head = Buffer.concat([head, next.value]);
    async function* chunks(): AsyncGenerator<Uint8Array> {
      yield head;
      yield* source;
    }
    if (isNpy(head)) {
      const scanner = new NpyScanner(hints.rotate);
      for await (const chunk of chunks()) naming(name, () => scanner.push(chunk));
      return parse(() => readArray(scanner.finish(), hints, tolerance));
    }
    const bytes = await wholeInput(chunks(), path, io);
    if (isZip(head)) return await fromArchive(bytes);
    return [parse(() => readText(bytes, hints, tolerance))];
  } finally {
    await source.return(undefined);
  }
}

/** Another program's file is named as such, in place of the first thing that is wrong with it. */
function readText(bytes: Buffer, hints: Hints, tolerance: Fraction): Density {
  const density = attempt(() => readDensity(bytes, hints, tolerance));
  if (density instanceof InputError) throw foreignFileError(bytes) ?? density;
  return density;
}

/** A file that cannot be read gets its error when it is opened in earnest. */
function isArchiveOnDisk(path: string): boolean {
  try {
    if (!statSync(path).isFile()) return false;
    const [descriptor, head] = [openSync(path, 'r'), Buffer.alloc(HEAD_BYTES)];
    try {
      readSync(descriptor, head, 0, HEAD_BYTES, 0);
    } finally {
      closeSync(descriptor);
    }
    return isZip(head);
  } catch {
    return false;
  }
}
