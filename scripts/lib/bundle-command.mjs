// Turns wasm/cli into the package's `bin`, with the licences of what it bundles.
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { root } from './shell.mjs';

/** @param {string} name of an installed package */
function licenseOf(name) {
  const folder = join(root, 'node_modules', name);
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} has no licence file.`);
  return `## ${name}\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`;
}

/**
 * The solver stays outside: the command imports the package that it is part of.
 * @param {string} outdir from the root
 */
export async function bundleCommand(outdir) {
  const outfile = join(root, outdir, 'linkcover.js');
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: ['wasm/cli/main.ts'],
    outfile,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    mainFields: ['browser', 'module', 'main'], // these builds do without `require`
    external: ['linkcover'],
    banner: { js: '#!/usr/bin/env node' },
    legalComments: 'none',
    metafile: true,
  });
  chmodSync(outfile, 0o755);
  const bundled = Object.keys(metafile.inputs).flatMap(
    (path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? [],
  );
  const licenses = [...new Set(bundled)].sort().map(licenseOf);
  writeFileSync(
    join(root, outdir, 'licenses.md'),
    ['# Bundled in the command\n', ...licenses].join('\n'),
  );
}
