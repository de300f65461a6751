import type { Thresholds } from '../tuning.js';

export const METHODS = ['auto', 'rotation', 'dd'] as const;

/** How the cone itself is treated; its faces always get the method that suits them. */
export type Method = (typeof METHODS)[number];

/** The short cuts of a scan. None changes the classes, which the tests confirm by omitting each. */
export const SHORT_CUTS = [
  'skipping',
  'clearing',
  'cosets',
  'apexes',
  'dead-ends',
  'corners',
  'close-ups',
  'bank',
  'hidden-symmetry',
  'face-symmetry',
  'scaling',
  'machine-integers',
  'race',
  'quickhull',
  'primal-dual',
] as const;

export type ShortCut = (typeof SHORT_CUTS)[number];

export interface ScanSettings extends Thresholds {
  readonly method: Method;
  readonly without: readonly ShortCut[];
  /** The bytes that the bank may hold, and that one double description may. */
  readonly bankBytes: number;
  readonly rayBytes: number;
  /** The most classes of the cone's own facets to scan. */
  readonly maxScans: number;
}

export const MAX_THREADS = 1024;
