// Generators of the cases' groups in PANDA's notation: the affine image of each coordinate x0, x1...

/** S_n on the pairs of n things. */
export function pairMaps(n) {
  const variable = (j, k) => `x${(Math.max(j, k) * (Math.max(j, k) - 1)) / 2 + Math.min(j, k)}`;
  return swapAndCycle(n).map((to) => pairs(n).map(([j, k]) => variable(to[j], to[k])));
}

/** S_n, and the switching of a cut at one vertex. */
export function cutMaps(n) {
  return [...pairMaps(n), pairs(n).map(([j], i) => (j === 0 ? `-x${i}+1` : `x${i}`))];
}

/** Relabelling the settings and outcomes of two parties, in the coordinates a_i, b_j, a_i b_j. */
export function bellMaps(m, n) {
  const a = (i) => `x${i}`;
  const b = (j) => `x${m + j}`;
  const ab = (i, j) => `x${m + n + i * n + j}`;
  const map = (first, second, both) => [
    ...range(m).map(first),
    ...range(n).map(second),
    ...range(m).flatMap((i) => range(n).map((j) => both(i, j))),
  ];
  const relabel = (s, t) =>
    map(
      (i) => a(s[i]),
      (j) => b(t[j]),
      (i, j) => ab(s[i], t[j]),
    );
  const flip = (isFlipped, term, whole) => (isFlipped ? `-${term}+${whole}` : term);
  return [
    ...swapAndCycle(m).map((to) => relabel(to, range(n))),
    ...swapAndCycle(n).map((to) => relabel(range(m), to)),
    map(
      (i) => flip(i === 0, a(i), 1),
      b,
      (i, j) => flip(i === 0, ab(i, j), b(j)),
    ),
    map(
      a,
      (j) => flip(j === 0, b(j), 1),
      (i, j) => flip(j === 0, ab(i, j), a(i)),
    ),
  ];
}

function swapAndCycle(n) {
  return [[1, 0, ...range(n).slice(2)], range(n).map((i) => (i + 1) % n)];
}

function pairs(n) {
  return range(n).flatMap((k) => range(k).map((j) => [j, k]));
}

export function range(n) {
  return [...Array(n).keys()];
}
