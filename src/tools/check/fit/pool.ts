import type { State } from '../../../models/slater/states.js';
import type { Frame } from './frame.js';

/** Each step goes this much further than to the least residual, which spreads a correction sooner. */
const OVER_RELAXATION = 1.5;

/** A state, with the entries of its vector z that are not zero. */
interface Member {
  readonly state: State;
  readonly places: Uint8Array;
  readonly values: Float64Array;
  /** The square of z z', by the frame's importance. */
  readonly square: number;
  weight: number;
}

/** States whose weights are fitted by least squares, one at a time and never below zero. */
export class Pool {
  private readonly byName = new Map<string, Member>();

  constructor(private readonly frame: Frame) {}

  get states(): State[] {
    return Array.from(this.byName.values(), ({ state }) => state);
  }

  get weights(): number[] {
    return Array.from(this.byName.values(), ({ weight }) => weight);
  }

  /** The multiplications of one sweep. */
  get work(): number {
    let work = 0;
    for (const { places } of this.byName.values()) work += places.length * (places.length + 1);
    return work;
  }

  /** Copies the state, unless it is here already. */
  add(state: State, weight = 0): void {
    const name = String.fromCharCode(...state);
    if (this.byName.has(name)) return;
    const { size, importance } = this.frame;
    const vector = this.frame.vectorOf(state);
    const used: number[] = [];
    for (let a = 0; a < size; a++) if (vector[a] !== 0) used.push(a);
    let square = 0;
    for (const a of used) {
      for (const b of used) square += importance[a * size + b] * (vector[a] * vector[b]) ** 2;
    }
    const [places, values] = [new Uint8Array(used), new Float64Array(used.map((a) => vector[a]))];
    this.byName.set(name, { state: [...state], places, values, square, weight });
  }

  /** `pull` is the residual times its importance. Only its lower triangle is kept up to date. */
  sweep(pull: Float64Array): void {
    const { size, importance } = this.frame;
    for (const member of this.byName.values()) {
      const { places, values } = member;
      let gain = 0;
      for (let i = 0; i < places.length; i++) {
        const row = places[i] * size;
        let sum = 0;
        for (let k = 0; k < i; k++) sum += pull[row + places[k]] * values[k];
        gain += (2 * sum + pull[row + places[i]] * values[i]) * values[i];
      }
      const step = Math.max(-member.weight, (OVER_RELAXATION * gain) / member.square);
      if (step === 0) continue;
      member.weight += step;
      for (let i = 0; i < places.length; i++) {
        const row = places[i] * size;
        const factor = step * values[i];
        for (let k = 0; k <= i; k++) {
          const at = row + places[k];
          pull[at] -= factor * values[k] * importance[at];
        }
      }
    }
  }

  dropWeightless(): void {
    for (const [name, { weight }] of this.byName) if (weight === 0) this.byName.delete(name);
  }
}
