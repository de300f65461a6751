// A 2-RDM has three diagonals. Under each order of its indices, one holds the pairs <n_i n_j> and
// another their exchange.

import { InputError } from '../../../errors.js';
import type { Fraction } from '../../../exact/fraction.js';
import { Diagonals } from '../../../tools/check/readings/diagonals.js';
import { rotateAlike, type Element } from '../../../tools/check/readings/elements.js';
import {
  normalisationsOf,
  type Normalisation,
} from '../../../tools/check/readings/normalisation.js';
import { preferring } from '../../../tools/check/readings/preferring.js';
import { INDEX_ORDERS, indicesOf, type IndexOrder } from '../../numpy/diagonals.js';
import type { Hints } from '../hints.js';
import type { Slice } from '../arrays/slice.js';
import { fill } from '../table.js';

const EXCHANGE: Record<IndexOrder, IndexOrder> = { iijj: 'ijji', ijji: 'ijij', ijij: 'ijji' };
const HOPPING: Record<IndexOrder, IndexOrder> = { iijj: 'ijij', ijji: 'iijj', ijij: 'iijj' };

/** An array as each order that the user allows reads it. */
export function readingsOf(rdm: Slice, { indexOrder }: Hints): Reading[] {
  return (indexOrder ? [indexOrder] : INDEX_ORDERS).map((order) => new Reading(rdm, order));
}

/** An array with four indices, as one order reads it. */
export class Reading extends Diagonals {
  constructor(
    readonly rdm: Slice,
    readonly order: IndexOrder,
  ) {
    const diagonal = (each: IndexOrder): number[][] =>
      fill(rdm.shape[0], (i, j) => rdm.rough(indicesOf(each, i, j)));
    const [pairs, exchange, hopping] = [order, EXCHANGE[order], HOPPING[order]].map(diagonal);
    super(pairs, exchange, hopping, rdm.noise, order === 'iijj');
  }

  get element(): Element {
    return this.rdm.elements(this.order);
  }

  get exactPairs(): Fraction[][] {
    return fill(this.pairs.length, (i, j) => this.rdm.exact(indicesOf(this.order, i, j)));
  }
}

/** Only PySCF's order comes with operators that are not in normal order. */
export function normalisationsIn(
  { trace, order }: Pick<Reading, 'trace' | 'order'>,
  { n }: Hints,
): Normalisation[] {
  return normalisationsOf(trace, n).filter((each) => each.trace !== 'N^2' || order === 'iijj');
}

/**
 * The first of some readings, unless they differ and neither the shape of a 2-RDM nor the user
 * prefers one.
 */
export function soleReading(readings: readonly Reading[], { rotate }: Hints): Reading | undefined {
  const [first, ...rest] = preferring(readings, (reading) => reading.isDominant);
  const isLike = (other: Reading): boolean =>
    other.isLike(first) &&
    (!rotate || rotateAlike(first.element, other.element, first.pairs.length, first.rdm.noise));
  const rival = rest.find((reading) => !isLike(reading));
  if (!rival) return first;
  throw new InputError(
    `<n_i n_j> could be ${describeIndexOrder(first.order)} or ${describeIndexOrder(rival.order)}; ` +
      `give --index-order ${first.order} or ${rival.order}`,
  );
}

export function describeIndexOrder(order: IndexOrder): string {
  return `D[${[...order].join()}]`;
}
