import type { Spin, SpinOrder } from '../../models/slater/spins.js';
import type { SlaterSystem } from '../../models/slater/system.js';
import type { IndexOrder } from '../numpy/diagonals.js';

/** What is known of a density beforehand, mostly from the user. The rest is inferred. */
export interface Hints extends Partial<SlaterSystem> {
  readonly indexOrder?: IndexOrder;
  readonly spins?: SpinOrder;
  /** Whose orbital comes first in the block ab. */
  readonly firstSpin?: Spin;
  /** Every element of a 2-RDM is wanted, since its orbitals are to be rotated. */
  readonly rotate?: boolean;
  /** The density is to be repaired, so its trace may be somewhat off. */
  readonly mayBeOffTrace?: boolean;
  /** The diagonals of the matrices in the same archive, one of which may be the 1-RDM. */
  readonly diagonalsBeside?: readonly (readonly number[])[];
}
