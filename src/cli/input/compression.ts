import { isGzipPath } from '../../formats/listing/format.js';

type Chunks = AsyncIterable<Uint8Array>;

const GZIP_SIGNATURE = '\x1f\x8b';

/** How a file begins, in Latin-1, and the program that makes and unpacks it. */
const SIGNATURES: readonly (readonly [signature: string, program: string])[] = [
  [GZIP_SIGNATURE, 'gzip'],
  ['\x28\xb5\x2f\xfd', 'zstd'],
  ['\x50\x2a\x4d\x18', 'zstd'],
  ['\xfd7zXZ\0', 'xz'],
  ['\x5d\0\0', 'lzma'],
  ['\x04\x22\x4d\x18', 'lz4'],
  ['LZIP\x01', 'lzip'],
  ['\x1f\x9d', 'compress'],
  // A title could begin with the first three letters alone.
  ...[...'123456789'].map((level) => [`BZh${level}1AY&SY`, 'bzip2'] as const),
];

/** The content of a stream: unpacked if it is gzip, and refused by name if packed otherwise. */
export function unpacked(source: Chunks, path = ''): Chunks {
  return byHead(source, async function* (head, chunks) {
    const program = packerOf(head);
    // A file that was cut short before its signature ends is known only by its name.
    if (program === 'gzip' || (isGzipPath(path) && GZIP_SIGNATURE.startsWith(head))) {
      const { gunzip } = await import('./gunzip.js');
      yield* byHead(gunzip(chunks), refusePackedAgain);
    } else if (program) {
      throw new Error(`it is compressed with ${program}, not gzip; unpack it with ${program} -dc`);
    } else yield* chunks;
  });
}

function refusePackedAgain(head: string, chunks: Chunks): Chunks {
  if (packerOf(head)) throw new Error('it is compressed twice; unpack it once with gzip -dc');
  return chunks;
}

function packerOf(head: string): string | undefined {
  return SIGNATURES.find(([signature]) => head.startsWith(signature))?.[1];
}

/**
 * Hands `read` the start of `source`, and the whole of it. This waits for no more bytes than tell
 * the signatures apart, since lines may be typed one by one.
 */
async function* byHead(source: Chunks, read: (head: string, chunks: Chunks) => Chunks): Chunks {
  const iterator = source[Symbol.asyncIterator]();
  const taken: Uint8Array[] = [];
  async function* chunks(): Chunks {
    yield* taken;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  try {
    let head = '';
    while (SIGNATURES.some(([signature]) => signature !== head && signature.startsWith(head))) {
      const next = await iterator.next();
      if (next.done) break;
      taken.push(next.value);
      head += Buffer.from(next.value).toString('latin1');
    }
    yield* read(head, chunks());
  } finally {
    await iterator.return?.();
  }
}
