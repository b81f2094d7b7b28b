import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { makeProject, root, run, runModule } from '../../support/processes.ts';

test('an install from a git URL builds the package', { timeout: 1_800_000 }, async () => {
  const project = makeProject();
  onTestFinished(() => rmSync(project, { recursive: true, force: true }));
  // A repository of the files as they are now, committed or not.
  const repository = makeProject(project);
  const skipped = ['.git', 'node_modules', 'build', 'dist'];
  cpSync(root, repository, {
    recursive: true,
    filter: (path) => !skipped.includes(basename(path)),
  });
  const git = (...args) =>
    run(
      repository,
      'git',
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.invalid',
      '-c',
      'commit.gpgsign=false',
      ...args,
    );
  await git('init');
  await git('add', '.');
  await git('commit', '--no-verify', '--message', 'Snapshot');

  const app = makeProject(project);
  await run(
    app,
    'npm',
    'install',
    '--prefer-offline',
    '--no-audit',
    '--allow-git=root',
    `git+${pathToFileURL(repository)}`,
  );
  expect(readFileSync(join(app, 'node_modules/linkcover/dist/functions.d.ts'), 'utf8')).toMatch(
    'solve',
  );
  const source = `import { solve } from 'linkcover';
    console.log(String((await solve({ points: [[0, 0], [3, 4]] })).cost));`;
  expect(await runModule(app, source)).toBe('5\n');
  writeFileSync(join(app, 'a.csv'), 'x\n0\n5\n');
  const command = join(app, 'node_modules/.bin/linkcover');
  expect(await run(app, command, 'a.csv')).toBe('from,to,length\n1,2,5\n');
});
