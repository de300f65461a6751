// The library. All that is exported here is described in docs/library.md, and will be kept.

export { InputError, NrepError, RunError, UndecidedError } from './errors.js';
export type { Fraction } from './exact/fraction.js';
export type { Entry } from './library/arguments.js';
export { canonicalForm, type CanonicalForm } from './library/canonical-form.js';
export {
  check,
  nearest,
  type CheckOptions,
  type Cut,
  type Density,
  type NearestOptions,
  type Rdm,
  type Verdict,
  type Violation,
} from './library/check.js';
export type { ClassList, Equation, FacetClass, ListOptions } from './library/class-list.js';
export {
  convert,
  type Conversion,
  type ConvertOptions,
  type Polyhedron,
} from './library/convert.js';
export { slaterClasses, type SlaterOptions } from './library/slater-classes.js';
export type { Nearest } from './tools/check/nearest.js';
export type { Mixture, Rotation, Tour } from './tools/check/verdict.js';
export type { Orbitals, SlaterSystem } from './models/slater/system.js';
export { VERSION } from './version.js';
