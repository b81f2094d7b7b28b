// Skips a build whose inputs and outputs are as it left them.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './shell.mjs';

/**
 * The files at or under a path from the root, without nested build output.
 * @param {string} path
 * @returns {string[]}
 */
export function filesIn(path) {
  const stats = statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [path] : [];
  return readdirSync(join(root, path))
    .filter((name) => name !== 'dist' && name !== 'node_modules')
    .sort()
    .flatMap((name) => filesIn(join(path, name)));
}

/** @param {string[]} paths */
function digest(paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(filesIn))
    hash.update(file).update(readFileSync(join(root, file)));
  return hash.digest('hex');
}

/**
 * @param {{ name: string, inputs: string[], output?: string, compiler?: string }} target
 * @param {() => unknown} build
 */
export async function whenChanged({ name, inputs, output, compiler = '' }, build) {
  const stamp = join(root, 'build', `${name}.stamp`);
  const sources = compiler + digest(inputs);
  const state = () => sources + digest(output ? [output] : []);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === state()) return;
  await build();
  mkdirSync(join(root, 'build'), { recursive: true });
  writeFileSync(stamp, state());
}
