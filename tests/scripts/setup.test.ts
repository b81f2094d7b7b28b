// How the commands get a missing tool, on a PATH that holds nothing but stand-ins.
import { spawnSync } from 'node:child_process';
import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { which } from '../../scripts/lib/shell.mjs';
import { makeProject } from '../wasm/support/processes.ts';

/** @param programs the body of each shell script on PATH */
function setUpWith(programs, uid, needed = ['emscripten', 'cmake', 'make']) {
  const folder = makeProject();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, body] of Object.entries(programs)) {
    writeFileSync(join(folder, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  }
  for (const name of ['env', 'cp']) symlinkSync(which(name), join(folder, name));
  const source = `
    import { setUp } from '${new URL('../../scripts/lib/setup.mjs', import.meta.url)}';
    process.getuid = () => ${uid};
    await setUp(${JSON.stringify(needed)});`;
  const options = { env: { PATH: folder }, encoding: 'utf8' };
  return spawnSync(process.execPath, ['--input-type=module', '--eval', source], options);
}

const LOUD = 'echo "ran with $*"';

test('with every tool present, nothing runs', () => {
  expect(setUpWith({ 'apt-get': LOUD, emcmake: '', cmake: '', make: '' }, 0)).toMatchObject({
    status: 0,
    stderr: '',
  });
});

test('root gets just the missing tools from apt-get', () => {
  const installs = `${LOUD}; cp "$PATH/make" "$PATH/cmake"; cp "$PATH/make" "$PATH/emcmake"`;
  const { status, stderr } = setUpWith({ 'apt-get': installs, make: '' }, 0);
  expect(stderr).toMatch(/ran with update\nran with install .* emscripten cmake\n$/);
  expect(status).toBe(0);
});

test('an install that brings nothing is an error', () => {
  expect(setUpWith({ 'apt-get': '', cmake: '', make: '' }, 0)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching('still not found: emscripten'),
  });
});

test.each([
  ['apt-get', /sudo apt-get install .* emscripten cmake\n/],
  ['pacman', /sudo pacman -S emscripten cmake\n/],
  ['brew', /brew install emscripten cmake\n/],
  ['dnf', /sudo dnf install cmake\n.*emscripten.org/],
])('without a terminal, a user of %s is told the command', (manager, command) => {
  const { status, stderr } = setUpWith({ [manager]: LOUD, sudo: LOUD, make: '' }, 1000);
  expect(stderr).toMatch(command);
  expect(stderr).not.toMatch('ran with');
  expect(status).toBe(1);
});

test.skipIf(process.platform === 'darwin')('a script that starts a snap is no browser', () => {
  expect(setUpWith({ firefox: '' }, 1000, ['firefox']).status).toBe(0);
  const { status, stderr } = setUpWith({ firefox: 'exec /snap/bin/firefox' }, 1000, ['firefox']);
  expect(stderr).toMatch('a snap will not do');
  expect(status).toBe(1);
});
