import { exceeds, fraction, type Fraction } from '../../../exact/fraction.js';
import { named } from '../../../formats/attempt.js';
import type { Density } from '../../../formats/density/density.js';
import type { Report } from '../../../formats/verdict/report.js';
import type { Deadline } from '../../../host/deadline.js';
import { failingCountIfHalved } from '../../../tools/check/readings/halved-table.js';
import { refuseDisputed } from '../../../tools/check/readings/rival.js';
import { passesInRowOrder } from '../../../tools/check/readings/row-order.js';
import { checkDensity, type Effort, type Request } from '../../../tools/check/representability.js';
import type { Verdict } from '../../../tools/check/verdict.js';

const ROW_ORDER_NOTE =
  'Note: the list passes if it is in the order of triu_indices, row by row. ' +
  'If so, save the whole matrix, or use tril_indices.';

const SUMMING_NOTE =
  'Note: a sum over spins adds the errors of four elements, which could explain this. ' +
  'If the file is rounded, give four times the tolerance.';

/** A density with its `name`, which is also the `source` of its verdict if there are several. */
export type Input = Density & Pick<Report, 'source'> & { readonly name: string };

export type JudgingEffort = Required<Effort> & Request;

/** The verdict on a density. It is refused if another plausible reading of its file gets another. */
export async function judge(
  input: Input,
  tolerance: Fraction,
  effort: JudgingEffort,
): Promise<Report> {
  const { system, entries, rdm, source } = input;
  const verdict = await checkDensity(system, entries, tolerance, { ...effort, rdm }).catch(
    (error) => {
      throw source ? named(source, error) : error;
    },
  );
  await refuseDisputed(input, verdict, tolerance, effort).catch((error) => {
    throw named(input.name, error);
  });
  const note = (await doubtAbout(input, verdict, tolerance, effort.deadline)) ?? input.note;
  return { ...input, tolerance, verdict, note };
}

/** A common slip that would turn the verdict gets a note. */
async function doubtAbout(
  { system, entries, isOrderAssumed, isScaleAssumed, isSummedHere }: Input,
  verdict: Verdict,
  tolerance: Fraction,
  deadline: Deadline,
): Promise<string | undefined> {
  const { representable } = verdict;
  if (isSummedHere && 'cuts' in verdict) {
    const fourfold = fraction(4n * tolerance.numerator, tolerance.denominator);
    return verdict.cuts.some(({ depth }) => exceeds(depth, fourfold)) ? undefined : SUMMING_NOTE;
  }
  if (representable === false && isOrderAssumed) {
    const passes = await passesInRowOrder(system, entries, tolerance, deadline);
    return passes ? ROW_ORDER_NOTE : undefined;
  }
  if (!representable || !isScaleAssumed) return undefined;
  const n = await failingCountIfHalved(system, entries, tolerance, deadline);
  if (n === undefined) return undefined;
  return (
    `Note: if these pairs are from a 2-RDM whose trace is N(N-1)/2, it is one of ${n} particles, ` +
    'and is not representable; then double them.'
  );
}
