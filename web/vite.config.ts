import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses let the site live under any path.
  base: './',
  resolve: {
    // The package's `exports` hides its data files.
    alias: {
      'vega-datasets/data': fileURLToPath(
        new URL('../node_modules/vega-datasets/data', import.meta.url),
      ),
    },
  },
  worker: { format: 'es' },
  build: {
    target: 'es2022',
    assetsInlineLimit: 0,
    // The solver's WebAssembly is part of the script.
    chunkSizeWarningLimit: 1500,
    license: { fileName: 'licenses.md' },
  },
});
