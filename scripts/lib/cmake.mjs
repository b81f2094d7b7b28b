// The presets of CMakePresets.json, on all cores. Each builds in a folder of its name under build/.
import { availableParallelism } from 'node:os';
import { run, runAside } from './shell.mjs';

export const JOBS = String(availableParallelism());

/** @typedef {'native' | 'tidy' | 'wasm' | 'wasm-scalar'} Preset */

/**
 * @param {Preset} preset
 * @returns {string} its folder, from the root
 */
export function configure(preset) {
  const launcher = preset.startsWith('wasm') ? ['emcmake'] : [];
  runAside([...launcher, 'cmake', '--preset', preset, '--log-level=WARNING']);
  return `build/${preset}`;
}

/**
 * @param {Preset} preset
 * @param {string} target
 * @returns {string} its folder, from the root
 */
export function compile(preset, target = 'all') {
  const folder = configure(preset);
  runAside(['cmake', '--build', folder, '--target', target, '--parallel', JOBS]);
  return folder;
}

/**
 * @param {'quick' | 'core' | 'sanitize'} preset
 * @param {string} program the target that has its cases
 */
export function ctest(preset, program) {
  compile('native', program);
  run(['ctest', '--preset', preset, '--parallel', JOBS]);
}
