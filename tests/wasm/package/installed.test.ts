// The package as users get it.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import ts from 'typescript';
import { describe, expect, inject, test } from 'vitest';
import { npmProgram } from '../../../scripts/lib/shell.mjs';
import { root, run, runModule } from '../support/processes.ts';

const project = inject('project');
const installed = join(project, 'node_modules/linkcover');
const PRINT_COST =
  'solve({ points: [[0, 0], [3, 4]] }).then(({ cost }) => console.log(String(cost)));';

// Each of these also shows that an idle worker lets Node exit.
describe.each(['linkcover', 'linkcover/worker'])('%s in Node', (entry) => {
  test('solves by import', async () => {
    expect(await runModule(project, `import { solve } from '${entry}'; ${PRINT_COST}`)).toBe('5\n');
  });

  test('unpacks itself without zlib and fromBase64, as in an older browser', async () => {
    const source = `
      import { solve } from '${entry}';
      const builtin = process.getBuiltinModule;
      process.getBuiltinModule = (name) => (name === 'zlib' ? undefined : builtin(name));
      delete Uint8Array.fromBase64;
      ${PRINT_COST}`;
    expect(await runModule(project, source)).toBe('5\n');
  });

  test('solves by require', async () => {
    const source = `const { solve } = require('${entry}'); ${PRINT_COST}`;
    expect(await run(project, process.execPath, '--input-type=commonjs', '--eval', source)).toBe(
      '5\n',
    );
  });

  test('prints an uncaught error in a few lines', async () => {
    const source = `import { solve } from '${entry}'; await solve({ points: [[0]] });`;
    const { message } = await runModule(project, source).catch((error) => error);
    expect(message).toMatch('NO_COVER');
    expect(message.length).toBeLessThan(4000);
  });

  test('does no work and touches no DOM on import', async () => {
    const source = `
      const touched = [];
      for (const name of ['window', 'document', 'self', 'navigator', 'location', 'Worker', 'WebAssembly', 'atob', 'fetch']) {
        Object.defineProperty(globalThis, name, { get: () => void touched.push(name) });
      }
      await import('${entry}');
      console.log(JSON.stringify(touched));`;
    expect(await runModule(project, source)).toBe('[]\n');
  });

  test('exports the public names and no others', async () => {
    const names = await runModule(
      project,
      `console.log(Object.keys(await import('${entry}')).join(' '))`,
    );
    expect(names).toBe(
      `CoverError assign link ${entry === 'linkcover' ? 'load ' : ''}nearestForeign solve transport verify verifyAssign verifyLink verifyTransport whiten\n`,
    );
  });
});

describe('the tarball', () => {
  test('holds only what users need', () => {
    const files = readdirSync(installed, { recursive: true });
    const needed =
      /^(package\.json|README\.md|LICENSE|docs(\/[\w-]+\.md)?|dist(\/\w+\.(c?js|d\.c?ts))?|dist\/command(\/linkcover\.js|\/licenses\.md)?)$/;
    expect(files.filter((file) => !needed.test(file))).toEqual([]);
    expect(readdirSync(join(project, 'node_modules')).filter((name) => name[0] !== '.')).toEqual([
      'linkcover',
    ]);
  });

  test('holds every page that its pages link to', () => {
    const pages = readdirSync(installed, { recursive: true }).filter((file) =>
      file.endsWith('.md'),
    );
    const linked = pages.flatMap((page) =>
      [...readFileSync(join(installed, page), 'utf8').matchAll(/\]\(([\w./-]+\.md)/g)].map(
        ([, target]) => join(page, '..', target),
      ),
    );
    expect(linked).toContain('docs/api.md');
    expect(linked.filter((page) => !pages.includes(page))).toEqual([]);
  });

  test('passes publint', async () => {
    expect(await run(root, ...npmProgram('publint'), '--strict', inject('tarball'))).not.toMatch(
      /Errors|Warnings/,
    );
  });

  test('passes arethetypeswrong', async () => {
    expect(
      await run(root, ...npmProgram('@arethetypeswrong/cli', 'attw'), inject('tarball')),
    ).toMatch(/No problems found/);
  });

  test.each(['index', 'worker'])('documents every export of %s.d.ts', (name) => {
    const file = join(installed, `dist/${name}.d.ts`);
    const program = ts.createProgram([file], {
      module: ts.ModuleKind.NodeNext,
      strict: true,
      types: [],
    });
    expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);
    const checker = program.getTypeChecker();
    const symbols = checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map((symbol) =>
        symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
      );
    expect(symbols.map(({ name }) => name)).toEqual(expect.arrayContaining(['solve', 'Cover']));
    expect(
      symbols
        .filter((symbol) => !symbol.getDocumentationComment(checker).length)
        .map(({ name }) => name),
    ).toEqual([]);
  });

  test('has a main entry of at most 200 kB gzipped, with its WebAssembly', async () => {
    const { outputFiles } = await build({
      entryPoints: [join(installed, 'dist/index.js')],
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
    });
    expect(gzipSync(outputFiles[0].contents).length).toBeLessThanOrEqual(200_000);
  });
});
