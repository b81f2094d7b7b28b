// npm run bench [-- [against COMMIT] [--quick] [section ...]]
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from './lib/cmake.mjs';
import { setUp } from './lib/setup.mjs';
import { fail, root, run } from './lib/shell.mjs';
import { whenChanged } from './lib/stamp.mjs';
import { buildPackage, whenCoreChanged } from './lib/targets.mjs';
import { NATIVE_TEST_TOOLS, tools, WASM_TOOLS } from './lib/tools.mjs';

/**
 * What sections need besides the package and LEMON.
 * @type {Record<string, import('./lib/tools.mjs').ToolName[]>}
 */
const EXTRA_TOOLS = {
  speed: ['chromium', 'firefox'],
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

/**
 * Builds a commit's package with that commit's own scripts.
 * @param {string} commit
 * @returns {string} its folder
 */
function buildCommit(commit) {
  const revision = ['rev-parse', '--quiet', '--verify', `${commit}^{commit}`];
  const hash = spawnSync('git', revision, { cwd: root, encoding: 'utf8' }).stdout.trim();
  if (!hash) fail(`"${commit}" is no commit; use: npm run bench -- against COMMIT`);
  const cwd = join(root, 'build/commits', hash);
  if (!existsSync(cwd)) run(['git', 'clone', '--quiet', '--shared', '--no-checkout', root, cwd]);
  run(['git', 'checkout', '--quiet', '--force', hash], { cwd });
  run([process.execPath, 'scripts/build.mjs', 'package'], { cwd });
  return join(cwd, 'dist');
}

/** @param {string[]} args */
async function compare([commit = '', ...args]) {
  await setUp([...WASM_TOOLS, 'git', 'python-samples', 'fashion-mnist']);
  const earlier = buildCommit(commit);
  await buildPackage();
  await writeRealSets();
  run([process.execPath, 'tests/bench/against.mjs', earlier, ...args]);
}

/** @param {string[]} args */
async function measure(args) {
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
}

const args = process.argv.slice(2);
await (args[0] === 'against' ? compare(args.slice(1)) : measure(args));
