import { Normals } from '../../cone/normals.js';
import type { Vector } from '../../exact/integers.js';
import { finish, type Work } from '../../exact/work.js';
import { eachSet, joinSets, type Bits } from '../../kernel/bits.js';
import { Kernel } from '../../kernel/kernel.js';
import { Run, type RunOptions } from '../../runs/run.js';
import type { FacetClass } from '../../scan/classes.js';
import { Classifier } from '../../symmetry/classifier.js';
import { MAX_SYMMETRIC_GENERATORS } from '../../symmetry/linear.js';
import { OrbitWalker } from '../../symmetry/orbit.js';
import type { Enumeration, FoundClass } from '../enumeration.js';
import { OutputClass, OutputRows, type OutputRow } from './output-rows.js';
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
    return { ...fixed, warnings: [], groupOrder: 1n, async *classes() {} };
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
  const rows = new OutputRows(reduction, normals);
  const walker = new OrbitWalker(kernel, classifier);

  /** The representatives of a batch are computed together, when the first is asked for. */
  function classesOf(keys: readonly Bits[]): FoundClass[] {
    let printed: OutputRow[] | undefined;
    return keys.map((key, i) => {
      const orbitSize = classifier.orbitSize(key);
      function* representative(): Work<FacetClass> {
        printed ??= yield* rows.of(joinSets(keys));
        return new OutputClass(printed[i], orbitSize);
      }
      function* members(): Generator<FacetClass, void, void> {
        if (orbitSize === 1n) return yield finish(representative());
        for (const facets of walker.walk(key)) {
          yield* finish(rows.of(facets)).map((row) => new OutputClass(row, orbitSize));
        }
      }
      return { orbitSize, representative, members };
    });
  }

  return {
    ...fixed,
    warnings: isTooLong ? [`symmetry is not used past ${MAX_SYMMETRIC_GENERATORS} rows`] : [],
    groupOrder: group.order,
    run,
    async *classes(signal) {
      for await (const keys of run.keys(signal)) {
        yield classesOf([...eachSet(keys, kernel.length)].filter((key) => rows.isPrinted(key)));
      }
    },
  };
}
