import type { Command } from 'commander';
import { ExitCode } from '../../errors.js';
import { validateSystem, type SlaterSystem } from '../../models/slater/system.js';
import { inputChunks, inputName } from '../input.js';
import type { Context } from '../io.js';
import { addSystemOptions, examples, outOption, quietOption } from '../options.js';
import { PipeClosed, withOutput } from '../output.js';

const MAX_AUDIT_GENERATORS = 1_000_000;

export function addVerifyCommand(program: Command, context: Context): void {
  addSystemOptions(program.command('verify'))
    .description('audit a class list, row by row; this does not prove that it is complete')
    .argument('<FILE>', 'a list in tsv, jsonl or csv; - is standard input')
    .addOption(outOption())
    .addOption(quietOption())
    .addHelpText(
      'after',
      examples(
        ['nrep verify --r 8 --n 3 classes.tsv', 'audit a saved list'],
        ['nrep --r 7 --n 3 --format jsonl | nrep verify --r 7 --n 3 -', 'audit a run'],
      ),
    )
    .action(async (path: string, options: SlaterSystem & { out?: string }) => {
      const { io } = context;
      validateSystem(options, MAX_AUDIT_GENERATORS);
      const { auditReport } = await import('../../formats/audit-report.js');
      const warn = (message: string): unknown => io.stderr.write(`nrep: warning: ${message}\n`);
      const source = { name: inputName(path), chunks: inputChunks(path, io), warn };
      try {
        await withOutput({ out: options.out }, io, async (write) => {
          const { passed, lines } = await auditReport(source, options);
          if (!passed) context.exitCode = ExitCode.no;
          await write(lines);
        });
      } catch (error) {
        // A closed pipe must not turn a failed audit into exit code 0.
        if (!(error instanceof PipeClosed)) throw error;
      }
    });
}
