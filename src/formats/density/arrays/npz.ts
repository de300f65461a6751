import * as zlib from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { describeError, InputError } from '../../../errors.js';
import { NpyScanner } from '../../numpy/npy.js';
import { quote } from '../../quote.js';
import { KeptNumbers, MAX_MEMBERS, type Member } from './members.js';

/** The three spin blocks of 200 orbitals take 2.4 GB. Nothing unpacked is kept, so this bounds the time. */
const MAX_UNPACKED_GIBIBYTES = 4;

const SIGNATURES = ['PK\x03\x04', 'PK\x05\x06'].map((text) => Buffer.from(text));

export function isZip(head: Uint8Array): boolean {
  return SIGNATURES.some((signature) => signature.equals(head.subarray(0, signature.length)));
}

/**
 * The arrays that numpy.savez or savez_compressed has put in a file, which is given by its path or
 * its bytes. If some are named as `whole`, only those are read, and all of each is kept.
 */
export async function readNpz(
  source: string | Buffer,
  signal: AbortSignal,
  whole?: readonly string[],
): Promise<Member[]> {
  const { openPromise, fromBufferPromise } = await import('yauzl');
  // The library would refuse a key like /fci/rdm2 as a path that is unsafe to unpack.
  const options = { lazyEntries: true, autoClose: false, decodeStrings: false };
  let archive: ZipFile | undefined;
  try {
    archive = await (typeof source === 'string'
      ? openPromise(source, options)
      : fromBufferPromise(source, options));
    const members: Member[] = [];
    const kept = new KeptNumbers();
    for (const entry of await arraysIn(archive)) {
      if (whole && !whole.includes(keyOf(entry))) continue;
      const member = await readMember(archive, entry, new NpyScanner(!!whole), signal);
      members.push(member);
      kept.count(member.array);
    }
    return members;
  } catch (error) {
    signal.throwIfAborted();
    if (error instanceof InputError) throw error;
    throw new InputError(`the zip archive is damaged or cut short (${describeError(error)})`);
  } finally {
    archive?.close();
  }
}

async function arraysIn(archive: ZipFile): Promise<Entry[]> {
  if (archive.entryCount > MAX_MEMBERS) {
    throw new InputError(
      `the archive has ${archive.entryCount} members, past the limit of ${MAX_MEMBERS}`,
    );
  }
  const entries: Entry[] = [];
  for await (const entry of archive.eachEntry()) {
    const name = nameOf(entry);
    if (/\.npy$/i.test(name) && !name.startsWith('__MACOSX/')) entries.push(entry);
  }
  if (entries.length === 0) {
    throw new InputError(
      'this is a zip archive with no NumPy array, like .xlsx or .pt; save it as .csv or .npy',
    );
  }
  const packed = entries.find((entry) => !entry.canDecodeFileData());
  if (packed)
    throw new InputError(
      `${quote(nameOf(packed))} is encrypted, or packed otherwise than numpy.savez does`,
    );
  // The library refuses an entry that is longer than it says.
  const gibibytes = entries.reduce((total, entry) => total + entry.uncompressedSize, 0) / 2 ** 30;
  if (gibibytes <= MAX_UNPACKED_GIBIBYTES) return entries;
  throw new InputError(
    `the arrays unpack to ${gibibytes.toFixed(1)} GiB, past the limit of ${MAX_UNPACKED_GIBIBYTES} GiB`,
  );
}

async function readMember(
  archive: ZipFile,
  entry: Entry,
  scanner: NpyScanner,
  signal: AbortSignal,
): Promise<Member> {
  const name = keyOf(entry);
  // Node has had this checksum since 20.15.
  const { crc32 } = zlib as Partial<typeof zlib>;
  let checksum = crc32 ? 0 : entry.crc32;
  try {
    const chunks: AsyncIterable<Buffer> = await archive.openReadStreamPromise(entry);
    for await (const chunk of chunks) {
      signal.throwIfAborted();
      checksum = crc32?.(chunk, checksum) ?? checksum;
      scanner.push(chunk);
    }
    if (checksum !== entry.crc32) throw new Error(`${quote(name)} has the wrong checksum`);
    return { name, shape: scanner.shape, array: scanner.finish() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { name, shape: scanner.shape, array: error };
  }
}

function keyOf(entry: Entry): string {
  return nameOf(entry).slice(0, -'.npy'.length);
}

function nameOf({ fileNameRaw }: Entry): string {
  return fileNameRaw.toString();
}
