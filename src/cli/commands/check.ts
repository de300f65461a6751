import { Option, type Command } from 'commander';
import { DEFAULT_TOLERANCE } from '../../models/check/tolerance.js';
import type { CheckOptions } from '../check.js';
import type { Context } from '../io.js';
import { addSystemOptions, examples, outOption, quietOption, timeLimitOption } from '../options.js';

export function addCheckCommand(program: Command, context: Context): void {
  addSystemOptions(program.command('check'))
    .description('decide whether a pair density <n_j n_k> can come from N particles')
    .argument('<FILE>', 'an r x r matrix or a list of pairs: text, CSV, JSON or .npy; - is stdin')
    .option('--tolerance <T>', 'how far each entry may be off; 0 for none', DEFAULT_TOLERANCE)
    .addOption(
      new Option('--format <FORMAT>', 'default: from the --out extension, else pretty').choices([
        'pretty',
        'jsonl',
      ]),
    )
    .addOption(timeLimitOption())
    .addOption(outOption())
    .addOption(quietOption())
    .addHelpText(
      'after',
      '\nExits 0 with weights on determinants, 1 with a violated facet, or 3 if time runs out.\n' +
        'A list is in the order (1,2), (1,3), (2,3), (1,4), ...\n' +
        examples(
          ['nrep check --r 8 --n 4 pairs.txt', 'a matrix that numpy.savetxt wrote'],
          ['nrep check --r 6 --n 3 --tolerance 0 --format jsonl pairs.json', 'exact fractions'],
        ),
    )
    .action(async (file: string, options: CheckOptions) => {
      const { runCheck } = await import('../check.js');
      context.exitCode = await runCheck(file, options, context.io);
    });
}
