/** Twice the error of rounding to six decimals, and above that of single precision. */
export const DEFAULT_TOLERANCE = '1e-6';

/** The random starts of a search for other orbitals. */
export const DEFAULT_BASES = 100;
