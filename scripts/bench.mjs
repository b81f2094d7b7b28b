// npm run bench [-- [--quick] [section ...]]
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from './lib/cmake.mjs';
import { setUp } from './lib/setup.mjs';
import { root, run } from './lib/shell.mjs';
import { whenChanged } from './lib/stamp.mjs';
import { buildPackage, whenCoreChanged } from './lib/targets.mjs';
import { NATIVE_TEST_TOOLS, tools, WASM_TOOLS } from './lib/tools.mjs';

/**
 * What sections need besides the package and LEMON.
 * @type {Record<string, import('./lib/tools.mjs').ToolName[]>}
 */
const EXTRA_TOOLS = {
  peers: ['scipy'],
  real: ['scipy', 'python-samples', 'fashion-mnist'],
  limits: ['python-samples', 'fashion-mnist'],
  assign: ['scipy', 'hera', 'boost', 'python-samples', 'fashion-mnist'],
  transport: ['pot', 'python-samples', 'fashion-mnist'],
};

function writeRealSets() {
  const [script, output] = ['tests/bench/real_sets.py', 'build/real-sets'];
  return whenChanged({ name: 'real-sets', inputs: [script], output }, () => {
    mkdirSync(join(root, output), { recursive: true });
    run([
      tools['python-samples'].find() ?? '',
      script,
      tools['fashion-mnist'].find() ?? '',
      output,
    ]);
  });
}

function buildScalarPackage() {
  const output = 'build/dist-scalar';
  return whenCoreChanged('wasm-scalar', output, async (wasmFolder) => {
    const { bundle } = await import('./lib/bundle.mjs');
    await bundle(wasmFolder, output);
  });
}

const args = process.argv.slice(2);
/** @param {string} section */
const wants = (section) => args.includes(section) || args.every((arg) => arg.startsWith('-'));
const extras = Object.entries(EXTRA_TOOLS).flatMap(([name, needs]) => (wants(name) ? needs : []));
await setUp([...WASM_TOOLS, ...NATIVE_TEST_TOOLS, 'lemon', ...extras]);
await buildPackage();
compile('native', 'lemon_peer');
if (extras.includes('hera')) compile('native', 'hera_peer');
if (extras.includes('python-samples')) await writeRealSets();
if (wants('work')) compile('native', 'shifting_work');
if (wants('simd')) await buildScalarPackage();
run([process.execPath, 'tests/bench/run.mjs', ...args]);
