// Where the installed command writes, and how it ends when it is stopped.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { commandIn } from '../support/command.ts';

const SMALL = 'x\n0\n5\n';
const LINKS = 'from,to,length\n1,2,5\n';
/** Its rows fill a pipe many times over. */
const LONG = `x,color,note\n${Array.from({ length: 20_000 }, (_, at) => `${at},${at % 2},${'n'.repeat(100)}\n`).join('')}`;
const drafts = (folder: string) => readdirSync(folder).filter((name) => name.endsWith('.part'));

test('--out replaces a file through a link to it, and keeps its permissions', () => {
  const { cwd, output } = commandIn({ 'a.csv': SMALL, 'old.csv': 'old' });
  chmodSync(join(cwd, 'old.csv'), 0o640);
  symlinkSync('old.csv', join(cwd, 'link.csv'));
  expect(output('a.csv --out link.csv')).toBe('');
  expect(readFileSync(join(cwd, 'old.csv'), 'utf8')).toBe(LINKS);
  expect(statSync(join(cwd, 'old.csv')).mode & 0o777).toBe(0o640);
  expect(lstatSync(join(cwd, 'link.csv')).isSymbolicLink()).toBe(true);
  expect(drafts(cwd)).toEqual([]);
});

test('--out never overwrites an input, under any of its names', () => {
  const { cwd, bin, run } = commandIn({ 'a.csv': SMALL });
  symlinkSync('a.csv', join(cwd, 'soft.csv'));
  linkSync(join(cwd, 'a.csv'), join(cwd, 'hard.csv'));
  for (const name of ['a.csv', './a.csv', 'soft.csv', 'hard.csv']) {
    expect(run(`a.csv --out ${name}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('overwrite an input'),
    });
  }
  expect(() =>
    execFileSync('sh', ['-c', '"$0" - --out a.csv < a.csv', bin], { cwd, stdio: 'pipe' }),
  ).toThrow(/overwrite an input/);
  expect(readFileSync(join(cwd, 'a.csv'), 'utf8')).toBe(SMALL);
});

test('a run that fails leaves the old file, and a folder that is not there is told first', () => {
  const { cwd, run } = commandIn({ 'one.csv': 'x,color\n0,a\n1,a\n', 'old.csv': 'old' });
  expect(run('one.csv --out old.csv').status).toBe(1);
  expect(readFileSync(join(cwd, 'old.csv'), 'utf8')).toBe('old');
  expect(run('one.csv --out nowhere/new.csv')).toMatchObject({
    status: 2,
    stderr: 'linkcover: cannot write nowhere/new.csv: no such file or folder.\n',
  });
});

/** Stalls the command with its draft written, so that no signal has to win a race. */
const STALL = `
  import files from 'node:fs/promises';
  import { syncBuiltinESMExports } from 'node:module';
  files.rename = () => new Promise(() => setInterval(() => console.log('stalled'), 10));
  syncBuiltinESMExports();`;

test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])(
  '%s while writing ends it by that signal, and leaves the old file and no draft',
  async (signal) => {
    const { cwd, start } = commandIn({ 'a.csv': SMALL, 'old.csv': 'old', 'stall.mjs': STALL });
    const child = start('a.csv --out old.csv', { NODE_OPTIONS: '--import ./stall.mjs' });
    onTestFinished(() => child.kill('SIGKILL'));
    const closed = once(child, 'close');
    await Promise.race([once(child.stdout, 'data'), closed]);
    expect(drafts(cwd)).toHaveLength(1);
    child.kill(signal);
    expect(await closed).toEqual([null, signal]);
    expect(drafts(cwd)).toEqual([]);
    expect(readFileSync(join(cwd, 'old.csv'), 'utf8')).toBe('old');
  },
);

test('Ctrl+C ends it by that signal', async () => {
  const child = commandIn({ 'long.csv': LONG }).start('long.csv --format rows');
  // Nothing reads the rows, so that it cannot be done before the signal comes.
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
});

test('a closed pipe ends it quietly', async () => {
  const child = commandIn({ 'long.csv': LONG }).start('long.csv --format rows --quiet');
  const messages = child.stderr.toArray();
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(await messages).toEqual([]);
});
