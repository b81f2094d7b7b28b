// The two things that the project builds.
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from './cmake.mjs';
import { npmProgram, root, runAside } from './shell.mjs';
import { whenChanged } from './stamp.mjs';

const PACKAGE_INPUTS = [
  'core',
  'wasm/src',
  'wasm/bindings.cpp',
  'wasm/small_blocks.cpp',
  'wasm/CMakeLists.txt',
  'scripts/lib',
  'CMakeLists.txt',
  'CMakePresets.json',
  'package-lock.json',
];

/** The library is built aside, so that a change to the command does not pack the wasm again. */
const LIBRARY = 'build/library';
const COMMAND_INPUTS = ['wasm/cli', 'wasm/io', 'scripts/lib', 'package-lock.json'];

/** The modules that a user's compiler can reach. */
const PUBLIC_MODULES = ['index', 'worker', 'functions', 'types', 'errors', 'whiten'];

/** Writes each declaration twice, for `import` and for `require`. */
function copyDeclarations() {
  for (const name of PUBLIC_MODULES) {
    const text = readFileSync(join(root, `build/types/${name}.d.ts`), 'utf8');
    writeFileSync(join(root, LIBRARY, `${name}.d.ts`), text);
    writeFileSync(join(root, LIBRARY, `${name}.d.cts`), text.replaceAll(".js';", ".cjs';"));
  }
}

/**
 * Make compares only the sources' dates, so it would keep the objects of another compiler.
 * @param {'wasm' | 'wasm-scalar'} preset
 * @param {string} output from the root
 * @param {(wasmFolder: string) => Promise<void>} finish
 */
export function whenCoreChanged(preset, output, finish) {
  const compiler = execFileSync('emcc', ['-dumpversion'], { encoding: 'utf8' });
  return whenChanged({ name: preset, inputs: PACKAGE_INPUTS, output, compiler }, async () => {
    await whenChanged({ name: `${preset}-compiler`, inputs: [], compiler }, () =>
      rmSync(join(root, 'build', preset), { recursive: true, force: true }),
    );
    await finish(compile(preset));
  });
}

function buildLibrary() {
  return whenCoreChanged('wasm', LIBRARY, async (wasmFolder) => {
    runAside([...npmProgram('typescript', 'tsc'), '-p', 'wasm']);
    // Imported late, since esbuild may have been installed a moment ago.
    const { bundle } = await import('./bundle.mjs');
    rmSync(join(root, LIBRARY), { recursive: true, force: true });
    await bundle(wasmFolder, LIBRARY);
    copyDeclarations();
  });
}

export async function buildPackage() {
  await buildLibrary();
  const inputs = [LIBRARY, ...COMMAND_INPUTS];
  await whenChanged({ name: 'package', inputs, output: 'dist' }, async () => {
    const { bundleCommand } = await import('./bundle-command.mjs');
    rmSync(join(root, 'dist'), { recursive: true, force: true });
    cpSync(join(root, LIBRARY), join(root, 'dist'), { recursive: true });
    await bundleCommand('dist/command');
  });
}

export async function buildSite() {
  await buildPackage();
  const inputs = [
    'web',
    'wasm/io',
    'scripts/lib',
    'dist',
    'docs',
    'README.md',
    'package-lock.json',
  ];
  await whenChanged({ name: 'site', inputs, output: 'web/dist' }, () =>
    runAside([...npmProgram('vite'), 'build', 'web']),
  );
}
