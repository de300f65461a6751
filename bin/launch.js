const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const PROGRAM = join(__dirname, '../dist/cli.cjs');

/** The program's bytecode, which the build saves. Another version of Node ignores it. */
const CODE_CACHE = join(__dirname, '../dist/cli.cache');

/** Starts the command line, and returns its script. Compiling that would take a third of a short run. */
function launch() {
  const source = `(function (require) {${readFileSync(PROGRAM, 'latin1')}\n})`;
  const script = new Script(source, { filename: PROGRAM, cachedData: readCache() });
  script.runInThisContext()(require);
  return script;
}

function readCache() {
  try {
    return readFileSync(CODE_CACHE);
  } catch {
    return undefined;
  }
}

module.exports = { launch, CODE_CACHE };
