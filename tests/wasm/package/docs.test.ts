// Runs every example in the manual that is followed by its output.
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { makeProject, root, run, runModule } from '../support/processes.ts';

function blocksOf(page) {
  const text = readFileSync(join(root, 'docs', page), 'utf8');
  return [...text.matchAll(/^```(\w+)\n(.*?)^```/gms)].map(
    ({ 1: language, 2: code, index }, k, all) => ({
      heading: text
        .slice(0, index)
        .match(/^#+ .*/gm)
        .at(-1),
      language,
      code,
      output: all[k + 1]?.[1] === 'text' ? all[k + 1][2] : undefined,
    }),
  );
}

describe.each(['api.md', 'recipes.md'])('%s', (page) => {
  test.each(blocksOf(page).filter(({ language }) => language === 'js'))(
    '$heading',
    async ({ code, output }) => {
      expect(await runModule(inject('project'), code)).toBe(output);
    },
  );
});

describe('the recipe for C++', () => {
  const block = (language) => blocksOf('recipes.md').find((found) => found.language === language);
  function projectWith(script) {
    const folder = makeProject(inject('project'));
    writeFileSync(join(folder, 'CMakeLists.txt'), script);
    writeFileSync(join(folder, 'main.cpp'), block('cpp').code);
    return folder;
  }

  test('builds against the installed library', async () => {
    const folder = projectWith(block('cmake').code);
    const prefix = join(folder, 'prefix');
    await run(root, 'cmake', '--install', 'build/native', '--prefix', prefix);
    await run(folder, 'cmake', '-B', 'build', `-DCMAKE_PREFIX_PATH=${prefix}`);
    await run(folder, 'cmake', '--build', 'build');
    expect(await run(folder, join(folder, 'build/example'))).toBe(block('cpp').output);
  });

  test('finds the target and its header through add_subdirectory', async () => {
    const script = block('cmake').code.replace(/find_package.*/, 'add_subdirectory(linkcover)');
    const folder = projectWith(script);
    symlinkSync(root, join(folder, 'linkcover'));
    await run(folder, 'cmake', '-B', 'build', '-G', 'Unix Makefiles');
    expect(await run(folder, 'make', '-C', 'build', 'main.o')).toMatch('main.cpp.o');
  });
});
