// Runs the command line on its arguments, and saves the bytecode of all the functions that it used.

const { writeFileSync } = require('node:fs');
const { CODE_CACHE, launch } = require('../bin/launch.js');

const script = launch();
process.on('exit', () => writeFileSync(CODE_CACHE, script.createCachedData()));
