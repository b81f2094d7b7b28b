// The system tools that the commands need: how to find each, and what each system calls it.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { which } from './shell.mjs';

/**
 * @typedef {'debian' | 'ubuntu' | 'fedora' | 'arch' | 'brew'} System
 * @typedef {object} Tool
 * @property {() => string | undefined} find its path, if it is installed
 * @property {Partial<Record<System, string>>} packages Ubuntu's is Debian's unless given; empty for none
 * @property {string} home where to get it on a system that has no package
 */

/** @param {...string} headers */
function findHeader(...headers) {
  const prefixes = process.env.CMAKE_PREFIX_PATH?.split(delimiter) ?? [];
  return [...prefixes, '/usr', '/usr/local', '/opt/homebrew']
    .flatMap((prefix) => headers.map((header) => join(prefix, 'include', header)))
    .find(existsSync);
}

/**
 * A snap cannot read the profiles and pages that the tests put in the temporary folder. Ubuntu's
 * browser packages hold only a short script that starts one.
 * @param {string} program
 */
function isSnap(program) {
  const file = realpathSync(program);
  const isScript = statSync(file).size < 10_000;
  return file.endsWith('/snap') || (isScript && readFileSync(file, 'utf8').includes('/snap/bin/'));
}

/**
 * @param {string[]} names on PATH
 * @param {string[]} paths within macOS's folder of applications
 */
function findBrowser(names, paths) {
  return [
    ...names.map((name) => which(name)),
    ...paths.map((path) => `/Applications/${path}`),
  ].find((program) => program && existsSync(program) && !isSnap(program));
}

/** @param {string} name of a program, which Homebrew's llvm leaves off PATH */
function findInLlvm(name) {
  const inHomebrew = ['/opt/homebrew', '/usr/local'].map((at) => `${at}/opt/llvm/bin/${name}`);
  return which(name) ?? inHomebrew.find(existsSync);
}

/**
 * A Python that has `modules`. The system's packages serve the system's own, which may not be the
 * first on PATH.
 * @param {...string} modules
 */
function findPython(...modules) {
  const probe =
    'import importlib.util, sys; sys.exit(not all(map(importlib.util.find_spec, sys.argv[1:])))';
  return [which('python3'), '/usr/bin/python3'].find(
    (python) => python && spawnSync(python, ['-c', probe, ...modules]).status === 0,
  );
}

/** @param {string} name */
const everywhere = (name) => ({ debian: name, fedora: name, arch: name, brew: name });

/** @satisfies {Record<string, Tool>} */
export const tools = {
  emscripten: {
    find: () => which('emcmake'),
    packages: { debian: 'emscripten', arch: 'emscripten', brew: 'emscripten' },
    home: 'https://emscripten.org/docs/getting_started/downloads.html',
  },
  cmake: { find: () => which('cmake'), packages: everywhere('cmake'), home: 'https://cmake.org' },
  make: {
    find: () => which('make'),
    packages: everywhere('make'),
    home: 'https://www.gnu.org/software/make',
  },
  git: { find: () => which('git'), packages: everywhere('git'), home: 'https://git-scm.com' },
  compiler: {
    find: () => which('c++', 'g++'),
    packages: { debian: 'g++', fedora: 'gcc-c++ libasan libubsan', arch: 'gcc', brew: 'gcc' },
    home: 'https://gcc.gnu.org',
  },
  catch2: {
    find: () => findHeader('catch2/catch.hpp', 'catch2/catch_all.hpp'),
    packages: { ...everywhere('catch2'), fedora: 'catch-devel' },
    home: 'https://github.com/catchorg/Catch2',
  },
  lemon: {
    find: () => findHeader('lemon/matching.h'),
    packages: { debian: 'liblemon-dev', fedora: 'coin-or-lemon-devel', arch: 'coin-or-lemon' },
    home: 'https://lemon.cs.elte.hu, or the conda-forge package lemon, and set CMAKE_PREFIX_PATH to where it is; `npm test -- quick` runs without it',
  },
  hera: {
    find: () => findHeader('hera/wasserstein/wasserstein_pure_geom.hpp'),
    packages: { debian: 'libhera-dev' },
    home: 'https://github.com/anigmetov/hera',
  },
  boost: {
    find: () => findHeader('boost/version.hpp'),
    packages: { ...everywhere('boost'), debian: 'libboost-dev', fedora: 'boost-devel' },
    home: 'https://www.boost.org',
  },
  scipy: {
    find: () => findPython('scipy'),
    packages: {
      debian: 'python3-scipy',
      fedora: 'python3-scipy',
      arch: 'python-scipy',
      brew: 'scipy',
    },
    home: 'https://scipy.org',
  },
  pot: {
    find: () => findPython('scipy', 'ot'),
    packages: { debian: 'python3-pot' },
    home: 'https://pythonot.github.io',
  },
  // The benchmark reads the samples in these two, which other builds of them download on demand.
  'python-samples': {
    find: () => findPython('skimage', 'statsmodels', 'PIL'),
    packages: { debian: 'python3-skimage python3-statsmodels' },
    home: 'https://scikit-image.org and https://www.statsmodels.org',
  },
  'fashion-mnist': {
    find: () => [process.env.FASHION_MNIST ?? '/usr/share/datasets/fashion-mnist'].find(existsSync),
    packages: { debian: 'dataset-fashion-mnist' },
    home: 'https://github.com/zalandoresearch/fashion-mnist, and set FASHION_MNIST to its files',
  },
  chromium: {
    find: () =>
      findBrowser(
        ['chromium', 'chromium-browser', 'google-chrome'],
        ['Google Chrome.app/Contents/MacOS/Google Chrome', 'Chromium.app/Contents/MacOS/Chromium'],
      ),
    packages: { ...everywhere('chromium'), ubuntu: '', brew: 'google-chrome' },
    home: 'https://www.google.com/chrome for its .deb or .rpm; a snap will not do',
  },
  firefox: {
    find: () => findBrowser(['firefox-esr', 'firefox'], ['Firefox.app/Contents/MacOS/firefox']),
    packages: { ...everywhere('firefox'), debian: 'firefox-esr', ubuntu: '' },
    home: 'https://support.mozilla.org/kb/install-firefox-linux for its .deb; a snap will not do',
  },
  'clang-format': {
    find: () => findInLlvm('clang-format'),
    packages: { ...everywhere('clang-format'), fedora: 'clang-tools-extra', arch: 'clang' },
    home: 'https://releases.llvm.org',
  },
  'clang-tidy': {
    find: () => findInLlvm('clang-tidy'),
    packages: { debian: 'clang-tidy', fedora: 'clang-tools-extra', arch: 'clang', brew: 'llvm' },
    home: 'https://releases.llvm.org',
  },
};

/** @typedef {keyof typeof tools} ToolName */

/** @type {ToolName[]} */
export const WASM_TOOLS = ['emscripten', 'cmake', 'make'];
/** @type {ToolName[]} */
export const NATIVE_TEST_TOOLS = ['compiler', 'cmake', 'make', 'catch2'];
