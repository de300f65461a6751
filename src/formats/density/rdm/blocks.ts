// The spin blocks aa, ab and bb of a 2-RDM.

import { InputError } from '../../../errors.js';
import type { Fraction } from '../../../exact/fraction.js';
import { joinBlocks, type Spin } from '../../../models/slater/spins.js';
import { joinElements, type Element } from '../../../tools/check/readings/elements.js';
import { possibleFirstSpins } from '../../../tools/check/readings/first-spin.js';
import { attempt, succeeds } from '../../attempt.js';
import type { Density } from '../density.js';
import type { Hints } from '../hints.js';
import type { Slice } from '../arrays/slice.js';
import { normalisationsIn, readingsOf, soleReading, type Reading } from './orders.js';
import { densityOfPairs, refuseOtherHulls, summed } from './pair-matrix.js';
import { readRdm } from './rdm.js';
import { elementsOf } from './whole.js';

export const BLOCKS = ['aa', 'ab', 'bb'] as const;

/** `slices` are aa, ab and bb. */
export function readBlocks(slices: readonly Slice[], hints: Hints, tolerance: Fraction): Density {
  refuseOtherHulls(hints);
  if (hints.bosons) throw new InputError('these are the spin blocks of fermions; drop --bosons');
  const { blocks, trace, order } = inLikeliestOrder(slices, hints);
  const rough = blocks.map(({ pairs }) => pairs);
  const exact = blocks.map(({ exactPairs }) => exactPairs);
  const whole = hints.rotate
    ? blocks.map((block, i) => elementsOf(block, BLOCKS[i] === 'ab' ? 'mixed' : 'fermions'))
    : undefined;
  const [{ shape, noise }] = slices;
  const [m] = shape;
  function readWith(firstSpin: Spin): Density {
    const description = `the spin blocks of a 2-RDM${firstSpin === 'beta' ? ' (ab transposed)' : ''}`;
    const element = whole && joinElements(whole, m, firstSpin);
    const joined = {
      entries: joinBlocks(exact, firstSpin),
      element,
      hasHalves: true,
      order,
      description,
    };
    const matrix = hints.spinSummed
      ? summed(joined)
      : { ...joined, description: `${description}, alpha first` };
    const pairs = joinBlocks(rough, firstSpin);
    return densityOfPairs({ pairs, trace, order, capacity: 1 }, () => matrix, hints, tolerance);
  }
  const known =
    whole ??
    rough.map(
      (pairs): Element =>
        (p, _, r) =>
          pairs[p][r],
    );
  const spins = hints.firstSpin
    ? [hints.firstSpin]
    : possibleFirstSpins(known, { m, noise, isWhole: !!whole });
  const [density, other] = spins.map(readWith);
  if (!other || hints.spinSummed) return density;
  const rival = { ...other, premise: 'ab has beta first', choice: '--first-spin alpha or beta' };
  return { ...density, rivals: [...(density.rivals ?? []), rival] };
}

/**
 * Three or four arrays that are the blocks aa, ab, (ba,) bb, or aa, bb, ab. Undefined if they are
 * each a 2-RDM.
 */
export function readUnnamedBlocks(
  arrays: readonly Slice[],
  hints: Hints,
  tolerance: Fraction,
): Density | undefined {
  const { shape } = arrays[0];
  const isAlike =
    shape.length === 4 &&
    shape[0] > 0 &&
    arrays.every((array) => array.shape.join() === shape.join());
  if (!isAlike || arrays.length < 3 || arrays.length > 4 || hints.bosons) return undefined;
  const isOfOneSpin = arrays.map((array) => {
    const live = readingsOf(array, hints).filter(({ isZero }) => !isZero);
    return live.length === 0 || live.some(({ isAntisymmetric }) => isAntisymmetric);
  });
  const bbAt = (arrays.length === 4 ? [3] : [2, 1]).find((place) => isOfOneSpin[place]);
  if (!isOfOneSpin[0] || bbAt === undefined) return undefined;
  const slices = [arrays[0], arrays[bbAt === 1 ? 2 : 1], arrays[bbAt]];
  const blocks = attempt(() => readBlocks(slices, hints, tolerance));
  const isStack = (): boolean =>
    arrays.every((array) => succeeds(() => readRdm(array, { ...hints, rotate: false }, tolerance)));
  const isEachAntisymmetric = isOfOneSpin.every(Boolean);
  if (!(blocks instanceof InputError)) return isEachAntisymmetric && isStack() ? undefined : blocks;
  if (isEachAntisymmetric || isStack()) return undefined;
  throw blocks;
}

function inLikeliestOrder(
  slices: readonly Slice[],
  hints: Hints,
): Pick<Reading, 'trace' | 'order'> & { blocks: Reading[] } {
  const [aas, abs, bbs] = slices.map((slice) => readingsOf(slice, hints));
  const readings = abs
    .map((ab, i) => [aas[i], ab, bbs[i]])
    .filter(([aa, , bb]) => hints.indexOrder || (aa.isAntisymmetric && bb.isAntisymmetric))
    .map(([aa, ab, bb]) => ({
      blocks: [aa, ab, bb],
      order: ab.order,
      trace: aa.trace + 2 * ab.trace + bb.trace,
    }))
    .sort((a, b) => b.trace - a.trace);
  if (readings.length === 0) {
    throw new InputError(
      'the blocks aa and bb are antisymmetric in no order of the indices; give --index-order',
    );
  }
  const whole = readings.filter((reading) => normalisationsIn(reading, hints).length > 0);
  const sole = soleReading(
    whole.map(({ blocks: [, ab] }) => ab),
    hints,
  );
  return whole.find(({ order }) => order === sole?.order) ?? readings[0];
}
