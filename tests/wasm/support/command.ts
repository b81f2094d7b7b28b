import { spawn, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inject } from 'vitest';
import { makeProject } from './processes.ts';

/** The installed command, run in a new folder that holds these files. */
export function commandIn(files: Record<string, string | Uint8Array>) {
  const cwd = makeProject(inject('project'));
  const bin = join(inject('project'), 'node_modules/.bin/linkcover');
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const words = (args: string | string[]) => (Array.isArray(args) ? args : args.split(' '));
  const run = (args: string | string[], input?: string) =>
    spawnSync(bin, words(args), { cwd, input, encoding: 'utf8', maxBuffer: 2 ** 26 });
  return {
    cwd,
    bin,
    run,
    start: (args: string, env = {}) =>
      spawn(bin, words(args), { cwd, env: { ...process.env, ...env } }),
    /** The standard output of a run that must succeed. */
    output(args: string | string[], input?: string): string {
      const { status, stdout, stderr } = run(args, input);
      if (status !== 0) throw new Error(`status ${status}: ${stderr}`);
      return stdout;
    },
  };
}
