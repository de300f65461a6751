// All the facets of a face, by Motzkin's method. They are the extreme rays of the cone of the
// functions that are negative on no generator, which is built up one generator at a time.

import { eliminate } from './algebra.js';
import type { Face } from './face.js';
import { RayTree, type Ray } from './ray-tree.js';
import { bitsOf, meet, membersOf, sizeOf, type Bits } from './sets.js';

/** `size` is the number of generators of the whole cone. */
export function facetsOf({ members, rows, pivots, others }: Face, size: number): Bits[] {
  // The pivots alone span a simplex, whose facets are the rows.
  let rays = rows.map((row, i): Ray => ({
    row,
    zeros: bitsOf(pivots.toSpliced(i, 1), members.length),
  }));
  for (const column of others) {
    const side = (sign: number): Ray[] =>
      rays.filter(({ row }) => Math.sign(Number(row[column])) === sign);
    const [negative, zero, positive] = [-1, 0, 1].map(side);
    const crossings = edges(negative, zero, positive, rows.length).map(([a, b]) => ({
      row: eliminate(a.row, b.row, column),
      zeros: meet(a.zeros, b.zeros),
    }));
    rays = zero.concat(crossings);
    for (const { zeros } of rays) zeros[column >> 5] |= 1 << column;
    rays = positive.concat(rays);
  }
  return rays.map(({ zeros }) =>
    bitsOf(
      membersOf(zeros).map((column) => members[column]),
      size,
    ),
  );
}

/**
 * The edges from one side to the other. The edges at a ray are the least faces through it, so they
 * lead to the rays that lose a minimal set of its zeros. An edge keeps at least dimension - 2.
 */
function edges(left: Ray[], between: Ray[], right: Ray[], dimension: number): [Ray, Ray][] {
  const spareOf = ({ zeros }: Ray): number => sizeOf(zeros) - (dimension - 2);
  const cost = (side: Ray[]): number => side.reduce((sum, ray) => sum + spareOf(ray) ** 3, 0);
  const [queries, partners] = cost(left) < cost(right) ? [left, right] : [right, left];
  if (queries.length === 0) return [];
  const tree = new RayTree(
    queries[0].zeros.length,
    partners.length + between.length + queries.length,
  );
  const partnersEnd = tree.add(partners);
  const allEnd = tree.add(between.concat(queries));
  const { words, length } = tree;
  const losses = new Int32Array(words.length);
  const found: [Ray, Ray][] = [];
  for (const ray of queries) {
    const spare = spareOf(ray);
    // Other rays can only rule out a partner that loses more than they do, and they lose something.
    const byLoss = tree.within(ray.zeros, spare, spare > 1 ? allEnd : partnersEnd);
    let minimal = 0;
    for (let loss = 1; loss <= spare; loss++) {
      const smaller = minimal;
      for (const node of byLoss[loss]) {
        if (loss === spare && node >= partnersEnd) break;
        if (losesAnyOf(words, node, losses, smaller, length)) continue;
        if (node < partnersEnd) found.push([ray, tree.rays[node] as Ray]);
        for (let w = 0; w < length; w++)
          losses[minimal * length + w] = ray.zeros[w] & ~words[node * length + w];
        minimal++;
      }
    }
  }
  return found;
}

/** Whether set number `index` lacks the whole of one of the first `count` losses. */
function losesAnyOf(
  sets: Int32Array,
  index: number,
  losses: Int32Array,
  count: number,
  length: number,
): boolean {
  const start = index * length;
  const first = sets[start];
  const second = sets[start + 1];
  for (let at = 0; at < count * length; at += length) {
    if ((losses[at] & first) | (losses[at + 1] & second)) continue;
    let w = 2;
    while (w < length && (losses[at + w] & sets[start + w]) === 0) w++;
    if (w === length) return true;
  }
  return false;
}
