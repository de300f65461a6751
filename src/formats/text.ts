import { InputError } from '../errors.js';

/** How many bytes tell the encodings apart. */
const SIGNATURE_LENGTH = 4;

/** The text of a whole file, however it was saved, with every line ending as "\n". */
export function decodeText(bytes: Uint8Array): string {
  return tidy(new TextDecoder(detectEncoding(bytes)).decode(bytes));
}

/** The lines of a stream, decoded like `decodeText`, in one batch for each chunk that arrives. */
export async function* decodeLines(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string[]> {
  let decoder: TextDecoder | undefined;
  let head: Uint8Array = new Uint8Array(0);
  let unfinished = '';
  for await (const chunk of chunks) {
    if (!decoder) {
      head = Buffer.concat([head, chunk]);
      if (head.length < SIGNATURE_LENGTH) continue;
    }
    const bytes = decoder ? chunk : head;
    decoder ??= new TextDecoder(detectEncoding(head));
    const text = decoder.decode(bytes, { stream: true });
    // Only the new text is searched. A final CR may be half of CRLF, and waits for the next chunk.
    const end = Math.max(text.lastIndexOf('\n'), text.slice(0, -1).lastIndexOf('\r')) + 1;
    if (end > 0)
      yield tidy(unfinished + text.slice(0, end))
        .split('\n')
        .slice(0, -1);
    unfinished = end > 0 ? text.slice(end) : unfinished + text;
  }
  const last = decoder ? tidy(unfinished + decoder.decode()) : decodeText(head);
  if (last !== '') yield last.replace(/\n$/, '').split('\n');
}

/** The bytes of a text that starts with `head`, as UTF-8. */
export async function* asUtf8(
  head: Uint8Array,
  chunks: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(detectEncoding(head));
  const isPlain = decoder.encoding === 'utf-8';
  for await (const chunk of chunks)
    yield isPlain ? chunk : Buffer.from(decoder.decode(chunk, { stream: true }));
}

/** UTF-16 shows itself by its byte-order mark, or by the zero bytes of its ASCII characters. */
function detectEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}

function tidy(text: string): string {
  if (text.includes('\0')) {
    throw new InputError('the input is not UTF-8 or UTF-16 text; save a spreadsheet as .csv');
  }
  const plain = text.replace(/\r\n?/g, '\n').replaceAll('\ufeff', '').replaceAll('\x1a', '');
  // Text that was copied from a Markdown page may bring its fences along.
  return plain.includes('```') ? plain.replace(/^```\w*$/gm, '') : plain;
}
