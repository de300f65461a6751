// The whole of a 2-RDM, put through the same steps as its pairs.

import type { Spin } from '../../../models/slater/spins.js';
import type { Rdm } from '../rotation/rdm.js';

export type Element = Rdm['element'];

/** Of all the spin orbitals, alpha first, from the blocks aa, ab and bb of m orbitals each. */
export function joinElements(
  [aa, mixed, bb]: readonly Element[],
  m: number,
  firstSpin: Spin,
): Element {
  const [ab, ba] = firstSpin === 'alpha' ? [mixed, swapped(mixed)] : [swapped(mixed), mixed];
  return (p, q, r, s) => {
    if (p < m) return r < m ? aa(p, q, r, s) : ab(p, q, r - m, s - m);
    return r < m ? ba(p - m, q - m, r, s) : bb(p - m, q - m, r - m, s - m);
  };
}

/** `order` has the old orbital for each new one. */
export function renumberElements(element: Element, order: readonly number[]): Element {
  return (p, q, r, s) => element(order[p], order[q], order[r], order[s]);
}

/** Of m spatial orbitals, from spin orbitals with alpha first. */
export function sumElements(element: Element, m: number): Element {
  return (p, q, r, s) =>
    element(p, q, r, s) +
    element(p, q, r + m, s + m) +
    element(p + m, q + m, r, s) +
    element(p + m, q + m, r + m, s + m);
}

export function scaleElements(element: Element, scale: number): Element {
  return scale === 1 ? element : (p, q, r, s) => scale * element(p, q, r, s);
}

/** With the two particles in each other's place. */
export function swapped(element: Element): Element {
  return (p, q, r, s) => element(r, s, p, q);
}

/** The real part of the Hermitian conjugate. */
export function adjoint(element: Element): Element {
  return (p, q, r, s) => element(q, p, s, r);
}

/** Whether some element of m orbitals is above `noise` where that of an image is exactly zero. */
export function lacksImage(element: Element, image: Element, m: number, noise: number): boolean {
  return holdsForSome(
    m,
    (p, q, r, s) => element(p, q, r, s) === 0 && Math.abs(image(p, q, r, s)) > noise,
  );
}

/** Whether two arrays have the same pairs in all real orbitals, to within `noise` an element. */
export function rotateAlike(a: Element, b: Element, m: number, noise: number): boolean {
  const gap: Element = (p, q, r, s) => a(p, q, r, s) - b(p, q, r, s);
  const sum: Element = (p, q, r, s) =>
    gap(p, q, r, s) + gap(q, p, r, s) + gap(p, q, s, r) + gap(q, p, s, r);
  return !holdsForSome(m, (p, q, r, s) => Math.abs(sum(p, q, r, s)) > 8 * noise);
}

function holdsForSome(m: number, test: (...index: Parameters<Element>) => boolean): boolean {
  for (let p = 0; p < m; p++) {
    for (let q = 0; q < m; q++) {
      for (let r = 0; r < m; r++) {
        for (let s = 0; s < m; s++) if (test(p, q, r, s)) return true;
      }
    }
  }
  return false;
}
