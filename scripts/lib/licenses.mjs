import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './shell.mjs';

/** @param {string} name of an installed package */
function licenseOf(name) {
  const folder = join(root, 'node_modules', name);
  const read = (/** @type {string} */ file) => readFileSync(join(folder, file), 'utf8').trim();
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  // A package without a licence file still names its licence.
  const text = file ? read(file) : JSON.parse(read('package.json')).license;
  if (!text) throw new Error(`${name} has no licence.`);
  return `## ${name}\n\n${text}\n`;
}

/**
 * The licences of the packages that went into a bundle, in Markdown.
 * @param {string} bundle what to call it
 * @param {string[]} paths of its files
 */
export function licensesOf(bundle, paths) {
  const names = paths.flatMap((path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []);
  return [`# Bundled in ${bundle}\n`, ...[...new Set(names)].sort().map(licenseOf)].join('\n');
}
