import { Normals } from '../../cone/normals.js';
import type { Vector } from '../../exact/integers.js';
import { finish } from '../../exact/work.js';
import { Kernel } from '../../kernel/kernel.js';
import { Run, type RunOptions } from '../../runs/run.js';
import { Describer } from '../../scan/describer.js';
import type { FacetClass } from '../../storage/rows.js';
import { Classifier } from '../../symmetry/classifier.js';
import { MAX_SYMMETRIC_GENERATORS } from '../../symmetry/linear.js';
import { OrbitWalker } from '../../symmetry/orbit.js';
import type { Enumeration } from '../enumeration.js';
import { OutputRows } from './output-rows.js';
import type { Polyhedron, Representation } from './polyhedron.js';
import { reduceToCone, type Reduction } from './reduction.js';
import { chooseGroup, type Symmetry } from './symmetry.js';

export interface ConversionOptions extends RunOptions {
  /** By default, `auto`. */
  readonly symmetry?: Symmetry;
}

export interface Conversion extends Enumeration {
  /** The kind of the output. */
  readonly representation: Representation;
  readonly warnings: readonly string[];
  readonly reduction: Reduction;
  /** Whether the symmetries are known to permute the generators as they are, with no rescaling. */
  readonly isScaleFree: boolean;
}

/** The other description of a polyhedron, as classes under its symmetry. */
export function convertPolyhedron(polyhedron: Polyhedron, options: ConversionOptions): Conversion {
  const reduction = reduceToCone(polyhedron);
  const { generators, interior, apex, representation } = reduction;
  const rowOf = (normal: Vector): FacetClass => ({
    normal: [...normal],
    orbitSize: 1n,
    incidence: reduction.incidence(normal),
  });
  const { symmetry = 'auto', without = [] } = options;
  const fixed = {
    reduction,
    isScaleFree: typeof symmetry === 'string',
    representation,
    equations: reduction.linearities.map(rowOf),
    apex: apex && rowOf(apex),
  };
  if (generators.length === 0) {
    return { ...fixed, warnings: [], groupOrder: 1n, isProven: true, classes: () => [] };
  }

  const normals = new Normals(generators, undefined, without.includes('machine-integers'));
  const dimension = finish(normals.dimension());
  const isTooLong = symmetry !== 'none' && generators.length > MAX_SYMMETRIC_GENERATORS;
  const group = chooseGroup(reduction, dimension, isTooLong ? 'none' : symmetry);
  const kernel = new Kernel(generators.length);
  const classifier = new Classifier(kernel, group);
  const run = new Run(
    { cone: { generators, interior }, dimension, kernel, classifier },
    { ...options, without: symmetry === 'none' ? [...without, 'face-symmetry'] : without },
  );
  const describer = new Describer(kernel, classifier, {}, normals);
  const rows = new OutputRows(reduction, normals, new OrbitWalker(kernel, classifier));
  return {
    ...fixed,
    warnings: isTooLong ? [`symmetry is not used past ${MAX_SYMMETRIC_GENERATORS} rows`] : [],
    groupOrder: group.order,
    run,
    get isProven() {
      return run.scanner.isComplete;
    },
    async *classes(reading) {
      for await (const description of run.descriptions(describer, reading))
        yield rows.batchOf(description);
    },
  };
}
