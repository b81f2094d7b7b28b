// Turns wasm/cli into the package's `bin`, with the licences of what it bundles.
import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { licensesOf } from './licenses.mjs';
import { root } from './shell.mjs';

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
  // read-excel-file has a copy of saxen among its own files.
  const licenses = licensesOf('the command', [
    ...Object.keys(metafile.inputs),
    'node_modules/saxen',
  ]);
  writeFileSync(join(root, outdir, 'licenses.md'), licenses);
}
