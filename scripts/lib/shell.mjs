// Running other programs from the repository's root.
import { spawnSync } from 'node:child_process';
import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** @param {string} message */
export function say(message) {
  console.error(`linkcover: ${message}`);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  say(message);
  process.exit(1);
}

/**
 * The path of the first of `names` that is a program on PATH.
 * @param {...string} names
 * @returns {string | undefined}
 */
export function which(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => {
      try {
        accessSync(path, constants.X_OK);
        return statSync(path).isFile();
      } catch {
        return false;
      }
    });
}

/**
 * Runs a program, and ends this one if it fails.
 * @param {string[]} command
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run([program = '', ...args], options = {}) {
  const { status, signal, error } = spawnSync(program, args, {
    cwd: root,
    stdio: 'inherit',
    ...options,
  });
  if (status !== 0)
    fail(
      `${[program, ...args].join(' ')} failed: ${error?.message ?? signal ?? `status ${status}`}`,
    );
}

/**
 * Like `run`, with all output on standard error, because `npm pack` prints its result on
 * standard output while it builds.
 * @param {string[]} command
 */
export function runAside(command) {
  run(command, { stdio: ['inherit', 2, 2] });
}

/**
 * The command for a program of an npm package, under the Node that runs this script.
 * @param {string} name the package
 * @param {string} [program]
 * @returns {string[]}
 */
export function npmProgram(name, program = name) {
  const folder = join(root, 'node_modules', name);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return [process.execPath, join(folder, typeof bin === 'string' ? bin : bin[program])];
}
