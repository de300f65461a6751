// Rows of machine integers as lines of text. An expanded list is little else.

import { Span } from './memory';

/** The entries from here on are in a table: up to three characters, and their number in the top byte. */
const LEAST = -99;
const TABLE_LENGTH = 1024;

const NEWLINE: u8 = 10;
const MINUS: u8 = 45;
const ZERO: u8 = 48;

/** The table for `writeLines`. It lives as long as the instance. */
export function newDigits(): Span<u32> {
  const table = Span.zeroed<u32>(TABLE_LENGTH);
  for (let place = 0; place < TABLE_LENGTH; place++) {
    const length = spell(changetype<Span<u8>>(table.from(place)), place + LEAST);
    table[place] |= length << 24;
  }
  return table;
}

/**
 * Writes rows of `width` entries, and returns the number of bytes. They come in runs, each given by
 * its number of rows and the lengths of the text before and after each; `margins` has these texts.
 */
export function writeLines(
  target: Span<u8>,
  entries: Span<i32>,
  width: i32,
  separator: u32,
  digits: Span<u32>,
  runs: Span<i32>,
  runCount: i32,
  margins: Span<u8>,
): i32 {
  let at = 0;
  for (let run = 0; run < runCount; run++) {
    const before = runs[3 * run + 1];
    const after = runs[3 * run + 2];
    for (let rows = runs[3 * run]; rows > 0; rows--) {
      for (let i = 0; i < before; i++) target[at++] = margins[i];
      for (let i = 0; i < width; i++) {
        const place = entries[i] - LEAST;
        if (u32(place) < u32(TABLE_LENGTH)) {
          const length = digits[place] >> 24;
          store<u32>(
            target.from(at).address,
            (digits[place] & 0xffffff) | (separator << (8 * length)),
          );
          at += length + 1;
        } else {
          at += spell(target.from(at), entries[i]);
          target[at++] = u8(separator);
        }
      }
      at--;
      for (let i = 0; i < after; i++) target[at++] = margins[before + i];
      target[at++] = NEWLINE;
      entries = entries.from(width);
    }
    margins = margins.from(before + after);
  }
  return at;
}

function spell(target: Span<u8>, value: i32): i32 {
  let rest = u32(abs(i64(value)));
  let length = value < 0 ? 2 : 1;
  for (let high = rest / 10; high > 0; high /= 10) length++;
  target[0] = MINUS;
  for (let i = length - 1; i >= i32(value < 0); i--, rest /= 10) target[i] = ZERO + u8(rest % 10);
  return length;
}
