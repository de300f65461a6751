// Builds dist/. The WebAssembly and the worker threads' script are embedded as generated modules, so
// that the sources, the package and the single executable all load them in the same way.

import { isAscii } from 'node:buffer';
import { execFileSync } from 'node:child_process';
import { mkdir, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { bundle } from './bundle.js';

/** Every run needs the first, and `require` cannot load the others. */
const BUNDLED = ['commander', 'chalk', 'ora'];

const { version, dependencies } = JSON.parse(await readFile('package.json', 'utf8'));

await mkdir('src/generated', { recursive: true });
await embed('version', 'VERSION', version);
await embed('kernel', 'KERNEL_BASE64', await compile('kernel', 'index.ts', 'minimal'));
await embed('sieve', 'SIEVE_BASE64', await compile('checker', 'sieve.ts', 'stub'));
await embed('worker', 'WORKER_SCRIPT', await bundleWorker('src/runs/thread-main.ts'));

await rm('dist', { recursive: true, force: true });
await bundle({
  entryPoints: ['src/index.ts'],
  outdir: 'dist',
  format: 'esm',
  packages: 'external',
});
await bundleHdf5();
// One CommonJS file starts fastest. The modules and libraries behind an `await import` are still
// evaluated only when they are asked for, but by `require`: a script from a code cache has no `import()`.
await bundle({
  entryPoints: ['src/cli/main.ts'],
  outfile: 'dist/cli.cjs',
  // bin/launch.js lends the program its own `require`.
  alias: { h5wasm: '../dist/h5wasm.cjs' },
  external: [
    ...Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
    '../dist/h5wasm.cjs',
  ],
  supported: { 'dynamic-import': false },
  minifyWhitespace: true,
});
if (!isAscii(await readFile('dist/cli.cjs'))) throw new Error('bin/launch.js reads only ASCII');
// A smaller hull would set a flag of V8, and the cache would then suit no process as it starts.
execFileSync(process.execPath, [
  'scripts/save-code-cache.cjs',
  ...'--r 8 --n 3 --threads 1 --quiet'.split(' '),
]);
await writeFile('dist/nrep.1', execFileSync(process.execPath, ['bin/nrep.js', 'manual']));

/** The AssemblyScript of a folder of src, in base 64. That is most of a build, so it is kept. */
async function compile(name, entry, runtime) {
  const [folder, binary] = [`src/${name}/assembly`, `build/${name}.wasm`];
  if (await isStale(binary, folder)) {
    const { default: asc } = await import('assemblyscript/asc');
    const { error, stderr } = await asc.main([
      `${folder}/${entry}`,
      ...['--outFile', binary],
      ...['--runtime', runtime, '--enable', 'simd', '-O3', '--noAssert', '--importMemory'],
      // Function names cost nothing at run time, and make profiles readable.
      '--debug',
    ]);
    if (error) throw new Error(stderr.toString());
  }
  return readFile(binary, 'base64');
}

async function isStale(binary, folder) {
  const changedAt = async (path) => (await stat(path)).mtimeMs;
  const sources = (await readdir(folder)).map((name) => `${folder}/${name}`);
  const changes = await Promise.all(
    [...sources, 'scripts/build.js', 'package-lock.json'].map(changedAt),
  );
  return Math.max(...changes) >= (await changedAt(binary).catch(() => 0));
}

/** Its package is an ES module, and most of it is other builds. Its 4 MB would slow every start. */
async function bundleHdf5() {
  const licence = await readFile('node_modules/h5wasm/LICENSE.txt', 'utf8');
  await bundle({
    stdin: { contents: "export { ready } from 'h5wasm';", resolveDir: '.' },
    outfile: 'dist/h5wasm.cjs',
    charset: 'utf8',
    minifyWhitespace: true,
    // What it would print on failing, it also throws.
    banner: { js: `/*\n${licence}*/\nconst console = { log() {}, warn() {}, error() {} };` },
    define: { 'import.meta.url': '""' },
  });
}

async function bundleWorker(entryPoint) {
  // A worker is handed the compiled kernel, so its script needs no copy of the bytes.
  const withoutKernelBytes = {
    name: 'without-kernel-bytes',
    setup: (bundler) =>
      bundler.onLoad({ filter: /generated.kernel\.ts$/ }, () => ({
        contents: "export const KERNEL_BASE64 = '';",
      })),
  };
  const { outputFiles } = await bundle({
    entryPoints: [entryPoint],
    plugins: [withoutKernelBytes],
    minify: true,
    write: false,
  });
  return outputFiles[0].text;
}

async function embed(module, name, text) {
  const source = `export const ${name}: string = ${JSON.stringify(text)};\n`;
  await writeFile(`src/generated/${module}.ts`, source);
}
