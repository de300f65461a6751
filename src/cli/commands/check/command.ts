import { Option, type Command } from 'commander';
import { INDEX_ORDERS } from '../../../formats/numpy/diagonals.js';
import { SPIN_ORDERS, SPINS } from '../../../models/slater/spins.js';
import { DEFAULT_BASES, DEFAULT_TOLERANCE } from '../../../tools/check/defaults.js';
import {
  addSystemOptions,
  examples,
  integerFrom,
  outOption,
  quietOption,
  timeLimitOption,
} from '../../arguments/options.js';
import type { Context } from '../../io.js';
import type { CheckOptions } from './run.js';

const HELP = `
R and N are inferred from each file unless they are given. Exits 0 with weights
on determinants, 1 with a violated inequality, or 3 if undecided. A yes concerns
the diagonal <n_j n_k>, and is only necessary for the whole 2-RDM.
A list is in the order (1,2), (1,3), (2,3), (1,4), ...
`;

export function addCheckCommand(program: Command, context: Context): void {
  addSystemOptions(program.command('check'))
    .description(
      'decide whether a 2-RDM has pair probabilities <n_j n_k> that N particles can have',
    )
    .argument(
      '<FILE...>',
      'a 2-RDM in NumPy, HDF5 or text; or its pairs, also as CSV or JSON; - is stdin',
    )
    .option('--tolerance <T>', 'how far each entry may be off; 0 for none', DEFAULT_TOLERANCE)
    .addOption(
      new Option(
        '--index-order <ORDER>',
        'where a 2-RDM holds <n_i n_j>; default: inferred',
      ).choices(INDEX_ORDERS),
    )
    .addOption(
      new Option('--spins <ORDER>', "how the file's spin orbitals are numbered").choices(
        SPIN_ORDERS,
      ),
    )
    .addOption(
      new Option(
        '--first-spin <SPIN>',
        'whose orbital is first in the block ab; default: inferred',
      ).choices(SPINS),
    )
    .option('--cuts <K>', 'print up to K violated inequalities, the worst first', integerFrom(1))
    .option('--rotate', 'also search for other orbitals in which the pairs fail')
    .option('--bases <K>', `how many --rotate tries; default: ${DEFAULT_BASES}`, integerFrom(1))
    .option('--seed <K>', 'for the random starts of --rotate; default: 0', integerFrom(0))
    .option(
      '--nearest <FILE>',
      'write the closest representable density: .npy, .json, .csv or .txt',
    )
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
      HELP +
        examples(
          ['nrep check rdm2.npz', 'the spin blocks that PySCF gives'],
          ['nrep check spatial_twopdm.0.0.txt --rotate', "Block's 2-RDM, in other orbitals too"],
          ['nrep check pairs.txt --cuts 5 --nearest repaired.npy', 'what is wrong, and a repair'],
          ['nrep check --r 6 --n 3 --tolerance 0 --format jsonl pairs.json', 'exact fractions'],
        ),
    )
    .action(async (paths: string[], options: CheckOptions) => {
      const { runCheck } = await import('./run.js');
      context.exitCode = await runCheck(paths, options, context.io);
    });
}
