// Makes build/nrep: this machine's Node with the whole program inside it.

import { execFileSync } from 'node:child_process';
import { mkdir, rename, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { basename, join, resolve } from 'node:path';
import { bundle } from './bundle.js';

const require = createRequire(import.meta.url);
// pkg's command line would download a Node; only this function can take the local one.
const { default: sea } = require('@yao-pkg/pkg/lib-es5/sea.js');

const PLATFORM = { darwin: 'macos', win32: 'win' }[process.platform] ?? process.platform;
const EXECUTABLE = PLATFORM === 'win' ? 'build/nrep.exe' : 'build/nrep';
const SCRATCH = resolve('build/package');

const script = join(SCRATCH, 'nrep.cjs');
const output = join(SCRATCH, basename(EXECUTABLE));

await mkdir(SCRATCH, { recursive: true });
try {
  await bundle({
    entryPoints: ['src/cli/main.ts'],
    outfile: script,
    alias: { highs: './scripts/embedded-highs.js', h5wasm: './scripts/embedded-h5wasm.js' },
    // `import()` does not work in a script that is loaded from a code cache.
    supported: { 'dynamic-import': false },
  });
  // pkg runs `npx postject` in its temporary folder, which finds ours only inside the project.
  process.env.TMPDIR = process.env.TEMP = SCRATCH;
  await sea(script, {
    useLocalNode: true,
    signature: true,
    targets: [{ nodeRange: process.version, platform: PLATFORM, arch: process.arch, output }],
    seaConfig: {
      useCodeCache: true,
      assets: {
        'highs.wasm': require.resolve('highs/runtime'),
        'h5wasm.cjs': resolve('dist/h5wasm.cjs'),
      },
    },
  });
  // Where postject fails, pkg says nothing and leaves a plain copy of Node.
  if (!execFileSync(output, ['--help'], { encoding: 'utf8' }).startsWith('Usage: nrep')) {
    throw new Error('postject did not put the program into the executable');
  }
  await rename(output, EXECUTABLE);
  console.log(`Made ${EXECUTABLE}`);
} finally {
  await rm(SCRATCH, { recursive: true, force: true });
}
