import { round } from './tables.js';

/** What is known of a figure: it lies between `low` and `high`. A run cut off leaves a gap. */
const exactly = (value) => (value === undefined ? undefined : { low: value, high: value });
const timeOf = (run) => run && { low: run.seconds, high: run.isCutOff ? Infinity : run.seconds };
const ratio = (a, b) => a && b && { low: a.low / b.high, high: a.high / b.low };
const less = (a, b) => a && b && { low: a.low - b.high, high: a.high - b.low };

const over = (peer) => (result) => ratio(timeOf(result.peers[peer]), timeOf(result.nrep));
const behindNormaliz = ({ nrep, peers }) => ratio(timeOf(nrep), timeOf(peers.normaliz));
const speedUp = ({ one, two }) => ratio(timeOf(one), timeOf(two));
const aboveNode = ({ nrep, node }) => less(timeOf(nrep), timeOf(node));
const withCertificate = ({ plain, writing }) => ratio(timeOf(writing), timeOf(plain));
const percentMore = ({ plain, saving }) =>
  ratio(less(ratio(timeOf(saving), timeOf(plain)), exactly(1)), exactly(0.01));

const fastestOf = (peers) =>
  timeOf(
    Object.values(peers)
      .filter(Boolean)
      .sort((a, b) => a.seconds - b.seconds)[0],
  );
const overFastest = ({ nrep, peers }) => ratio(fastestOf(peers), timeOf(nrep));
const behindFastest = ({ nrep, peers }) => less(timeOf(nrep), fastestOf(peers));

const MOST = 'at most';
const LEAST = 'at least';

// prettier-ignore
const TARGETS = [
  ['comparison:7-3', 'seconds above `node -e 0`', MOST, 0.05, aboveNode],
  ['comparison:8-3', 'times as fast as Normaliz', LEAST, 60, over('normaliz')],
  ['comparison:8-4', 'times as fast as polyhedral_common', LEAST, 5, over('polyhedral_common')],
  ['comparison:9-3', 'times as fast as polyhedral_common', LEAST, 100, over('polyhedral_common')],
  ['comparison:9-3', 'MB', MOST, 500, ({ nrep }) => exactly(nrep.megabytes)],
  ['comparison:cut7', 'times as fast as the fastest peer', LEAST, 1, overFastest],
  ['comparison:cut8', 'times as fast as polyhedral_common', LEAST, 3, over('polyhedral_common')],
  ['comparison:random-01', "times Normaliz's time", MOST, 1.5, behindNormaliz],
  ['comparison:random-integers', "times Normaliz's time", MOST, 1.5, behindNormaliz],
  ...['tetrahedra6', 'cross12', 'cut_poly_7', 'prodst62', 'decimals', 'c30-15'].map(
    (name) => [`comparison:${name}`, 'seconds behind the fastest peer', MOST, 0.3, behindFastest],
  ),
  ...[['few-facets', 3], ['pd-1084', 3], ['birkhoff10', 3], ['million-points', 10]].map(
    ([name, seconds]) => [`comparison:${name}`, 'seconds', MOST, seconds, ({ nrep }) => timeOf(nrep)],
  ),
  ...['c30-15', 'mit'].map((name) => [`comparison:${name}`, 'MB', MOST, 300, ({ nrep }) => exactly(nrep.megabytes)]),
  ...[['ordering7', 120], ['cut-k47', 120], ['tsp9', 600]].map(
    ([name, seconds]) => [`frontier:${name}`, 'seconds on two threads', MOST, seconds, ({ run }) => timeOf(run)],
  ),
  ['threads:9-3', 'times as fast on two threads', LEAST, 1.7, speedUp],
  ['threads:9-4', 'seconds to finish on two threads', MOST, 600, ({ two }) => timeOf(two)],
  ['threads:9-4', 'MB on two threads', MOST, 4096, ({ two }) => exactly(two.megabytes)],
  ['discovery:9-4', "seconds to pass the paper's list", MOST, 2, ({ passed }) => timeOf(passed)],
  ['discovery:9-4', 'seconds to the last new class', MOST, 20, ({ last }) => exactly(last)],
  ['discovery:10-3', 'seconds to the last new class', MOST, 60, ({ last }) => exactly(last)],
  ['time-limit:9-4', 'seconds late with --time-limit', MOST, 2, ({ worst }) => exactly(worst)],
  ['checkpoint:9-4', 'percent more time with --checkpoint', MOST, 5, percentMore],
  ...[['9-4', 30], ['10-3', 150]].flatMap(([name, seconds]) => [
    [`certificate:${name}`, 'seconds to check', MOST, seconds, ({ check }) => timeOf(check)],
    [`certificate:${name}`, 'MB to check', MOST, 1024, ({ check }) => exactly(check?.megabytes)],
    [`certificate:${name}`, 'times the run with --certificate', MOST, 3, withCertificate],
  ]),
  ...['9-4', '10-3', 'cut-k55', 'tsp9'].flatMap((name) => [
    [`proof:${name}`, "times the run's processor time to prove", MOST, 3, ({ ratio }) => exactly(ratio)],
    [`proof:${name}`, 'MB to prove', MOST, 2048, ({ check }) => exactly(check?.megabytes)],
  ]),
  ['cluster:9-4', 'times as fast with two workers', LEAST, 1.5, speedUp],
  ...[['9-4', 3.5], ['10-3', 6.5], ['cut-k55', 11], ['bell-4522', 63], ['perfect-e8', 104]].map(
    ([name, seconds]) => [`comparison:${name}`, 'seconds', MOST, seconds, ({ nrep }) => timeOf(nrep)],
  ),
  ...['10-3', 'cut-k55', 'bell-4522', 'perfect-e8'].flatMap((name) => [
    [`threads:${name}`, 'times as fast on two threads', LEAST, 1.9, speedUp],
    [`cluster:${name}`, 'times as fast with two workers', LEAST, 1.7, speedUp],
  ]),
  ['frontier:11-3', 'seconds on two threads', MOST, 1200, ({ run }) => timeOf(run)],
  ['frontier:11-3', 'MB', MOST, 4096, ({ run }) => exactly(run.megabytes)],
  ['frontier:11-3', 'seconds to sort', MOST, 30, ({ sorting }) => timeOf(sorting)],
  ['frontier:cut9', 'seconds on two threads', MOST, 7200, ({ run }) => timeOf(run)],
  ['coordinator:10-4', 'threads for one coordinator', LEAST, 256, ({ share }) => exactly(1 / share - 1)],
  ...[
    ['hubbard-chain', 10], ['pentagon-24', 10], ['free-28', 60], ['triangle-100', 2],
    ['nitrogen-56', 5], ['water-82', 5], ['huckel-60', 30], ['molecule-100', 20], ['molecule-200', 300],
    ['dqg-chain', 5], ['dqg-h4', 5], ['rotated-40', 60],
  ].flatMap(([name, seconds]) => [
    [`check:${name}`, 'seconds', MOST, seconds, timeOf],
    [`check:${name}`, 'MB', MOST, 1024, ({ megabytes }) => exactly(megabytes)],
  ]),
  ['expand:9-3', "times seq's time", MOST, 4, ({ nrep, seq }) => ratio(timeOf(nrep), timeOf(seq))],
  ['printing:11-3', 'times --count', MOST, 1.3, ({ one }) => ratio(timeOf(one[1]), timeOf(one[0]))],
  ...['14-7', '20-4', '30-3'].map((name) => [`first-row:${name}`, 'seconds to a row', MOST, 1, timeOf]),
];

/** A row for each target whose job was run: the target, the measured figure and the verdict. */
export function judgeTargets(results) {
  return TARGETS.filter(([job]) => results.has(job)).map(([job, unit, side, bound, figureOf]) => {
    const target = `${job.split(':')[1]}: ${side} ${bound} ${unit}`;
    const result = results.get(job);
    const figure = figureOf(result);
    if (!figure) return [target, '-', 'not measured'];
    const meets = (value) => (side === MOST ? value <= bound : value >= bound);
    // A search that stopped before the bound cannot show that nothing comes after it.
    const isTooShort = result.stoppedAt <= bound;
    const isDecided = meets(figure.low) === meets(figure.high) && !isTooShort;
    const verdict = meets(figure.low) ? 'met' : 'MISSED';
    return [target, showFigure(figure), isDecided ? verdict : 'undecided: raise --limit'];
  });
}

function showFigure({ low, high }) {
  if (low === high) return round(low);
  if (high === Infinity && low <= 0) return '-';
  return high === Infinity ? `over ${round(low)}` : `under ${round(high)}`;
}
