// npm run lint [-- biome | types | format | tidy]
import { execFileSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import { configure, JOBS } from './lib/cmake.mjs';
import { npmProgram, run } from './lib/shell.mjs';
import { filesIn } from './lib/stamp.mjs';
import { runSteps } from './lib/steps.mjs';
import { buildPackage } from './lib/targets.mjs';
import { NATIVE_TEST_TOOLS, tools, WASM_TOOLS } from './lib/tools.mjs';

const files = ['core', 'wasm', 'web', 'tests'].flatMap(filesIn);
const typeScriptProjects = ['.', ...files.filter((file) => file.endsWith('/tsconfig.json'))];

/** The flags with which the host's clang-tidy reads code meant for Emscripten. */
function emscriptenFlags() {
  const cache = execFileSync('em-config', ['CACHE'], { encoding: 'utf8' }).trim();
  const sysroot = join(cache, 'sysroot');
  const headers = ['c++/v1', 'compat'].map((folder) => `-isystem${sysroot}/include/${folder}`);
  return ['--target=wasm32-unknown-emscripten', `--sysroot=${sysroot}`, ...headers];
}

function tidy() {
  const program = tools['clang-tidy'].find() ?? '';
  const onAllCores = [join(dirname(program), 'run-clang-tidy'), '-clang-tidy-binary', program];
  run([...onAllCores, '-quiet', '-j', JOBS, '-p', configure('tidy'), '^(?!.*/build/tidy/)']);
  const flags = ['-std=c++20', '-Icore/include', '-Icore/src'];
  run([program, '--quiet', 'tests/core/lemon/absent.cpp', '--', ...flags, '-Itests/core']);
  run([
    program,
    '--quiet',
    'wasm/bindings.cpp',
    'wasm/small_blocks.cpp',
    '--',
    ...flags,
    ...emscriptenFlags(),
  ]);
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
      for (const project of typeScriptProjects) {
        const noOutput = ['--noEmit', '--emitDeclarationOnly', 'false'];
        run([...npmProgram('typescript', 'tsc'), ...noOutput, '-p', project]);
      }
    },
  },
  format: {
    tools: ['clang-format'],
    run() {
      const sources = files.filter((file) => /\.[ch]pp$/.test(file));
      run([tools['clang-format'].find() ?? '', '--dry-run', '--Werror', ...sources]);
    },
  },
  tidy: { tools: [...NATIVE_TEST_TOOLS, ...WASM_TOOLS, 'lemon', 'clang-tidy'], run: tidy },
});
