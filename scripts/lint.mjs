// npm run lint [-- biome | types | format | tidy]
import { execFile, execFileSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { configure } from './lib/cmake.mjs';
import { fail, npmProgram, root, run } from './lib/shell.mjs';
import { filesIn } from './lib/stamp.mjs';
import { runSteps } from './lib/steps.mjs';
import { buildPackage } from './lib/targets.mjs';
import { NATIVE_TEST_TOOLS, WASM_TOOLS } from './lib/tools.mjs';

const cppFiles = ['core', 'wasm', 'tests']
  .flatMap(filesIn)
  .filter((file) => /\.[ch]pp$/.test(file));

/** The flags with which the host's clang-tidy reads code meant for Emscripten. */
function emscriptenFlags() {
  const sysroot = join(
    execFileSync('em-config', ['CACHE'], { encoding: 'utf8' }).trim(),
    'sysroot',
  );
  const headers = ['include/c++/v1', 'include/compat'].flatMap((folder) => [
    '-isystem',
    join(sysroot, folder),
  ]);
  return ['--target=wasm32-unknown-emscripten', `--sysroot=${sysroot}`, ...headers];
}

/**
 * @param {string} file
 * @param {string} nativeFolder
 */
function tidyArguments(file, nativeFolder) {
  if (file.startsWith('wasm/'))
    return [file, '--', '-std=c++20', '-Icore/include', ...emscriptenFlags()];
  return file.startsWith('tests/bench/') ? [file, '--', '-std=c++17'] : [file, '-p', nativeFolder];
}

async function tidy() {
  const nativeFolder = configure('native');
  const queue = cppFiles.filter((file) => file.endsWith('.cpp'));
  /** @type {string[]} */
  const faulty = [];
  const work = async () => {
    for (let file = queue.shift(); file; file = queue.shift()) {
      const args = ['--quiet', ...tidyArguments(file, nativeFolder)];
      try {
        await promisify(execFile)('clang-tidy', args, { cwd: root, maxBuffer: 2 ** 26 });
      } catch (error) {
        console.error(/** @type {{ stdout?: string }} */ (error).stdout || error);
        faulty.push(file);
      }
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (faulty.length) fail(`clang-tidy found faults in ${faulty.join(', ')}`);
}

await runSteps({
  biome: {
    tools: [],
    run: () => run([...npmProgram('@biomejs/biome', 'biome'), 'ci', '--error-on-warnings']),
  },
  types: {
    tools: WASM_TOOLS,
    async run() {
      await buildPackage(); // the demo imports its declarations
      for (const project of ['.', 'web'])
        run([...npmProgram('typescript', 'tsc'), '--noEmit', '-p', project]);
    },
  },
  format: {
    tools: ['clang-format'],
    run: () => run(['clang-format', '--dry-run', '--Werror', ...cppFiles]),
  },
  tidy: { tools: [...NATIVE_TEST_TOOLS, ...WASM_TOOLS, 'clang-tidy'], run: tidy },
});
