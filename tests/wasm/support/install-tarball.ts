// Once for all tests: packs the package and installs it in a project outside the checkout.
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { makeProject, root, run } from './processes.ts';

export default async function setup({ provide }) {
  const project = makeProject();
  await run(root, 'npm', 'pack', '--ignore-scripts', '--pack-destination', project);
  const tarball = join(
    project,
    readdirSync(project).find((name) => name.endsWith('.tgz')),
  );
  await run(project, 'npm', 'install', '--offline', '--no-audit', '--no-fund', tarball);
  provide('project', project);
  provide('tarball', tarball);
  return () => rmSync(project, { recursive: true, force: true });
}
