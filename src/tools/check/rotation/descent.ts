// Minimises a function of some orthonormal vectors by L-BFGS. A step is taken in the flat space around
// them, and Gram-Schmidt brings it back.

import { addMultiple, inner } from '../../../exact/doubles.js';
import type { Work } from '../../../exact/work.js';

const MAX_STEPS = 150;

/** The steps whose curvature is remembered. */
const MEMORY = 12;

/** A step must gain this share of what its slope promises, and is halved at most so often. */
const SUFFICIENT_GAIN = 1e-4;
const MAX_HALVINGS = 12;

/** The descent ends when so many steps have gained less than this share of the value. */
const WINDOW = 6;
const RELATIVE_GAIN = 2e-3;

/** Orthonormal vectors end to end, with the value there and its gradient. */
export interface Point {
  readonly vectors: Float64Array;
  readonly value: number;
  readonly gradient: Float64Array;
}

interface Lesson {
  readonly step: Float64Array;
  /** The change of the gradient over the step. */
  readonly change: Float64Array;
}

/** `start` holds independent vectors of `r` entries each. A gain below `resolution` counts as none. */
export function* descend(
  evaluate: (vectors: Float64Array) => Point,
  start: Float64Array,
  r: number,
  resolution: number,
): Work<Point> {
  const visit = (vectors: Float64Array): Point =>
    alongTheSurface(evaluate(orthonormal(vectors, r)), r);
  let point = visit(start);
  let lessons: Lesson[] = [];
  const values = [point.value];
  while (values.length <= MAX_STEPS && !hasSettled(values, resolution)) {
    const next = searchLine(visit, point, directionFrom(point.gradient, lessons));
    if (!next) break;
    const step = difference(next.vectors, point.vectors);
    const change = difference(next.gradient, point.gradient);
    if (inner(step, change) > 0) lessons = [{ step, change }, ...lessons].slice(0, MEMORY);
    point = next;
    values.push(point.value);
    yield;
  }
  return point;
}

export function vectorsIn(vectors: Float64Array, r: number): Float64Array[] {
  return Array.from({ length: vectors.length / r }, (_, a) => vectors.subarray(a * r, (a + 1) * r));
}

function hasSettled(values: readonly number[], resolution: number): boolean {
  const last = values.length - 1;
  const enough = RELATIVE_GAIN * Math.abs(values[last]) + resolution;
  return last >= WINDOW && values[last - WINDOW] - values[last] < enough;
}

/** The two loops of L-BFGS. The latest lesson comes first. */
function directionFrom(gradient: Float64Array, lessons: readonly Lesson[]): Float64Array {
  const rest = gradient.map((entry) => -entry);
  const shares = lessons.map(({ step, change }) => {
    const share = inner(step, rest) / inner(step, change);
    addMultiple(rest, -share, change);
    return share;
  });
  const latest = lessons.at(0);
  const scale = latest
    ? inner(latest.step, latest.change) / inner(latest.change, latest.change)
    : 1 / (2 * Math.sqrt(inner(gradient, gradient)));
  const direction = rest.map((entry) => scale * entry);
  for (let i = lessons.length - 1; i >= 0; i--) {
    const { step, change } = lessons[i];
    addMultiple(direction, shares[i] - inner(change, direction) / inner(step, change), step);
  }
  return direction;
}

function searchLine(
  visit: (vectors: Float64Array) => Point,
  from: Point,
  direction: Float64Array,
): Point | undefined {
  const slope = inner(direction, from.gradient);
  if (!(slope < 0)) return undefined;
  const longest = Math.min(1, 1 / Math.sqrt(inner(direction, direction)));
  for (let halvings = 0; halvings <= MAX_HALVINGS; halvings++) {
    const length = longest / 2 ** halvings;
    const point = visit(from.vectors.map((entry, i) => entry + length * direction[i]));
    if (point.value <= from.value + SUFFICIENT_GAIN * length * slope) return point;
  }
  return undefined;
}

function orthonormal(vectors: Float64Array, r: number): Float64Array {
  const list = vectorsIn(vectors, r);
  list.forEach((vector, a) => {
    // Once is not enough for vectors that are nearly dependent.
    for (const earlier of [...list.slice(0, a), ...list.slice(0, a)])
      addMultiple(vector, -inner(earlier, vector), earlier);
    const length = Math.sqrt(inner(vector, vector));
    for (let j = 0; j < r; j++) vector[j] /= length;
  });
  return vectors;
}

/** Takes from the gradient what would change the lengths of the vectors or their angles. */
function alongTheSurface(point: Point, r: number): Point {
  const gradient = point.gradient.slice();
  const [vectors, slopes] = [vectorsIn(point.vectors, r), vectorsIn(point.gradient, r)];
  vectorsIn(gradient, r).forEach((slope, a) =>
    vectors.forEach((vector, b) => {
      const overlap = (inner(vector, slopes[a]) + inner(vectors[a], slopes[b])) / 2;
      addMultiple(slope, -overlap, vector);
    }),
  );
  return { ...point, gradient };
}

function difference(a: Float64Array, b: Float64Array): Float64Array {
  return a.map((entry, i) => entry - b[i]);
}
