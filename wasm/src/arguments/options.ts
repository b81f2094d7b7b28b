// Types only: the ranges of epsilon and p are the core's to check.
import type { Control, SolveJob } from '../engine/job.js';
import { mismatch, readFields, readNumber } from './checks.js';
import { DEMAND_KEYS } from './demands.js';

const VERIFY_KEYS = ['p', 'signal', 'onProgress'];
const SOLVE_KEYS = ['epsilon', 'method', 'partition', ...VERIFY_KEYS];
const KEYS = {
  solve: SOLVE_KEYS,
  nearestForeign: SOLVE_KEYS,
  verify: VERIFY_KEYS,
  link: ['dim', 'epsilon', 'method', ...VERIFY_KEYS, ...DEMAND_KEYS, 'a', 'b'],
};

export interface ReadOptions {
  fields: Record<string, unknown>;
  settings: Omit<SolveJob, 'kind' | 'input'>;
  control: Control;
}

function readControl({ signal, onProgress }: Record<string, unknown>): Control {
  // By its method, not its class: a signal may come from another frame.
  if (
    signal !== undefined &&
    typeof (signal as AbortSignal | null)?.throwIfAborted !== 'function'
  ) {
    throw mismatch('signal', signal, 'an AbortSignal');
  }
  if (onProgress !== undefined && typeof onProgress !== 'function') {
    throw mismatch('onProgress', onProgress, 'a function');
  }
  return { signal, onProgress } as Control;
}

export function readOptions(caller: keyof typeof KEYS, options: unknown = {}): ReadOptions {
  const fields = readFields('options', options, KEYS[caller]);
  const defaultEpsilon = caller === 'nearestForeign' ? 0 : 0.01;
  const { epsilon = defaultEpsilon, p = 2, method = 'auto', partition = false } = fields;
  if (method !== 'auto' && method !== 'shifting') {
    throw mismatch('method', method, '"auto" or "shifting"');
  }
  if (typeof partition !== 'boolean') throw mismatch('partition', partition, 'true or false');
  const settings = {
    epsilon: readNumber('epsilon', epsilon),
    p: readNumber('p', p),
    shifting: method === 'shifting',
    partition,
  };
  return { fields, settings, control: readControl(fields) };
}
