// npm start [-- options of `vite preview`, such as --port 8080]
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setUp } from './lib/setup.mjs';
import { npmProgram, root } from './lib/shell.mjs';
import { buildSite } from './lib/targets.mjs';
import { WASM_TOOLS } from './lib/tools.mjs';

await setUp(WASM_TOOLS);
await buildSite();

// Vite runs in this process, so that no server outlives the command.
const [node = '', vite = ''] = npmProgram('vite');
process.argv = [node, vite, 'preview', join(root, 'web'), ...process.argv.slice(2)];
await import(pathToFileURL(vite).href);
