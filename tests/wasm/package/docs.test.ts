// Runs every example in the manual that is followed by its output.
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { root, run, runModule } from '../support/processes.ts';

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

test('the recipe for C++ builds with CMake', { timeout: 900_000 }, async () => {
  const block = (language) => blocksOf('recipes.md').find((found) => found.language === language);
  // The folder stays, so that a later run compiles only what has changed.
  const folder = join(root, 'build/recipe');
  mkdirSync(join(folder, 'linkcover'), { recursive: true });
  for (const name of ['CMakeLists.txt', 'core']) {
    const link = join(folder, 'linkcover', name);
    if (!existsSync(link)) symlinkSync(join('../../../..', name), link);
  }
  writeFileSync(join(folder, 'CMakeLists.txt'), block('cmake').code);
  writeFileSync(join(folder, 'main.cpp'), block('cpp').code);
  await run(folder, 'cmake', '-B', 'build');
  await run(folder, 'cmake', '--build', 'build', '--parallel', String(availableParallelism()));
  expect(await run(folder, join(folder, 'build/example'))).toBe(block('cpp').output);
});
