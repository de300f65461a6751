// A rotation mixes all the elements into the pairs, so one that was left out would give a false no.

import { InputError } from '../../../errors.js';
import {
  adjoint,
  lacksImage,
  swapped,
  type Element,
} from '../../../tools/check/readings/elements.js';
import type { Reading } from './orders.js';

/** Rounding may turn an element below this into zero, and spare its image. */
const LEAST_NOISE = 1e-6;

/** The orbitals of an array: of one kind of fermion, of two as in the block ab, or spatial. */
type Kind = 'fermions' | 'mixed' | 'spatial';

/** The elements of an array that was kept whole. It is refused if some were plainly left out. */
export function elementsOf(reading: Reading, kind: Kind): Element {
  const isHollow =
    kind === 'fermions'
      ? !reading.isAntisymmetric && !reading.isAveragedAntisymmetric
      : kind === 'spatial' && reading.hasNoExchange;
  if (isHollow) {
    throw new InputError(
      '--rotate needs the whole 2-RDM, and this one lacks the exchange elements that go with its pairs',
    );
  }
  const { element, pairs, rdm } = reading;
  const noise = Math.max(LEAST_NOISE, 2 * rdm.noise);
  // Both symmetries at once hold for <p+ q r+ s> too, and the block ab has only the one.
  const image = adjoint(kind === 'mixed' ? element : swapped(element));
  if (!lacksImage(element, image, pairs.length, noise)) return element;
  throw new InputError(
    '--rotate needs the whole 2-RDM, and this one has zeros in place of the symmetric images of some elements',
  );
}
