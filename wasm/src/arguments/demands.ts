// Penalties and degree bounds. Their values are checked here, although the core checks them too,
// because only this side knows the names that `link` gives them.
import type { PackedDemands } from '../engine/job.js';
import { culprit, invalid, isList, mismatch, readListOfPoints } from './checks.js';
import type { PointSet } from './points.js';

type Owner = Pick<PointSet, 'name' | 'count'>;
type Key = keyof PackedDemands;

export const DEMAND_KEYS: readonly Key[] = ['penalty', 'minDegree', 'maxDegree'];

const RULES: Record<Key, { fallback: number; expected: string; allows(value: number): boolean }> = {
  penalty: {
    fallback: Infinity,
    expected: 'a number from 0 to Infinity',
    allows: (value) => value >= 0,
  },
  minDegree: {
    fallback: 1,
    expected: 'a whole number from 0',
    allows: (value) => value >= 0 && Number.isInteger(value),
  },
  maxDegree: {
    fallback: Infinity,
    expected: 'a whole number from 0, or Infinity',
    allows: (value) => value >= 0 && Math.floor(value) === value,
  },
};

function packDemand(key: Key, name: string, given: unknown, owner: Owner): Float64Array {
  if (given === undefined) return new Float64Array(0);
  const { allows, expected } = RULES[key];
  const list = isList(given) ? readListOfPoints(name, given, owner.count) : [given];
  const values = new Float64Array(list.length);
  for (let i = 0; i < values.length; i++) {
    const value = list[i];
    if (typeof value !== 'number' || !allows(value)) {
      if (list !== given) throw mismatch(name, value, expected);
      throw mismatch(`${name}[${i}]`, value, expected, culprit(owner.name, i));
    }
    values[i] = value;
  }
  return values;
}

function valueAt(demands: PackedDemands, key: Key, point: number): number {
  const values = demands[key];
  return values[values.length > 1 ? point : 0] ?? RULES[key].fallback;
}

/** The links that `minDegree` asks of `count` points and that `edges` do not make. */
export function countMissing(demands: PackedDemands, count: number, edges: Uint32Array): number {
  const degrees = new Uint32Array(count);
  for (const point of edges) degrees[point] = (degrees[point] as number) + 1;
  return degrees.reduce(
    (sum, degree, point) => sum + Math.max(0, valueAt(demands, 'minDegree', point) - degree),
    0,
  );
}

/** The demands of one set. `nameOf` says what the caller named each setting. */
export function packDemands(
  fields: Record<string, unknown>,
  owner: Owner,
  nameOf: (key: Key) => string = (key) => key,
): PackedDemands {
  const pack = (key: Key): Float64Array => packDemand(key, nameOf(key), fields[key], owner);
  const demands = {
    penalty: pack('penalty'),
    minDegree: pack('minDegree'),
    maxDegree: pack('maxDegree'),
  };
  const describe = (key: Key, point: number): string =>
    `${nameOf(key)}${isList(fields[key]) ? `[${point}]` : ''} is ${valueAt(demands, key, point)}` +
    (fields[key] === undefined ? ' by default' : '');
  const distinct = Math.min(
    owner.count,
    Math.max(demands.minDegree.length, demands.maxDegree.length),
  );
  for (let i = 0; i < distinct; i++) {
    if (valueAt(demands, 'minDegree', i) > valueAt(demands, 'maxDegree', i)) {
      throw invalid(
        `the bounds cross: ${describe('minDegree', i)}, and ${describe('maxDegree', i)}`,
        isList(fields.minDegree) || isList(fields.maxDegree) ? culprit(owner.name, i) : undefined,
      );
    }
  }
  return demands;
}

/** The demands of two sets, the second following the first at `split`. */
export function joinDemands(
  a: PackedDemands,
  b: PackedDemands,
  split: number,
  count: number,
): PackedDemands {
  const join = (key: Key): Float64Array => {
    // A setting that neither set has stays absent: degree bounds change the certificate's form.
    if (a[key].length + b[key].length === 0) return new Float64Array(0);
    const joined = new Float64Array(count);
    for (const [demands, part] of [
      [a, joined.subarray(0, split)],
      [b, joined.subarray(split)],
    ] as const) {
      if (demands[key].length > 1) part.set(demands[key]);
      else part.fill(valueAt(demands, key, 0));
    }
    return joined;
  };
  return { penalty: join('penalty'), minDegree: join('minDegree'), maxDegree: join('maxDegree') };
}
