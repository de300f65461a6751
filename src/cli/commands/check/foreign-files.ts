// Files in which people keep a 2-RDM or what it comes from, but which nrep does not read.

import { InputError } from '../../../errors.js';
import { attempt } from '../../../formats/attempt.js';
import { decodeText } from '../../../formats/text.js';

/** Enough for any signature, and for what a program writes before its first counts. */
const HEAD_BYTES = 2 ** 16;

const SAVE_ARRAY = 'and save the 2-RDM or its pairs with numpy.save';

/** Its header, or without that two lines `value i j k l`. */
const FCIDUMP = /^\s*[&$]FCI\b|^(?: *-?\d*\.\d+(?:[ed][-+]?\d+)?(?: +\d+){4} *\r?\n){2}/i;

/** Protocols 2 to 5 name themselves. The older two open with an import, a dictionary or a list. */
const PICKLE_START = /^(?:c[\w.]+\n\w+\n|\([dl]p\d+\n|[}\]]q)/;
const PICKLE_PROTOCOLS = [2, 3, 4, 5];
const PICKLE_MARK = 0x80;

/** A key like "0110", "01 10" or "0x6", with a number for its value. */
const COUNT = String.raw`\s*["'](?:[01][01 ]+|0b[01]+|0x[\da-f]+)["']\s*:\s*[\d.e-]+\s*`;

/** The second key must be one too, since "01" may also label a pair. */
const COUNTS = new RegExp(`\\{${COUNT}(?:\\}|,${COUNT})`, 'i');

/** The kind of a file, whether its start is of that kind, and what to do about it. */
const KINDS: readonly (readonly [string, (head: Buffer) => boolean, string])[] = [
  ['a MATLAB 7.3 file', isMatlab7, `load it with h5py, ${SAVE_ARRAY}`],
  ['a MATLAB file', isMatlab, `load it with scipy.io.loadmat, ${SAVE_ARRAY}`],
  ['an FCIDUMP file', isFcidump, 'it holds the integrals of a Hamiltonian, and no 2-RDM'],
  ['a Python pickle', isPickle, `load it in Python, ${SAVE_ARRAY}`],
  [
    'a list of counts of bit strings',
    hasCounts,
    'save the matrix of <n_j n_k>, the share of the shots in which bits j and k are both 1',
  ],
];

/** The error for a file of such a kind, which says what to save in its place. */
export function foreignFileError(bytes: Buffer): InputError | undefined {
  const head = bytes.subarray(0, HEAD_BYTES);
  const found = KINDS.find(([, isOfKind]) => isOfKind(head));
  if (!found) return undefined;
  const [kind, , advice] = found;
  return new InputError(`this is ${kind}, which nrep does not read; ${advice}`);
}

/** These could pass for an HDF5 file of arrays, or for the lines of a 2-RDM. */
export function isLookalike(head: Buffer): boolean {
  return isMatlab7(head) || isFcidump(head);
}

function isMatlab7(head: Buffer): boolean {
  return startsWith(head, 'MATLAB 7.3');
}

function isFcidump(head: Buffer): boolean {
  return FCIDUMP.test(head.toString('latin1', 0, HEAD_BYTES));
}

function isMatlab(head: Buffer): boolean {
  return startsWith(head, 'MATLAB 5.0 MAT-file') || isMatlab4(head);
}

/**
 * Version 4 has no signature. Five integers in either byte order come first: a code of the type, the
 * rows, the columns, whether it is complex, and the length of the name that follows with its zero.
 */
function isMatlab4(head: Buffer): boolean {
  const nameStart = 20;
  if (head.length < nameStart) return false;
  const view = new DataView(head.buffer, head.byteOffset, nameStart);
  return [true, false].some((isLittleEndian) => {
    const [type, isComplex, nameLength] = [0, 12, 16].map((at) =>
      view.getUint32(at, isLittleEndian),
    );
    const name = head.toString('latin1', nameStart, nameStart + nameLength);
    return type < 5000 && isComplex <= 1 && /^[a-z]\w*\0$/i.test(name);
  });
}

function isPickle(head: Buffer): boolean {
  const [mark, protocol] = head;
  if (mark === PICKLE_MARK) return PICKLE_PROTOCOLS.includes(protocol);
  return PICKLE_START.test(head.toString('latin1'));
}

function hasCounts(head: Buffer): boolean {
  const text = attempt(() => decodeText(head));
  return typeof text === 'string' && COUNTS.test(text);
}

function startsWith(head: Buffer, signature: string): boolean {
  return head.toString('latin1', 0, signature.length) === signature;
}
