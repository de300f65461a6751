// What the arrays of a file are: lists, matrices, 2-RDMs, their spin blocks, or stacks of those.

import { InputError } from '../../../errors.js';
import { approximate } from '../../../exact/decimal.js';
import { exceeds, type Fraction } from '../../../exact/fraction.js';
import { attempt, naming, succeeds } from '../../attempt.js';
import type { NumberArray } from '../../numpy/number-array.js';
import { quote } from '../../quote.js';
import { densityOfTable, type Density } from '../density.js';
import type { Hints } from '../hints.js';
import { BLOCKS, readBlocks, readUnnamedBlocks } from '../rdm/blocks.js';
import { readRdm } from '../rdm/rdm.js';
import { maxCells, wrongSize } from '../size.js';
import { tableOf, type Cell } from '../table.js';
import { triplesOfCube } from '../triples.js';
import { Slice } from './slice.js';

/** An imaginary part below this is rounding, whatever the tolerance. */
const ROUNDING = 1e-12;

/** The densities in one array. */
export function readArray(array: NumberArray, hints: Hints, tolerance: Fraction): Density[] {
  return new ArrayReader(hints, tolerance).read(array);
}

export interface NamedArray {
  readonly name: string;
  readonly array: NumberArray;
}

export class ArrayReader {
  private readonly noise: number;

  constructor(
    private readonly hints: Hints,
    private readonly tolerance: Fraction,
  ) {
    this.noise = Math.max(ROUNDING, approximate(tolerance.numerator, tolerance.denominator));
  }

  read(array: NumberArray): Density[] {
    if (array.size === 0) throw new InputError('no numbers found');
    if (isThreeBody(array.shape)) {
      throw new InputError(
        'this is a 3-RDM; for --body 3, save its diagonal <n_j n_k n_l> as an array with three indices',
      );
    }
    return withOrigin(array, this.readSlice(this.sliceOf(array)));
  }

  sliceOf(array: NumberArray): Slice {
    return new Slice(array, this.noise);
  }

  readNamed(named: readonly NamedArray[]): Density[] {
    const { hints, tolerance } = this;
    if (named.length === 1) return this.read(named[0].array);
    const sliceOf = ({ array }: NamedArray): Slice => this.sliceOf(array);
    const ofSpins = named.filter(({ name, array }) => array.shape.length >= 4 && spinsOf(name));
    const rest = named.filter((each) => !ofSpins.includes(each));
    const unnamed = ofSpins.length === 0 && readUnnamedBlocks(named.map(sliceOf), hints, tolerance);
    if (unnamed) return [unnamed];
    const others = rest.flatMap(({ name, array }) =>
      within(`:${name}`, `the array ${quote(name)}`, () => this.read(array)),
    );
    if (ofSpins.length === 0) return others;
    const blocks = BLOCKS.map((wanted) => {
      const [block, other] = ofSpins.filter(({ name }) => spinsOf(name) === wanted);
      if (block && !other) return sliceOf(block);
      throw new InputError(
        `a 2-RDM has one block each for aa, ab and bb; there is ${block ? 'more than one' : 'none'} for ${wanted}`,
      );
    });
    const readAll = (): Density[] => withOrigin(ofSpins[0].array, this.readBlockStack(blocks));
    if (others.length === 0) return readAll();
    return [...others, ...within(':blocks', 'the spin blocks', readAll)];
  }

  /** Blocks that have a fifth index are stacks. */
  private readBlockStack(blocks: readonly Slice[]): Density[] {
    const [{ shape }] = blocks;
    const sizes = blocks.map((block) => block.shape.join(' x '));
    if (new Set(sizes).size > 1 || shape.includes(0)) {
      throw new InputError(`wrong size: the spin blocks are ${sizes.join(', ')}`);
    }
    if (shape.length === 4) return [readBlocks(blocks, this.hints, this.tolerance)];
    const members = blocks.map((block) => block.members);
    return eachOf(members[0], (_, i) => this.readBlockStack(members.map((stack) => stack[i])));
  }

  private readSlice(slice: Slice): Density[] {
    const { hints, tolerance } = this;
    const { shape } = slice;
    const asStack = (): Density[] => eachOf(slice.members, (member) => this.readSlice(member));
    if (shape.length === 4) return [readRdm(slice, hints, tolerance)];
    const ofBlocks = shape.length === 5 && readUnnamedBlocks(slice.members, hints, tolerance);
    if (ofBlocks) return [ofBlocks];
    if (shape.length === 3 && hints.body === 3) return [this.readCube(slice)];
    if (shape.length > 2) return asStack();
    // The rows of an array that is not square may be lists, or the lines of a table.
    const isOblong = shape.length === 2 && shape[0] > 1 && shape[1] > 1 && shape[0] !== shape[1];
    const isStack = isOblong && succeeds(() => this.readTable(slice.members[0]));
    const stack = isStack ? attempt(asStack) : undefined;
    if (Array.isArray(stack)) return stack;
    const table = attempt(() => this.readTable(slice));
    if (table instanceof InputError) throw stack ?? table;
    return [table];
  }

  private readTable(slice: Slice): Density {
    const { shape } = slice;
    const [height, width] = [1, 1, ...shape].slice(-2);
    if (height * width > maxCells(this.hints)) {
      const found = shape.length === 2 ? `a matrix of ${height} x ${width}` : `${width} numbers`;
      throw wrongSize(this.hints, found);
    }
    const cell = (i: number, j: number): Cell => {
      const index = [i, j].slice(2 - shape.length);
      return { text: `${slice.rough(index)}`, value: slice.exact(index) };
    };
    const rows = Array.from({ length: height }, (_, i) =>
      Array.from({ length: width }, (_, j) => cell(i, j)),
    );
    return densityOfTable(tableOf(rows), this.hints, this.tolerance);
  }

  private readCube(slice: Slice): Density {
    const { hints, tolerance } = this;
    const triples = triplesOfCube(slice, (gap) => exceeds(gap, tolerance));
    const cells = triples.map((value) => ({ text: '', value }));
    const density = densityOfTable(tableOf([cells]), hints, tolerance);
    return { ...density, readAs: `an array of ${slice.shape.join(' x ')}`, isOrderAssumed: false };
  }
}

export function isThreeBody(shape: readonly number[]): boolean {
  return shape.length === 6 && shape.every((length) => length === shape[0]);
}

function withOrigin({ origin }: NumberArray, densities: Density[]): Density[] {
  return origin
    ? densities.map((each) => ({ ...each, readAs: `${each.readAs}; from ${origin}` }))
    : densities;
}

function eachOf(
  members: readonly Slice[],
  read: (member: Slice, index: number) => Density[],
): Density[] {
  return members.flatMap((member, i) =>
    within(`[${i}]`, `member [${i}] of the stack`, () => read(member, i)),
  );
}

/** Puts `place` before the places of some densities, or `words` before their error. */
function within(place: string, words: string, read: () => Density[]): Density[] {
  return naming(words, read).map((each) => ({ ...each, place: place + (each.place ?? '') }));
}

/** `ab` for names like `dm2ab`, `rdm2_aabb`, `ud` and `alpha_beta`. */
export function spinsOf(name: string): string | undefined {
  const words = name
    .toLowerCase()
    .replace(/[rp]?dm|gamma/g, ' ')
    .replace(/alpha[_-]?|up[_-]?/g, 'a')
    .replace(/beta[_-]?|(?:down|dn)[_-]?/g, 'b')
    .split(/[^a-z]+/)
    .map((word) => (/^[ud]+$/.test(word) ? word.replaceAll('u', 'a').replaceAll('d', 'b') : word));
  const spins = words.find((word) => /^(?:[ab]{2}){1,2}$/.test(word));
  if (!spins) return undefined;
  const [first] = spins;
  const other = first === 'a' ? 'b' : 'a';
  return first + (spins.includes(other) ? other : first);
}
