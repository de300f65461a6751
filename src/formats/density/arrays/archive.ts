// Which arrays of an archive are densities. A name counts only where the content leaves that open.

import { InputError } from '../../../errors.js';
import type { Fraction } from '../../../exact/fraction.js';
import { preferring } from '../../../tools/check/readings/preferring.js';
import { MAX_CHECKED_ORBITALS } from '../../../tools/check/sizes.js';
import { attempt, named, succeeds } from '../../attempt.js';
import { validateWholeSize } from '../../numpy/number-array.js';
import { quote, quoteSome } from '../../quote.js';
import type { Density } from '../density.js';
import type { Hints } from '../hints.js';
import { BLOCKS } from '../rdm/blocks.js';
import { readingsOf } from '../rdm/orders.js';
import { ArrayReader, isThreeBody, spinsOf, type NamedArray } from './arrays.js';
import type { Member } from './members.js';
import type { Slice } from './slice.js';

/** What is saved beside densities: integrals, amplitudes, orbitals, energies. */
const OTHER_NAME =
  /integral|amplitude|_amps$|(?:^|\/)(?:eris?|[ghlv]\d?e?|t\d|hcore|int(?:[12]e)?|mo|coeffs?|e|energ(?:y|ies)|occ|weights?)(?:_[^/]*|[ab]*)$/i;
const ONE_BODY_NAME = /dm_?1(?![\d.])|(?:1|one)[_-]?[rp]?dm|opdm/i;
const DENSITY_NAME = /dm|gamma|density/i;

/**
 * The densities in an archive, with a warning if arrays of their rank are passed over. `whole` has
 * those that `namesToRotate` gave, read again.
 */
export function readArchive(
  members: readonly Member[],
  whole: readonly Member[],
  hints: Hints,
  tolerance: Fraction,
): Density[] {
  const chosen = choose(members, hints, tolerance);
  const ignored = members.filter(
    (each) => !chosen.includes(each) && (each.isLink || rankOf(each) >= rankOf(chosen[0])),
  );
  const list = (some: readonly Member[]): string => quoteSome(some.map(({ name }) => name));
  const remarks =
    ignored.length > 0 ? [`only ${list(chosen)} is read, and not ${list(ignored)}`] : [];

  const reader = new ArrayReader({ ...hints, diagonalsBeside: members.map(diagonalOf) }, tolerance);
  const kept = chosen.map((each) => whole.find(({ name }) => name === each.name) ?? each);
  const densities = attempt(() => reader.readNamed(kept.map(arrayOf)));
  if (densities instanceof InputError)
    throw new InputError([densities.message, ...remarks].join('; '));
  const [first, ...rest] = densities;
  return [{ ...first, warnings: [...remarks, ...first.warnings] }, ...rest];
}

/** The arrays to be kept whole. They are chosen first, since integrals may be as large. */
export function namesToRotate(
  members: readonly Member[],
  hints: Hints,
  tolerance: Fraction,
): string[] {
  const rdms = choose(members, hints, tolerance)
    .filter((member) => rankOf(member) === 4)
    .map(arrayOf);
  validateWholeSize(rdms.map(({ array }) => array.shape));
  return rdms.map(({ name }) => name);
}

/** Of the arrays that are not plainly something else, those with the most indices. */
function choose(
  members: readonly Member[],
  { indexOrder }: Hints,
  tolerance: Fraction,
): readonly Member[] {
  // A hull that the user names would let integrals pass, so the content must convince without it.
  const reader = new ArrayReader({ indexOrder }, tolerance);
  const possible = members.filter((member) => rankOf(member) === 4 && couldBeRdm(member, reader));
  const proven = provenAmong(possible, reader);
  const likely = preferring(members, (member) => proven.includes(member) || !seemsOther(member));
  const rank = Math.max(...likely.map(rankOf));
  const highest = likely.filter((member) => rankOf(member) === rank);
  if (rank < 4) return highest;
  const isLikely = (each: Member): boolean =>
    possible.includes(each) || DENSITY_NAME.test(each.name);
  const blocks = highest.filter(isLikely).flatMap(({ name }) => spinsOf(name) ?? []);
  // The trace of a block may have drifted, but without it the others are nothing.
  const completesBlocks = ({ name }: Member): boolean =>
    blocks.length > 0 && BLOCKS.some((spins) => spins === spinsOf(name) && !blocks.includes(spins));
  return preferring(highest, (each) => isLikely(each) || completesBlocks(each));
}

/** Those that are named like something else, and yet are a 2-RDM or the only blocks of one. */
function provenAmong(possible: readonly Member[], reader: ArrayReader): Member[] {
  const blocks = possible.filter(({ name }) => spinsOf(name));
  const singles = possible.filter((member) => !blocks.includes(member));
  return [blocks, ...singles.map((member) => [member])]
    .filter((group) => group.length > 0 && group.every(seemsOther))
    .filter((group) => succeeds(() => reader.readNamed(group.map(arrayOf))))
    .flat();
}

function seemsOther(member: Member): boolean {
  const { name, shape = [] } = member;
  return (
    OTHER_NAME.test(name) || isThreeBody(shape) || (rankOf(member) < 4 && ONE_BODY_NAME.test(name))
  );
}

/** Whether the shape and the traces admit a 2-RDM or a block. A damaged one is to get its error. */
function couldBeRdm({ shape = [], array }: Member, reader: ArrayReader): boolean {
  if (array instanceof InputError) return new Set(shape.slice(-4)).size === 1;
  const admits = (slice: Slice): boolean => {
    if (slice.shape.length > 4) return slice.members.some(admits);
    const readings = readingsOf(slice, {});
    return readings.some((each) => each.couldCountPairs) || readings.every((each) => each.isZero);
  };
  return attempt(() => admits(reader.sliceOf(array))) !== false;
}

/** Empty unless the array is a square matrix that could be a 1-RDM. */
function diagonalOf(member: Member): number[] {
  const { shape = [] } = member;
  if (shape.length !== 2 || shape[0] !== shape[1] || shape[0] > MAX_CHECKED_ORBITALS) return [];
  const { array } = member;
  if (array instanceof InputError) return [];
  return Array.from({ length: shape[0] }, (_, j) => Number(array.real([j, j])));
}

function arrayOf({ name, array }: Member): NamedArray {
  if (array instanceof InputError) throw named(`the array ${quote(name)}`, array);
  return { name, array };
}

function rankOf({ shape = [] }: Member): number {
  return Math.min(shape.length, 4);
}
