import { negate, type Vector } from '../../../exact/integers.js';
import type { Work } from '../../../exact/work.js';
import { nullVector } from '../../../kernel/bigint/null-vector.js';
import { exactGenerator, occupations } from '../../../models/slater/generators.js';
import type { State } from '../../../models/slater/states.js';
import { confirmMixture, type Question } from '../question.js';
import { sparseDot, sparseGenerator } from '../sparse.js';
import type { Mixture } from '../verdict.js';

/** Rounded to multiples of this, weights lose nothing that their doubles knew of the mixture. */
const WEIGHT_UNIT = 2 ** 60;

/** Solving for more weights than this in integers would take minutes. */
const MAX_SOLVED_STATES = 300;

/** A state with a smaller weight is taken to be there by rounding alone. */
const LEAST_SOLVED_WEIGHT = 1e-13;

/** A mixture in doubles, as a search holds it. */
export interface RoughMixture {
  readonly states: readonly State[];
  readonly weights: readonly number[];
}

export function roundedMixture(
  question: Question,
  { states, weights }: RoughMixture,
): Mixture | undefined {
  return confirmMixture(
    question,
    states,
    weights.map((weight) => BigInt(Math.round(weight * WEIGHT_UNIT))),
  );
}

/** For a tolerance that doubles cannot meet: the exact least-squares weights on the same states. */
export function* solvedMixture(question: Question, rough: RoughMixture): Work<Mixture | undefined> {
  const { layout, point } = question;
  const states = rough.states.filter((_, i) => rough.weights[i] > LEAST_SOLVED_WEIGHT);
  if (states.length > MAX_SOLVED_STATES) return undefined;
  const columns = states.map((state) => sparseGenerator(state, layout));
  const equations = states.map((state, i): Vector => {
    const generator = exactGenerator(state, layout);
    return [
      ...columns.map((column) => sparseDot(generator, column)),
      -sparseDot(point, columns[i]),
    ];
  });
  const solution = yield* nullVector(equations, states.length + 1);
  const weights = solution.slice(0, -1);
  return confirmMixture(question, states, solution[states.length] < 0n ? negate(weights) : weights);
}

/** With as many particles as a coordinate has, each entry of the density is the weight of one state. */
export function ownMixture(question: Question): Mixture | undefined {
  const { system, layout, point } = question;
  if (system.n !== (system.body ?? 2)) return undefined;
  const states: State[] = [...occupations(system)];
  return confirmMixture(
    question,
    states,
    states.map((state) => point[sparseGenerator(state, layout).rows[0]]),
  );
}
