#!/usr/bin/env node
// The package.json beside this file makes it CommonJS, which spares starting the ES module loader.
require('./launch.js').launch();
