import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundle } from '../scripts/bundle.js';
import { scratchFolder } from './processes.js';
import { readText, timeProcess } from './timing.js';

/** Runs a script of this folder that imports the engine's sources. Returns its JSON, and the `run`. */
export async function runScript(name, args, limit) {
  const folder = scratchFolder();
  const outfile = join(folder, 'script.cjs');
  await bundle({ entryPoints: [fileURLToPath(new URL(name, import.meta.url))], outfile });
  const run = await timeProcess([process.execPath, outfile, ...args], { folder, limit });
  if (run.isCutOff) throw new Error('it needs a higher --limit');
  return { ...JSON.parse(readText(folder, 'stdout')), run };
}
