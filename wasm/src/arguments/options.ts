// Types only: the ranges of epsilon and p are the core's to check.
import type { Control, Settings } from '../engine/job.js';
import {
  invalid,
  mismatch,
  readBoolean,
  readChoice,
  readFields,
  readNumber,
  show,
} from './checks.js';
import { DEMAND_KEYS } from './demands.js';

const VERIFY_KEYS = ['p', 'metric', 'signal', 'onProgress'];
const SOLVE_KEYS = ['epsilon', 'method', 'partition', ...VERIFY_KEYS];
const PAIR_KEYS = ['dim', 'a', 'b'];
const KEYS = {
  solve: SOLVE_KEYS,
  nearestForeign: SOLVE_KEYS,
  verify: VERIFY_KEYS,
  link: [
    'epsilon',
    'method',
    ...VERIFY_KEYS,
    ...PAIR_KEYS,
    ...DEMAND_KEYS,
    'maxDistance',
    'partial',
  ],
  assign: [...SOLVE_KEYS, ...PAIR_KEYS, 'maxDistance', 'penalty'],
  transport: [...SOLVE_KEYS, ...PAIR_KEYS],
};

const METRICS = ['distance', 'squared', 'haversine'] as const;
const ONE_METHOD = ['auto'];
const BOTH_METHODS = ['auto', 'shifting'];

export type Caller = keyof typeof KEYS;
export type Fields = Record<string, unknown>;

interface ReadOptions {
  fields: Fields;
  settings: Settings;
  control: Control;
}

function readControl({ signal, onProgress }: Fields): Control {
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

export function readOptions(caller: Caller, options: unknown = {}): ReadOptions {
  const fields = readFields('options', options, KEYS[caller]);
  const defaultEpsilon = caller === 'nearestForeign' ? 0 : 0.01;
  const { epsilon = defaultEpsilon, p = 2, method = 'auto', partition = false } = fields;
  const { metric = 'distance' } = fields;
  const methods = caller === 'assign' || caller === 'transport' ? ONE_METHOD : BOTH_METHODS;
  const settings = {
    epsilon: readNumber('epsilon', epsilon),
    improve: fields.epsilon === undefined,
    p: readNumber('p', p),
    metric: readChoice('metric', metric, METRICS),
    shifting: readChoice('method', method, methods) === 'shifting',
    partition: readBoolean('partition', partition),
  };
  if (metric === 'haversine' && fields.p !== undefined) {
    throw invalid(`p is ${show(p)}, but metric "haversine" has no norm; leave p out`);
  }
  return { fields, settings, control: readControl(fields) };
}
