import type { Highs } from 'highs';
import { RunError } from '../../errors.js';
import { dot, negate, primitive, type Vector } from '../../exact/integers.js';
import { transpose } from '../../exact/echelon.js';
import type { Basis, LinearProgram } from './basis.js';
import { solveExactly } from './refinement.js';
import { pivotToDualVertex } from './simplex.js';
import { denseColumn, sparseColumn, sparseDot, type SparseColumn } from './sparse.js';

/** Where the line from a point towards the centre of the cone enters the cone. */
interface Entry {
  /** Weights on the generators that give a multiple of the point of entry. */
  readonly weights: Vector;
  /** The primitive normal of a facet through it, unless the point itself is inside. */
  readonly facet?: Vector;
}

/**
 * Finds the least t >= 0 for which `point` + t(1,...,1) lies in the cone of `generators`, which must
 * be full-dimensional or simplicial. The mean of the Slater generators is a multiple of (1,...,1).
 *
 * If t > 0, an optimal basis holds t and d-1 generators. Its exact inverse proves these independent,
 * and its prices vanish on them and have one sign on all others: they are the normal of a facet.
 */
export function enterCone(highs: Highs, generators: readonly SparseColumn[], point: Vector): Entry {
  if (generators.length < point.length) return enterWithinSpan(highs, generators, point);
  const centre = point.map(() => 1);
  const bounds = point.map((value) => ({ lower: value, upper: value }));
  const basis = solveExactly(highs, leastShift(generators, centre, bounds));
  if (!basis) throw new RunError('internal error: the centre is not inside the cone');
  const { weights, shift } = solution(basis);
  if (shift === 0n) return { weights };
  pivotToDualVertex(basis);
  if (basis.variables.some((variable) => variable > generators.length)) {
    throw new RunError('internal error: the separating plane is not a facet');
  }
  return { weights, facet: primitive(negate(basis.prices(basis.program.costs))) };
}

/**
 * Weights of a mixture that is within `radius` of `point` in every entry, if there is one. `point`
 * and `radius` are numerators over `unit`, and so the weights are a multiple of the true ones.
 */
export function mixtureWithin(
  highs: Highs,
  generators: readonly SparseColumn[],
  point: Vector,
  radius: bigint,
  unit: bigint,
): Vector | undefined {
  const ones = point.map(() => 1n);
  const trace = Number(sparseDot(ones, generators[0]));
  // A last row sums the weights.
  const columns = generators.map(({ rows, values }) => ({
    rows: [...rows, point.length],
    values: [...values, 1],
  }));
  const centre = [...point.map(() => trace), point.length];
  const bounds = point.map((value) => ({ lower: value - radius, upper: value + radius }));
  bounds.push({ lower: unit, upper: unit });
  const basis = solveExactly(highs, leastShift(columns, centre, bounds));
  if (!basis) return undefined;
  const { weights, shift } = solution(basis);
  return shift === 0n ? weights : undefined;
}

/** Takes the products with the generators as coordinates, so that normals lie in their span. */
function enterWithinSpan(highs: Highs, generators: readonly SparseColumn[], point: Vector): Entry {
  const project = (vector: Vector): bigint[] => generators.map((row) => sparseDot(vector, row));
  const dense = generators.map((generator) => denseColumn(generator, point.length));
  const gram = dense.map((generator) => sparseColumn(project(generator).map(Number)));
  const { weights, facet } = enterCone(highs, gram, project(point));
  return { weights, facet: facet && primitive(transpose(dense).map((row) => dot(row, facet))) };
}

/** Minimise t, with columns·weights - t·centre between the bounds. */
function leastShift(
  columns: readonly SparseColumn[],
  centre: readonly number[],
  rowBounds: LinearProgram['rowBounds'],
): LinearProgram {
  return {
    columns: [...columns, sparseColumn(centre.map((entry) => -entry))],
    costs: [...columns.map(() => 0n), 1n],
    rowBounds,
  };
}

function solution(basis: Basis): { weights: Vector; shift: bigint } {
  const values = basis.values();
  const last = basis.program.columns.length - 1;
  return { weights: values.slice(0, last), shift: values[last] };
}
