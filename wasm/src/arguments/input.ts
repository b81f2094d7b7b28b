import type { PackedDemands, PackedInput } from '../engine/job.js';
import { readFields, readNumber } from './checks.js';
import { packColors } from './colors.js';
import { DEMAND_KEYS, joinDemands, packDemands } from './demands.js';
import { measurePoints, type PointSet, packPoints } from './points.js';

const INPUT_KEYS = ['points', 'dim', 'colors', ...DEMAND_KEYS];

export function packInput(input: unknown): PackedInput {
  const fields = readFields('input', input, INPUT_KEYS);
  const set = measurePoints('points', fields.points, fields.dim);
  return {
    ...packPoints(set),
    colors: packColors(fields.colors, set.count),
    ...packDemands(fields, set.count),
  };
}

/** One set's own settings, completed by those given for both. */
function packSide(options: Record<string, unknown>, { name, count }: PointSet): PackedDemands {
  const given = options[name];
  const own = given === undefined ? {} : readFields(`options.${name}`, given, DEMAND_KEYS);
  const fields: Record<string, unknown> = {};
  for (const key of DEMAND_KEYS) {
    const shared = options[key] === undefined ? undefined : readNumber(key, options[key]);
    fields[key] = own[key] === undefined ? shared : own[key];
  }
  return packDemands(fields, count, (key) => (own[key] === undefined ? key : `${name}.${key}`));
}

/** Two sets as one input of two colours, in which `b` starts at point `split`. */
export function packPair(
  a: unknown,
  b: unknown,
  options: Record<string, unknown>,
): { input: PackedInput; split: number } {
  const first = measurePoints('a', a, options.dim);
  const second = measurePoints('b', b, options.dim);
  const split = first.count;
  const count = split + second.count;
  const input = {
    ...packPoints(first, second),
    colors: new Int32Array(count).fill(1, split),
    ...joinDemands(packSide(options, first), packSide(options, second), split, count),
  };
  return { input, split };
}
