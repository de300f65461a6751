import { MAX_ROTATED_ORBITALS } from '../../../tools/check/rotation/rdm.js';
import type { Symmetry } from '../../../tools/check/readings/images.js';
import { stridesOf, type WholeArray } from '../../numpy/number-array.js';

/** The size of a list shows only at its end. Memory that is never written costs nothing. */
const WIDTH = MAX_ROTATED_ORBITALS + 1;
const STRIDES = stridesOf([WIDTH, WIDTH, WIDTH, WIDTH]);

/** Two images that differ by more than this show that there is no such symmetry. */
const CLASH = 1e-4;

/** All the elements of a list, whose indices start at 0 or 1. */
export class WholeList {
  isFilledIn = false;
  private readonly values = new Float64Array(WIDTH ** 4);
  private readonly isListed = new Uint8Array(WIDTH ** 4);

  /** False if the element is there already, with another value. */
  add(i: number, j: number, k: number, l: number, value: number): boolean {
    const place = ((i * WIDTH + j) * WIDTH + k) * WIDTH + l;
    if (this.isListed[place]) return this.values[place] === value;
    this.isListed[place] = 1;
    this.values[place] = value;
    return true;
  }

  /** Adds the images of the elements with indices below `end`, unless those that are listed disagree. */
  fill(symmetry: Symmetry, end: number): void {
    const { values, isListed } = this;
    const { sign } = symmetry;
    let [holds, hasGaps] = [true, false];
    this.forEachImage(symmetry, end, (place, image) => {
      if (!isListed[image]) hasGaps = true;
      else if (Math.abs(values[image] - sign * values[place]) > CLASH) holds = false;
    });
    if (!holds || !hasGaps) return;
    this.isFilledIn = true;
    this.forEachImage(symmetry, end, (place, image) => {
      if (isListed[image]) return;
      isListed[image] = 1;
      values[image] = sign * values[place];
    });
  }

  from(base: number): WholeArray {
    const start = STRIDES.reduce((total, stride) => total + base * stride, 0);
    return { values: this.values.subarray(start), strides: STRIDES };
  }

  private forEachImage(
    { places }: Symmetry,
    end: number,
    visit: (place: number, image: number) => void,
  ): void {
    const [a, b, c, d] = [0, 1, 2, 3].map((axis) => STRIDES[places.indexOf(axis)]);
    for (let i = 0; i < end; i++) {
      for (let j = 0; j < end; j++) {
        for (let k = 0; k < end; k++) {
          const start = ((i * WIDTH + j) * WIDTH + k) * WIDTH;
          for (let l = 0; l < end; l++)
            if (this.isListed[start + l]) visit(start + l, a * i + b * j + c * k + d * l);
        }
      }
    }
  }
}
