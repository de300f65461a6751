// Reads the lines `i j k l value` of a text as it streams by. There are 10^8 of them for 100 orbitals,
// so a plain one is taken from its bytes, and only the others become strings.

import { InputError } from '../../../errors.js';
import { approximate } from '../../../exact/decimal.js';
import { named } from '../../attempt.js';
import { lineError, lineOf } from '../../lines.js';
import { parseNumber } from '../../number.js';
import { quote } from '../../quote.js';
import { hasCells } from '../../tables/cells.js';
import { BARE_EXPONENT } from '../delimited.js';
import { ElementList } from './element-list.js';
import { describeLine, fieldsOf, isIndex, type LineLayout } from './line-layout.js';

const MAX_LINE_BYTES = 100_000;

/** No program writes a longer number, and reducing one as a fraction is slow. */
const MAX_NUMBER_LENGTH = 100;

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const PLUS = 0x2b;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;
const LOWER_D = 0x64;
const LOWER_E = 0x65;
const LOWER_CASE = 0x20;

export class LineScanner {
  /** One, or the blocks aa, ab and bb. */
  readonly lists: readonly ElementList[];
  /** The number of the last line that was read, and how many had an element. */
  line = 0;
  elements = 0;
  /** The largest first index. */
  reach = 0;
  /** Whether the elements so far are the first ones of the whole array, with none left out. */
  isUnbroken = true;
  private readonly fields: Int32Array;
  /** The start of a line whose end has not come yet. */
  private rest: Uint8Array = new Uint8Array(0);
  private hasEnded = false;

  constructor(
    readonly layout: LineLayout,
    keepsWhole = false,
  ) {
    this.lists = Array.from(
      { length: layout.hasBlocks ? 3 : 1 },
      () => new ElementList(keepsWhole),
    );
    this.fields = new Int32Array(5);
  }

  push(chunk: Uint8Array): void {
    const bytes = Buffer.concat([this.rest, chunk]);
    // A final CR may be half of CRLF.
    const end = Math.max(bytes.lastIndexOf(LF), bytes.subarray(0, -1).lastIndexOf(CR)) + 1;
    try {
      for (let at = 0; at < end;) at = this.readLine(bytes, at);
    } catch (error) {
      throw named(`line ${this.line}`, error);
    }
    this.rest = bytes.subarray(end);
    if (this.rest.length > MAX_LINE_BYTES)
      throw lineError(
        { number: this.line + 1 },
        `it is past the limit of ${MAX_LINE_BYTES} characters`,
      );
  }

  /** Returns whether the last line had its line break. */
  finish(): boolean {
    const isClosed = this.rest.length === 0 || this.rest.at(-1) === CR;
    if (this.rest.length > 0) this.push(Uint8Array.of(LF));
    return isClosed;
  }

  /** Returns where the next line starts. */
  private readLine(bytes: Buffer, start: number): number {
    const isBelowTitles = ++this.line >= this.layout.start;
    let end = isBelowTitles ? this.readPlainLine(bytes, start) : -1;
    if (end < 0) {
      for (end = start; bytes[end] !== LF && bytes[end] !== CR;) end++;
      if (isBelowTitles) this.readAnyLine(bytes.toString('utf8', start, end));
    }
    return bytes[end] === CR && bytes[end + 1] === LF ? end + 2 : end + 1;
  }

  /** Returns where the line ends, or -1 if it has anything but small indices and one decimal. */
  private readPlainLine(bytes: Buffer, start: number): number {
    const { fields, layout } = this;
    if (layout.isComplex) return -1;
    let at = skipBlanks(bytes, start);
    for (let field = layout.hasBlocks ? 0 : 1; field < 5; field++) {
      const first = at;
      let index = 0;
      for (; isDigit(bytes[at]); at++) index = 10 * index + bytes[at] - ZERO;
      const end = at;
      at = skipBlanks(bytes, bytes[at] === COMMA ? at + 1 : at);
      if (end === first || end > first + 4 || at === end) return -1;
      fields[field] = index;
    }
    const valueStart = at;
    if (bytes[at] === MINUS || bytes[at] === PLUS) at++;
    const first = at;
    while (bytes[at] === ZERO) at++;
    const hasPoint = bytes[at] === POINT;
    if (hasPoint) at++;
    while (bytes[at] === ZERO) at++;
    const isZero = !isDigit(bytes[at]);
    at = skipDigits(bytes, at);
    if (!hasPoint && bytes[at] === POINT) at = skipDigits(bytes, at + 1);
    const valueEnd = skipExponent(bytes, at);
    const end = skipBlanks(bytes, valueEnd);
    const isDecimal = at - first > Number(hasPoint) && at - first <= MAX_NUMBER_LENGTH;
    if (!isDecimal || (bytes[end] !== LF && bytes[end] !== CR)) return -1;
    if (this.wants(isZero)) {
      const text = bytes.toString('latin1', valueStart, valueEnd);
      const isFortran = (bytes[at] | LOWER_CASE) === LOWER_D;
      this.add(Number(isFortran ? text.replace(/d/i, 'e') : text), 0, text);
    }
    return end;
  }

  private readAnyLine(whole: string): void {
    const { layout } = this;
    const line = lineOf(whole.replaceAll('\x1a', '').replace(/^```$/, ''), this.line);
    if (!hasCells(line)) return;
    const cells = fieldsOf(line);
    // Older versions of NECI close their files with such a line.
    if (cells.length === 5 && cells.slice(0, 4).every((cell) => cell === '-1')) {
      this.hasEnded = true;
      return;
    }
    const indices = cells.slice(0, layout.hasBlocks ? 5 : 4);
    const width = indices.length + (layout.isComplex ? 2 : 1);
    if (cells.length !== width || !indices.every(isIndex)) {
      const cause = cells.length < width ? '; is the file cut short?' : '';
      throw new InputError(
        `${quote(cells.join(' '))} is not of the form ${describeLine(layout)}${cause}`,
      );
    }
    this.fields.set(
      indices.map((index) => Math.min(Number(index), 2 ** 30)),
      5 - indices.length,
    );
    const texts = cells
      .slice(indices.length)
      .map((cell) => cell.replaceAll('\u2212', '-').replace(BARE_EXPONENT, 'e'));
    const [real, imaginary = 0] = texts.map(doubleOf);
    if (this.wants(real === 0)) this.add(real, imaginary, texts[0]);
  }

  private wants(isZero: boolean): boolean {
    const { fields, lists } = this;
    const { count = Infinity } = this.layout;
    const { 0: block, 1: i, 2: j, 3: k, 4: l } = fields;
    if (this.hasEnded) throw new InputError('an element follows the line that closes the list');
    if (block >= lists.length)
      throw new InputError(`the block is ${block}, and not 0 for aa, 1 for ab or 2 for bb`);
    const list = lists[block];
    const isWanted = list.wants(i, j, k, l, isZero);
    if (list.largest > count || (list.largest === count && list.least === 0)) {
      const numbering = list.least === 0 ? ', from 0' : '';
      throw new InputError(
        `the index ${list.largest} is past the ${count} orbitals of the first line${numbering}`,
      );
    }
    this.isUnbroken &&= ((i * count + j) * count + k) * count + l === this.elements;
    this.reach = Math.max(this.reach, i);
    this.elements++;
    return isWanted;
  }

  private add(real: number, imaginary: number, text: string): void {
    const { fields } = this;
    this.lists[fields[0]].add(fields[1], fields[2], fields[3], fields[4], {
      real,
      imaginary,
      text,
    });
  }
}

function doubleOf(text: string): number {
  if (text.length <= MAX_NUMBER_LENGTH) {
    if (/^[-+.\de]+$/i.test(text) && Number.isFinite(Number(text))) return Number(text);
    const value = parseNumber(text);
    if (value) return approximate(value.numerator, value.denominator);
  }
  throw new InputError(`${quote(text)} is not a number`);
}

function skipExponent(bytes: Buffer, start: number): number {
  const letter = bytes[start] | LOWER_CASE;
  if (letter !== LOWER_E && letter !== LOWER_D) return start;
  const first = bytes[start + 1] === MINUS || bytes[start + 1] === PLUS ? start + 2 : start + 1;
  const at = skipDigits(bytes, first);
  return at > first && at <= first + 3 ? at : start;
}

function skipDigits(bytes: Buffer, start: number): number {
  let at = start;
  while (isDigit(bytes[at])) at++;
  return at;
}

function skipBlanks(bytes: Buffer, start: number): number {
  let at = start;
  while (bytes[at] === SPACE || bytes[at] === TAB) at++;
  return at;
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}
