// Gets what a command lacks. It imports no npm package, since it runs before they are installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline/promises';
import { fail, root, runAside, say, which } from './shell.mjs';
import { tools } from './tools.mjs';

/** @import { System, Tool, ToolName } from './tools.mjs' */

const APT_INSTALL = 'apt-get install -y --no-install-recommends';

/** @type {Record<System, string>} */
const INSTALL_COMMANDS = {
  debian: `sudo apt-get update && sudo ${APT_INSTALL}`,
  ubuntu: `sudo apt-get update && sudo ${APT_INSTALL}`,
  fedora: 'sudo dnf install',
  arch: 'sudo pacman -S',
  brew: 'brew install',
};

/** @returns {System | undefined} */
function detectSystem() {
  if (which('apt-get')) {
    const release = existsSync('/etc/os-release') ? readFileSync('/etc/os-release', 'utf8') : '';
    return /^ID(_LIKE)?=.*ubuntu/m.test(release) ? 'ubuntu' : 'debian';
  }
  if (which('dnf')) return 'fedora';
  if (which('pacman')) return 'arch';
  return which('brew') || process.platform === 'darwin' ? 'brew' : undefined;
}

/**
 * @param {Tool} tool
 * @param {System | undefined} system
 */
function packageOf({ packages }, system) {
  return system === 'ubuntu' ? (packages.ubuntu ?? packages.debian) : system && packages[system];
}

/**
 * @param {ToolName[]} names
 * @param {System | undefined} system
 */
function packagesOf(names, system) {
  return [...new Set(names.flatMap((name) => packageOf(tools[name], system)?.match(/\S+/g) ?? []))];
}

/**
 * @param {ToolName[]} missing
 * @param {System | undefined} system
 */
function instructions(missing, system) {
  const packages = packagesOf(missing, system);
  return [
    `missing ${missing.join(', ')}. Install as follows, then run this command again:`,
    ...(system && packages.length ? [`${INSTALL_COMMANDS[system]} ${packages.join(' ')}`] : []),
    ...missing
      .filter((name) => !packageOf(tools[name], system))
      .map((name) => `${name}: see ${tools[name].home}`),
  ].join('\n  ');
}

/**
 * The prefix that runs a command as root, or nothing without the right or the consent.
 * @param {string[]} packages
 * @returns {Promise<string[] | undefined>}
 */
async function rootPrefix(packages) {
  if (process.getuid?.() === 0) return [];
  if (!process.stdin.isTTY || !process.stderr.isTTY || !which('sudo')) return undefined;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const question = `Install ${packages.join(', ')} with sudo apt-get? [y/N] `;
  const answer = await terminal.question(question).catch(() => 'no');
  terminal.close();
  return /^y(es)?$/i.test(answer.trim()) ? ['sudo'] : undefined;
}

/** @param {ToolName[]} names */
async function installTools(names) {
  const findMissing = () => [...new Set(names)].filter((name) => !tools[name].find());
  const missing = findMissing();
  if (!missing.length) return;

  const system = detectSystem();
  const packages = packagesOf(missing, system);
  const hasApt = system === 'debian' || system === 'ubuntu';
  const aptWillDo = hasApt && missing.every((name) => packageOf(tools[name], system));
  const prefix = aptWillDo ? await rootPrefix(packages) : undefined;
  if (!prefix) fail(instructions(missing, system));

  say(`installing ${packages.join(', ')} with apt-get`);
  const asRoot = [...prefix, 'env', 'DEBIAN_FRONTEND=noninteractive'];
  // One unreachable source fails the update, although the install may still work.
  const [program = '', ...args] = [...asRoot, 'apt-get', 'update'];
  spawnSync(program, args, { stdio: ['inherit', 2, 2] });
  runAside([...asRoot, ...APT_INSTALL.split(' '), ...packages]);
  if (findMissing().length) fail(`installed, but still not found: ${findMissing().join(', ')}`);
}

/** @param {string} path from the root */
function readJson(path) {
  const file = join(root, path);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

function installNpmPackages() {
  const locked = readJson('package-lock.json')?.packages;
  const isCurrent = Object.keys(readJson('package.json').devDependencies).every((name) => {
    const installed = readJson(`node_modules/${name}/package.json`);
    return installed && (!locked || installed.version === locked[`node_modules/${name}`]?.version);
  });
  if (isCurrent) return;
  say('installing npm packages');
  // Without --ignore-scripts, `prepare` would start this build a second time.
  const flags = '--ignore-scripts --include=dev --no-save --no-dry-run --no-audit --no-fund';
  runAside(['npm', 'install', ...flags.split(' ')]);
}

/**
 * Installs the npm packages and the given system tools, or ends with the command that would.
 * @param {ToolName[]} names
 */
export async function setUp(names) {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  // The range of `engines`: these can require an ES module, and have process.getBuiltinModule.
  if (!((major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22))
    fail(`Node 20.19 or a later 20, or 22.12 or later, is needed, and this is ${process.version}`);
  await installTools(names);
  installNpmPackages();
}
