import { demand } from './rejection.js';

const [SPACE, ZERO] = [32, 48];

/** Reads a line of numbers and one-letter marks. It can be too long for a string. */
export class Tokens {
  private position: number;

  /** The line begins with `keyword`. */
  constructor(
    private readonly line: Uint8Array,
    keyword: string,
  ) {
    this.position = keyword.length + 1;
  }

  get isAtEnd(): boolean {
    return this.position >= this.line.length;
  }

  sees(mark: string): boolean {
    return this.line[this.position] === mark.charCodeAt(0);
  }

  /** Passes the next token if it is `mark`, and tells whether it was. */
  take(mark: string): boolean {
    const isThere = this.sees(mark);
    if (isThere) this.position += 2;
    return isThere;
  }

  number(bound = 2 ** 31): number {
    const { line } = this;
    let value = 0;
    let end = this.position;
    for (; line[end] >= ZERO && line[end] < ZERO + 10; end++) value = 10 * value + line[end] - ZERO;
    const isWhole = end > this.position && (end === line.length || line[end] === SPACE);
    demand(isWhole && value < bound, 'a number is missing or out of range');
    this.position = end + 1;
    return value;
  }

  /** `length` numbers; by default, the length is read first. */
  list(length = this.number()): number[] {
    const numbers: number[] = [];
    while (numbers.length < length) numbers.push(this.number());
    return numbers;
  }
}
