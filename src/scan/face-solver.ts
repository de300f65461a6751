import type { Work } from '../exact/work.js';
import type { Bits, Sets } from '../kernel/bits.js';
import type { Pointer } from '../kernel/exports.js';
import type { ListingStep } from './task.js';

export type Watch = (step: ListingStep) => boolean;

/**
 * The geometry of one face, in machine integers or in BigInt. The facets that a method finds are
 * classified into the kernel's table `keys`.
 */
export interface FaceSolver {
  /**
   * Finds the neighbours of `facet`, or without one all the facets, by double description.
   * Returns false if that takes more than `maxRays` rays. It may also do so once
   * `watch`, which it calls now and then, has returned false.
   */
  neighbours(facet: Bits | undefined, maxRays: number, keys: Pointer, watch: Watch): Work<boolean>;

  rotate(facet: Bits, ridges: Sets, keys: Pointer): Work<void>;

  /** Some facet of the face `members` that avoids a generator; `turns` chooses among them. */
  someFacet(members: Bits, avoided: number, turns: number): Work<Bits>;
}
