import type { Work } from '../exact/work.js';

/** So few records are sorted by insertion. */
const FEW = 20;

/** The records that are moved between two pauses. */
const MOVES_PER_STEP = 100_000;

/** The numbers of some records in the order of their bytes. Record i ends where i + 1 starts. */
export function* radixSort(bytes: Uint8Array, starts: Uint32Array): Work<Uint32Array> {
  const count = starts.length - 1;
  const order = new Uint32Array(count).map((_, i) => i);
  const spare = new Uint32Array(count);
  const digits = new Uint16Array(count);
  // A record that has ended has the digit 0, and any other its byte plus one.
  const digitOf = (record: number, depth: number): number =>
    starts[record] + depth < starts[record + 1] ? bytes[starts[record] + depth] + 1 : 0;
  const places = new Uint32Array(257);
  /** The ranges that are left, each as its two ends and the number of bytes that its records share. */
  const ranges = [0, count, 0];

  function precedes(a: number, b: number, from: number): boolean {
    for (let depth = from; ; depth++) {
      const digit = digitOf(a, depth);
      const other = digitOf(b, depth);
      if (digit !== other || digit === 0) return digit < other;
    }
  }

  function insert(first: number, end: number, depth: number): void {
    for (let i = first + 1; i < end; i++) {
      const record = order[i];
      let j = i;
      for (; j > first && precedes(record, order[j - 1], depth); j--) order[j] = order[j - 1];
      order[j] = record;
    }
  }

  function distribute(first: number, end: number, depth: number): void {
    let least = places.length;
    let most = 0;
    for (let i = first; i < end; i++) {
      const digit = (digits[i] = digitOf(order[i], depth));
      places[digit]++;
      least = Math.min(least, digit);
      most = Math.max(most, digit);
    }
    for (let digit = least, place = first; digit <= most; digit++) {
      const size = places[digit];
      if (size > 1 && digit > 0) ranges.push(place, place + size, depth + 1);
      places[digit] = place;
      place += size;
    }
    for (let i = first; i < end; i++) spare[places[digits[i]]++] = order[i];
    for (let i = first; i < end; i++) order[i] = spare[i];
    for (let digit = least; digit <= most; digit++) places[digit] = 0;
  }

  for (let moves = 0; ranges.length > 0;) {
    const [first, end, depth] = ranges.splice(-3);
    (end - first <= FEW ? insert : distribute)(first, end, depth);
    if ((moves += end - first) < MOVES_PER_STEP) continue;
    moves = 0;
    yield;
  }
  return order;
}
