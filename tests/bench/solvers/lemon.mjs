import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const program = fileURLToPath(new URL('../../../build/native-bench/lemon_cover', import.meta.url));

export function prepare({ points, colors, dim }, { limit }) {
  const arrays = [Int32Array.of(colors.length, dim), points, colors];
  const input = Buffer.concat(arrays.map((array) => Buffer.from(array.buffer)));
  return () => {
    const { stdout, stderr, status, error } = spawnSync(program, { input, timeout: limit * 1000 });
    if (error?.code === 'ETIMEDOUT') return { failure: `over ${limit} s` };
    if (status !== 0) throw error ?? new Error(`lemon_cover failed: ${stderr}`);
    return JSON.parse(stdout);
  };
}
