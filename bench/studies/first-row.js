import { NREP } from '../nrep.js';
import { showSeconds } from '../tables.js';
import { medianRun, timeProcess } from '../timing.js';

const TIME_LIMIT_SECONDS = 2;

export const firstRow = {
  title: 'The first row of a large hull',
  columns: () => ['Printed after'],
  cells: ({ seconds }) => [showSeconds(seconds)],

  measure: ({ nrepArgs }, options) =>
    medianRun(async (folder) => {
      let seconds;
      const command = [
        ...NREP,
        ...nrepArgs,
        '--threads',
        '1',
        '--time-limit',
        `${TIME_LIMIT_SECONDS}`,
      ];
      const onLine = (_, time) => (seconds ??= time);
      await timeProcess(command, { ...options, folder, codes: [0, 3], onLine });
      return { seconds: seconds ?? TIME_LIMIT_SECONDS, isCutOff: seconds === undefined };
    }, options),
};
