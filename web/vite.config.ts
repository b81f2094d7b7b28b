import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'vite';
import { licensesOf } from '../scripts/lib/licenses.mjs';
import { manual } from './manual/plugin.ts';

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
const examples = readdirSync(pathOf('examples'), { withFileTypes: true }).filter((entry) =>
  entry.isDirectory(),
);

// Vite's own list of licences leaves out the worker, the font and the data.
// read-excel-file has a copy of saxen among its own files.
const bundled = ['node_modules/saxen'];
const noteBundled = (): Plugin => ({
  name: 'note-bundled',
  generateBundle(_options, bundle) {
    for (const file of Object.values(bundle))
      bundled.push(...(file.type === 'chunk' ? file.moduleIds : file.originalFileNames));
  },
});
const writeLicenses: Plugin = {
  name: 'write-licenses',
  generateBundle() {
    const source = licensesOf('this site', bundled);
    this.emitFile({ type: 'asset', fileName: 'licenses.md', source });
  },
};

export default defineConfig({
  // Relative URLs let the site live under any path.
  base: './',
  resolve: {
    // The package's `exports` hides its data files.
    alias: {
      'vega-datasets/data': pathOf('../node_modules/vega-datasets/data'),
    },
  },
  plugins: [noteBundled(), writeLicenses, manual],
  worker: { format: 'es', plugins: () => [noteBundled()] },
  build: {
    target: 'es2022',
    assetsInlineLimit: 0,
    rolldownOptions: {
      input: ['.', ...examples.map(({ name }) => `examples/${name}`)].map((folder) =>
        pathOf(`${folder}/index.html`),
      ),
    },
    // The solver's WebAssembly is part of the script.
    chunkSizeWarningLimit: 1500,
  },
});
