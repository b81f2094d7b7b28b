// Peers that are programs of their own. Each reads ../binary.mjs's form and prints a line of JSON.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { tools } from '../../../scripts/lib/tools.mjs';
import { toBinary } from '../binary.mjs';

const ONE_THREAD = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
/** A matrix of doubles past this size is not tried. */
const MOST_MATRIX_BYTES = 2e9;

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

function program([command, ...args], input, limit, timeout) {
  const options = { input: toBinary(input), env: ONE_THREAD, timeout };
  const run = () => {
    const { stdout, stderr, status, signal, error } = spawnSync(command, args, options);
    if (error?.code === 'ETIMEDOUT' || signal === 'SIGALRM') return { failure: `over ${limit} s` };
    if (status !== 0) throw error ?? new Error(`${command} failed: ${stderr}`);
    return JSON.parse(stdout);
  };
  return Object.assign(run, { keepsOwnLimit: true });
}

export function nativePeer(name, input, { limit }) {
  return program(
    [pathOf(`../../../build/native/tests/bench/${name}_peer`)],
    input,
    limit,
    limit * 1000,
  );
}

/** Python sets an alarm itself, so that its imports do not count against the limit. */
export function densePeer(tool, input, { job = 'cover', options, limit }) {
  const { colors } = input;
  if (colors.some((color) => color > 1)) return () => ({ failure: 'two colours only' });
  const ones = colors.reduce((sum, color) => sum + color, 0);
  const bytes = 8 * ones * (colors.length - ones);
  if (bytes > MOST_MATRIX_BYTES) return () => ({ failure: `needs ${Math.round(bytes / 1e9)} GB` });
  const args = [pathOf('dense.py'), job, options?.metric ?? 'distance', String(limit)];
  return program([tools[tool].find(), ...args], input, limit);
}
