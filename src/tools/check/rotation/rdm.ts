/** The most orbitals along one index of an array that is kept whole. It then takes 134 MB. */
export const MAX_ROTATED_ORBITALS = 64;

/** A whole 2-RDM in the orbitals of a system: scaled, renumbered and summed as its pairs are. */
export interface Rdm {
  /** Whether the first half of the orbitals and the second differ in spin, and must not be mixed. */
  readonly hasHalves: boolean;
  /** Whether an element is <p+ q r+ s>, so that the diagonal holds <n_j^2>. */
  readonly isUnordered: boolean;
  /**
   * The real part of <p+ r+ s q>, which is finite. With halves, p and q are in the same one, and so
   * are r and s. It may have been averaged over the exchanges of p with q and of r with s.
   */
  element(p: number, q: number, r: number, s: number): number;
}
