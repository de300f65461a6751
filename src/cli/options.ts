import { InvalidArgumentError, Option, type Command } from 'commander';

/** Adds --r, --n and --bosons, which parse to a `SlaterSystem`. */
export function addSystemOptions(command: Command): Command {
  return command
    .addOption(orbitalsOption().makeOptionMandatory())
    .addOption(particlesOption().makeOptionMandatory())
    .addOption(bosonsOption());
}

export function orbitalsOption(): Option {
  return new Option('-r, --r <R>', 'number of orbitals').argParser(parseInteger);
}

export function particlesOption(): Option {
  return new Option('-n, --n <N>', 'number of particles').argParser(parseInteger);
}

export function bosonsOption(): Option {
  return new Option('--bosons', 'bosons instead of fermions');
}

export function outOption(): Option {
  return new Option('-o, --out <FILE>', 'write to FILE instead of standard output');
}

export function quietOption(): Option {
  return new Option('-q, --quiet', 'print no progress and no summary');
}

export function timeLimitOption(): Option {
  return new Option('--time-limit <SECONDS>', 'stop after this long, with exit code 3').argParser(
    (text) => {
      const seconds = Number(text);
      if (seconds > 0 && Number.isFinite(seconds)) return seconds;
      throw new InvalidArgumentError('Expected a positive number of seconds.');
    },
  );
}

export function parseInteger(text: string): number {
  if (!/^[+-]?\d+$/.test(text)) throw new InvalidArgumentError('Expected an integer.');
  return Number(text);
}

/** The closing part of a help page: each example is a command line and what it does. */
export function examples(...entries: [command: string, purpose: string][]): string {
  const blocks = entries.map(([command, purpose]) => `  # ${purpose}\n  ${command}`);
  return `\nExamples:\n${blocks.join('\n\n')}`;
}
