// Penalties and degree bounds. Their values are checked here, although the core checks them too,
// because only this side knows the names that `link` gives them.
import type { Demand } from '../engine/job.js';
import { culprit, invalid, isList, mismatch, readListOfPoints } from './checks.js';
import type { PointSet } from './points.js';

export const DEMAND_KEYS = ['penalty', 'minDegree', 'maxDegree'] as const;

type Key = (typeof DEMAND_KEYS)[number];
export type Demands = Record<Key, Demand>;
export type GivenDemands = Partial<Record<Key, unknown>>;

interface Rule {
  key: Key;
  fallback: number;
  expected: string;
  allows(value: number): boolean;
}

const PENALTY: Rule = {
  key: 'penalty',
  fallback: Infinity,
  expected: 'a number from 0 to Infinity',
  allows: (value) => value >= 0,
};
const MIN_DEGREE: Rule = {
  key: 'minDegree',
  fallback: 1,
  expected: 'a whole number from 0',
  allows: (value) => value >= 0 && Number.isInteger(value),
};
const MAX_DEGREE: Rule = {
  key: 'maxDegree',
  fallback: Infinity,
  expected: 'a whole number from 0, or Infinity',
  allows: (value) => value >= 0 && Math.floor(value) === value,
};

function nameOf({ key }: Rule, set: PointSet, own: GivenDemands): string {
  return own[key] === undefined || set.name === 'points' ? key : `${set.name}.${key}`;
}

function packList(rule: Rule, name: string, given: unknown, set: PointSet): Float64Array {
  const list = readListOfPoints(name, given, set.count);
  const values = new Float64Array(list.length);
  for (let i = 0; i < values.length; i++) {
    const value = list[i];
    if (typeof value !== 'number' || !rule.allows(value)) {
      throw mismatch(`${name}[${i}]`, value, rule.expected, culprit(set.name, i));
    }
    values[i] = value;
  }
  return values;
}

function packDemand(rule: Rule, given: unknown, set: PointSet, own: GivenDemands): Demand {
  if (given === undefined || (typeof given === 'number' && rule.allows(given))) return given;
  if (isList(given)) return packList(rule, nameOf(rule, set, own), given, set);
  throw mismatch(nameOf(rule, set, own), given, rule.expected);
}

function valueAt(rule: Rule, demand: Demand, point: number): number {
  return (typeof demand === 'object' ? demand[point] : demand) ?? rule.fallback;
}

function requireUncrossed(demands: Demands, set: PointSet, own: GivenDemands): void {
  const { minDegree, maxDegree } = demands;
  const differ = typeof minDegree === 'object' || typeof maxDegree === 'object';
  for (let i = 0; i < (differ ? set.count : Math.min(set.count, 1)); i++) {
    if (valueAt(MIN_DEGREE, minDegree, i) <= valueAt(MAX_DEGREE, maxDegree, i)) continue;
    const [least, most] = [MIN_DEGREE, MAX_DEGREE].map((rule) => {
      const demand = demands[rule.key];
      const entry = nameOf(rule, set, own) + (typeof demand === 'object' ? `[${i}]` : '');
      return `${entry} is ${valueAt(rule, demand, i)}${demand === undefined ? ' by default' : ''}`;
    });
    const at = differ ? culprit(set.name, i) : undefined;
    throw invalid(`the bounds cross: ${least}, and ${most}`, at);
  }
}

const either = (own: unknown, shared: unknown): unknown => (own === undefined ? shared : own);

/** The demands of one set: its `own`, completed by those that it shares with another. */
export function packDemands(set: PointSet, own: GivenDemands, shared: GivenDemands): Demands {
  const demands = {
    penalty: packDemand(PENALTY, either(own.penalty, shared.penalty), set, own),
    minDegree: packDemand(MIN_DEGREE, either(own.minDegree, shared.minDegree), set, own),
    maxDegree: packDemand(MAX_DEGREE, either(own.maxDegree, shared.maxDegree), set, own),
  };
  requireUncrossed(demands, set, own);
  return demands;
}

// A setting that neither set has stays absent: degree bounds change the certificate's form.
function join({ fallback }: Rule, a: Demand, b: Demand, split: number, count: number): Demand {
  if (a === b) return a;
  const joined = new Float64Array(count);
  if (typeof a === 'object') joined.set(a);
  else joined.fill(a ?? fallback, 0, split);
  if (typeof b === 'object') joined.set(b, split);
  else joined.fill(b ?? fallback, split);
  return joined;
}

/** The demands of two sets, the second following the first at `split`. */
export function joinDemands(a: Demands, b: Demands, split: number, count: number): Demands {
  return {
    penalty: join(PENALTY, a.penalty, b.penalty, split, count),
    minDegree: join(MIN_DEGREE, a.minDegree, b.minDegree, split, count),
    maxDegree: join(MAX_DEGREE, a.maxDegree, b.maxDegree, split, count),
  };
}
