// Turns wasm/src and Emscripten's output into the package's JavaScript.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, transform } from 'esbuild';
import { packBinary } from './pack-binary.mjs';
import { root } from './shell.mjs';

const ENTRIES = ['index', 'worker'];
/** Node prints the whole line of an uncaught error, which must not be the one with the binary. */
const LINE_LIMIT = 500;

/**
 * Supplies the modules that wasm/src/generated.d.ts declares.
 * @param {Record<string, string>} modules
 * @returns {import('esbuild').Plugin}
 */
function generated(modules) {
  return {
    name: 'generated',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^generated:/ }, ({ path }) => ({
        path: path.replace('generated:', ''),
        namespace: 'generated',
      }));
      onLoad({ filter: /./, namespace: 'generated' }, ({ path }) => ({
        contents: modules[path] ?? '',
      }));
    },
  };
}

/**
 * Gives each entry its own copy of functions.ts, which takes `perform` from that entry's module.
 * @type {import('esbuild').Plugin}
 */
const functionsOfEachEntry = {
  name: 'functions-of-each-entry',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\.\/functions\.js$/ }, ({ importer, resolveDir }) => ({
      path: join(resolveDir, 'functions.ts'),
      suffix: importer.endsWith('worker.ts') ? '?worker/queue' : '?engine/here',
    }));
    onLoad({ filter: /functions\.ts$/ }, ({ path, suffix }) => ({
      contents: readFileSync(path, 'utf8').replace('generated:perform', `./${suffix.slice(1)}.js`),
      loader: 'ts',
    }));
  },
};

/**
 * Emscripten's script as an ES module, without its search for its own address: it loads no file,
 * and importing it must not touch the DOM.
 * @param {string} file
 */
async function readGlue(file) {
  const absent = ['document', 'globalThis.document', 'module', 'exports', 'define'];
  const { code } = await transform(`${readFileSync(file, 'utf8')}\nexport default Module;`, {
    define: Object.fromEntries(absent.map((name) => [name, 'undefined'])),
    logLevel: 'error',
  });
  return code;
}

/**
 * Both entries share one chunk, and so one copy of the binary and one CoverError class.
 * @param {string} wasmFolder CMake's folder, from the root
 * @param {string} outdir from the root
 */
export async function bundle(wasmFolder, outdir) {
  const compiled = join(root, wasmFolder, 'wasm/linkcover');
  const glue = await readGlue(`${compiled}.js`);
  // Minified here, because webpack's minifier turns the raw glue into invalid JavaScript.
  /** @satisfies {import('esbuild').BuildOptions} */
  const common = { absWorkingDir: root, bundle: true, minify: true, target: 'es2022' };
  const { outputFiles } = await build({
    ...common,
    entryPoints: ['wasm/src/worker/thread.ts'],
    format: 'iife',
    write: false,
    plugins: [generated({ glue })],
  });
  const thread = `export default ${JSON.stringify(outputFiles[0]?.text)};`;
  await build({
    ...common,
    entryPoints: ENTRIES.map((entry) => `wasm/src/${entry}.ts`),
    format: 'esm',
    splitting: true,
    lineLimit: LINE_LIMIT,
    chunkNames: 'shared',
    outdir,
    plugins: [
      functionsOfEachEntry,
      generated({ glue, thread, binary: await packBinary(`${compiled}.wasm`) }),
    ],
  });
  for (const entry of ENTRIES) {
    writeFileSync(
      join(root, outdir, `${entry}.cjs`),
      `module.exports = require('./${entry}.js');\n`,
    );
  }
}
