// Mistakes that commander would let through, and that would silently give another answer.

import { statSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../errors.js';
import { stagingPath } from './output/names.js';
import { followLinks } from './paths.js';

/** The options of the main job mean nothing to a command, so they must not come before one. */
export function refuseEarlyOptions(program: Command, command: Command): void {
  const early = program.options.find(
    (option) => program.getOptionValueSource(option.attributeName()) === 'cli',
  );
  if (early) {
    throw new InputError(`put ${early.long} after the command: nrep ${command.name()} [options]`);
  }
}

export function refuseOverwritingInput(command: Command): void {
  const { out, symmetry } = command.opts<{ out?: string; symmetry?: string }>();
  if (out === undefined || out === '-') return;
  const inputs = [...command.args, symmetry].map(identify).filter((input) => input !== undefined);
  const clash = overwrittenBy(out).find((path) => inputs.includes(identify(path) ?? ''));
  if (clash) {
    throw new InputError(`${clash} is an input of this command; choose another file for --out`);
  }
}

function overwrittenBy(out: string): string[] {
  try {
    return [out, stagingPath(followLinks(out).path)];
  } catch {
    return [out];
  }
}

/** Equal for two names of one regular file. A path that cannot be read is reported elsewhere. */
function identify(path: string | undefined): string | undefined {
  if (path === undefined || path === '-') return undefined;
  try {
    const stats = statSync(path, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}
