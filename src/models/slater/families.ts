import { abs, compareVectors, primitive, sum, type Vector } from '../../exact/integers.js';
import { orbitalPairs, pairIndex, type SlaterSystem } from './system.js';

/** The condition <(g·n - q)(g·n - q - 1)> >= 0, which holds because g·n is an integer. */
export interface Family {
  readonly g: Vector;
  readonly q: bigint;
  readonly name?: string;
}

/** constant + Σ occupations[j] <n_j> + pairs·e >= 0. */
export interface ShortForm {
  readonly constant: bigint;
  readonly occupations: Vector;
  readonly pairs: Vector;
}

/** The named conditions, by the non-zero entries of g in descending order, and q. */
const NAMES = new Map([
  ['1,1;0', 'P'],
  ['1,1;1', 'Q'],
  ['1,-1;0', 'G'],
  ['1,1,1;1', 'T1'],
  ['1,1,-1;0', 'T2'],
]);

/** The entry of a normal at two orbitals. */
type Entry = (j: number, k: number) => bigint;

/**
 * The shortest g, with its q >= 0, whose condition is this facet; undefined if there is none.
 * Candidates are read off the normal, and one is accepted only if it gives the whole normal back.
 */
export function findFamily(normal: Vector, system: SlaterSystem): Family | undefined {
  const { r, n, bosons = false } = system;
  if (!bosons && n === r) return undefined;
  if (!bosons && n === r - 1) return oneHoleFamily(normal, r);
  const y: Entry = (j, k) => normal[pairIndex(j, k, bosons)];
  const pairs = orbitalPairs(r, bosons);
  const reference = pairs.findIndex((_, i) => normal[i] !== 0n);
  if (reference < 0) return undefined;
  for (const candidate of candidates(y, system)) {
    const entry = conditionEntries(candidate, BigInt(n));
    const scale = entry(...pairs[reference]);
    const matches =
      scale * normal[reference] > 0n &&
      pairs.every(([j, k], i) => entry(j, k) * normal[reference] === normal[i] * scale);
    if (matches) return shortest(candidate, BigInt(n));
  }
  return undefined;
}

/** The normals of the named conditions for which there are enough orbitals. */
export function namedConditions({ r, n, bosons }: SlaterSystem): bigint[][] {
  return [...NAMES.keys()].flatMap((pattern) => {
    const [g, [q]] = pattern.split(';').map((part) => part.split(',').map(BigInt));
    if (g.length > r) return [];
    const entry = conditionEntries(
      { g: Array.from({ length: r }, (_, j) => g[j] ?? 0n), q },
      BigInt(n),
    );
    return [primitive(orbitalPairs(r, bosons).map(([j, k]) => entry(j, k)))];
  });
}

/** The condition multiplied out, before its constant and occupations are rewritten as pairs. */
export function shortForm({ g, q }: Family, bosons = false): ShortForm {
  const [constant, ...rest] = primitive([
    q * (q + 1n),
    ...g.map((entry) => entry * (entry - 2n * q - 1n)),
    ...orbitalPairs(g.length, bosons).map(([j, k]) => 2n * g[j] * g[k]),
  ]);
  return { constant, occupations: rest.slice(0, g.length), pairs: rest.slice(g.length) };
}

/**
 * N(N-1) times the normal of a condition. In the coordinates e, (N-1) n_j is the sum of the pairs
 * that hold j, with (j,j) taken twice, and N(N-1)/2 is the sum of all pairs.
 */
function conditionEntries({ g, q }: Family, n: bigint): Entry {
  const linear = (j: number): bigint => g[j] * (g[j] - 2n * q - 1n);
  return (j, k) =>
    2n * n * (n - 1n) * g[j] * g[k] + n * (linear(j) + linear(k)) + 2n * q * (q + 1n);
}

function* candidates(y: Entry, system: SlaterSystem): Generator<Family> {
  const solved = solve(y, system);
  if (solved) yield solved;
  if (system.bosons) return;
  // Second differences cannot fix a g with two non-zero entries; its facets are P, Q and G.
  const zero = new Array<bigint>(system.r).fill(0n);
  for (const [j, k] of orbitalPairs(system.r)) {
    yield { g: zero.with(j, 1n).with(k, 1n), q: 0n };
    yield { g: zero.with(j, 1n).with(k, 1n), q: 1n };
    yield { g: zero.with(j, 1n).with(k, -1n), q: 0n };
    yield { g: zero.with(j, -1n).with(k, 1n), q: 0n };
  }
}

/**
 * For y = λ × a condition, y(x,c) - y(x,d) = λ (g_c - g_d) (2 g_x + (g_c + g_d - 2q - 1)/(N-1)).
 * As x varies, this difference gives g up to scale and shift; its value then gives q.
 */
function solve(y: Entry, { r, n, bosons }: SlaterSystem): Family | undefined {
  const orbitals = [...Array(r).keys()];
  /** The orbitals x at which the difference for c and d exists. */
  const beside = (c: number, d: number, among = orbitals): number[] =>
    bosons ? among : among.filter((x) => x !== c && x !== d);
  /** A difference that is not constant on `among`, with two orbitals that it tells apart. */
  const findContrast = (among: number[], avoid?: number): Contrast | undefined => {
    for (const [c, d] of orbitalPairs(r)) {
      if (c === avoid || d === avoid) continue;
      const at = (x: number): bigint => y(x, c) - y(x, d);
      const [a, ...others] = beside(c, d, among);
      const b = others.find((x) => at(x) !== at(a));
      if (b !== undefined) return { a, b, c, d, at };
    }
    return undefined;
  };

  const main = findContrast(orbitals);
  if (!main) return undefined;
  const known = beside(main.c, main.d);
  let g = orbitals.map((x) => (known.includes(x) ? main.at(x) : 0n));
  for (const x of orbitals.filter((orbital) => !known.includes(orbital))) {
    const other = findContrast(known, x);
    if (!other) return undefined;
    const { a, b, at } = other;
    const step = at(b) - at(a);
    g = g.map((entry) => entry * step).with(x, g[a] * step + (g[b] - g[a]) * (at(x) - at(a)));
  }
  g = primitive(g.map((entry) => entry - g[0]));

  const { a, b, c, d, at } = main;
  const offset = (2n * BigInt(n - 1) * (g[b] * at(a) - g[a] * at(b))) / (at(b) - at(a));
  return { g, q: (g[c] + g[d] - 1n - offset) / 2n };
}

/** The difference `at(x)` = y(x,c) - y(x,d), which differs between x = a and x = b. */
interface Contrast {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
  readonly at: (x: number) => bigint;
}

/**
 * With one hole, normals matter only through their values on the r generators. A facet is positive
 * on one of them, and says that <n_j> <= 1 for the orbital j which that one leaves empty.
 */
function oneHoleFamily(normal: Vector, r: number): Family | undefined {
  const pairs = orbitalPairs(r);
  const values = Array.from({ length: r }, (_, hole) =>
    sum(normal.filter((_, i) => !pairs[i].includes(hole))),
  );
  const g = primitive(values);
  return g.filter((entry) => entry !== 0n).join() === '1' ? { g, q: 1n } : undefined;
}

/** Adding t to all of g adds tN to q, and (-g, -q-1) is the same condition as (g, q). */
function shortest({ g, q }: Family, n: bigint): Family {
  const forms = [...new Set(g)].map((shift) => {
    const sign = q - shift * n < 0n ? -1n : 1n;
    const level = sign > 0n ? q - shift * n : shift * n - q - 1n;
    return { g: g.map((entry) => sign * (entry - shift)), q: level };
  });
  const best = forms.reduce((a, b) => (compareVectors(cost(b), cost(a)) < 0 ? b : a));
  const pattern = best.g.filter((entry) => entry !== 0n).sort((a, b) => Number(b - a));
  return { ...best, name: NAMES.get(`${pattern.join()};${best.q}`) };
}

/** Fewer orbitals first, then smaller entries, then a smaller q. */
function cost({ g, q }: Family): Vector {
  const used = g.filter((entry) => entry !== 0n);
  return [BigInt(used.length), sum(used.map(abs)), q];
}
