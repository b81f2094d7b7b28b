import { execFile } from 'node:child_process';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const root = fileURLToPath(new URL('../../..', import.meta.url));

/** Without the settings that `npm test` and Vitest pass down, a child acts as in a user's shell. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|VITEST|NODE_ENV$)/.test(name),
  ),
);

/** The standard output of a program that must succeed. */
export async function run(cwd, program, ...args) {
  try {
    return (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

export function runModule(cwd, source, ...flags) {
  return run(cwd, process.execPath, ...flags, '--input-type=module', '--eval', source);
}

/** An empty project outside the checkout. */
export function makeProject(parent = tmpdir()) {
  const folder = mkdtempSync(join(parent, 'linkcover-'));
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  return folder;
}
