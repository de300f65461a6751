/** A 53-bit hash, from two 32-bit lanes. `node:crypto` is too slow to call for each row. */
export function hashText(text: string): number {
  let [low, high] = [text.length, 0x9e3779b9];
  for (let i = 0; i < text.length; i++) {
    low = Math.imul(low ^ text.charCodeAt(i), 0x85ebca6b);
    low ^= low >>> 15;
    high = Math.imul(high + low, 0xc2b2ae35);
    high ^= high >>> 13;
  }
  return (high >>> 0) * 2 ** 21 + (low >>> 11);
}
