const SIGNATURE = Buffer.from('\x89HDF\r\n\x1a\n', 'latin1');

/** A block of the user's own may come first, of this many bytes or a power of two times that. */
const LEAST_USER_BLOCK = 512;

export function isHdf5(head: Uint8Array): boolean {
  for (let at = 0; at < head.length; at = Math.max(LEAST_USER_BLOCK, 2 * at))
    if (SIGNATURE.equals(head.subarray(at, at + SIGNATURE.length))) return true;
  return false;
}
