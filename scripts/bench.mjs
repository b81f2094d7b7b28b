// npm run bench [-- [--quick] [section ...]]
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from './lib/cmake.mjs';
import { setUp } from './lib/setup.mjs';
import { root, run } from './lib/shell.mjs';
import { whenChanged } from './lib/stamp.mjs';
import { buildPackage, PACKAGE_INPUTS } from './lib/targets.mjs';
import { tools, WASM_TOOLS } from './lib/tools.mjs';

function buildLemonPeer() {
  const source = 'tests/bench/solvers/lemon_cover.cpp';
  const output = 'build/native-bench/lemon_cover';
  return whenChanged({ name: 'lemon', inputs: [source], output }, () => {
    const prefix = join(tools.lemon.find() ?? '', '../../..');
    const flags = ['-O3', '-std=c++17', `-I${prefix}/include`, `-L${prefix}/lib`];
    mkdirSync(join(root, output, '..'), { recursive: true });
    run([tools.compiler.find() ?? '', ...flags, source, '-llemon', '-o', output]);
  });
}

function buildScalarPackage() {
  const output = 'build/dist-scalar';
  return whenChanged({ name: 'scalar', inputs: PACKAGE_INPUTS, output }, async () => {
    const { bundle } = await import('./lib/bundle.mjs');
    await bundle(compile('wasm-scalar'), output);
  });
}

const args = process.argv.slice(2);
await setUp([...WASM_TOOLS, 'compiler', 'lemon']);
await buildPackage();
await buildLemonPeer();
if (args.includes('simd') || args.every((arg) => arg.startsWith('-'))) await buildScalarPackage();
run([process.execPath, 'tests/bench/run.mjs', ...args]);
