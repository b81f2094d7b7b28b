// The TypeScript is in layers, and none imports one above it. docs/contributing.md has the map.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

/** From the bottom. Each is a folder or a file. */
const IO = [
  'wasm/io/globals',
  'wasm/io/wording',
  'wasm/io/settings',
  'wasm/io/table',
  'wasm/io/points',
  'wasm/io/read',
  'wasm/io/solve',
  'wasm/io/export',
  'wasm/io/saved',
  'wasm/io/writers',
  'wasm/io/open-files',
];
const WEB = ['gallery', 'canvas', 'snippet', 'state', 'ui', 'main'].map(
  (name) => `web/src/${name}`,
);
/** What shares no stack knows nothing of each other, but for the package's public entries. */
const STACKS = [['wasm/src'], [...IO, 'wasm/cli'], [...IO, ...WEB]];

const isIn = (layer: string, path: string) =>
  `${path.replace(/\.\w+$/, '')}/`.startsWith(`${layer}/`);

function mayImport(file: string, name: string) {
  if (name.startsWith('node:')) return isIn('wasm/cli', file) || isIn('wasm/src', file);
  // The library has no dependencies, but for what its build generates.
  if (!name.startsWith('.')) return !isIn('wasm/src', file) || name.includes(':');
  const target = posix.join(posix.dirname(file), name);
  return STACKS.some((stack) => {
    const [own, other] = [file, target].map((path) =>
      stack.findIndex((layer) => isIn(layer, path)),
    );
    return other >= 0 && other <= own;
  });
}

const root = new URL('..', import.meta.url);

function importsOf(file: string) {
  const text = readFileSync(new URL(file, root), 'utf8');
  return Array.from(
    text.matchAll(/(?:\bfrom |\bimport[ (]|new URL\()'([^']+)'/g),
    ([, name]) => name,
  );
}

test('no file imports a layer above its own', () => {
  const imports = ['wasm', 'web/src']
    .flatMap((folder) =>
      readdirSync(new URL(folder, root), { recursive: true }).map((name) => `${folder}/${name}`),
    )
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => importsOf(file).map((name) => [file, name]));
  expect(imports.length).toBeGreaterThan(500);
  expect(imports.filter(([file, name]) => !mayImport(file, name))).toEqual([]);
});

test.each([
  ['wasm/io/table/table.ts', '../points/dataset'],
  ['wasm/io/read/decode.ts', 'node:zlib'],
  ['wasm/io/writers.ts', '../cli/output'],
  ['wasm/io/unlisted/file.ts', '../wording'],
  ['wasm/cli/main.ts', '../../web/src/state/store'],
  ['wasm/src/index.ts', '../io/wording.js'],
  ['wasm/src/index.ts', 'papaparse'],
  ['web/src/state/store.ts', '../ui/dom'],
  ['web/src/state/store.ts', '../../../wasm/src/worker/messages'],
  ['web/src/main.ts', '../../wasm/cli/flags'],
])('%s may not import %s', (file, name) => {
  expect(mayImport(file, name)).toBe(false);
});
