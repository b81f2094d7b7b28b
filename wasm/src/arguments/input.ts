// The input of each function: one coloured set, two sets to link, or two sets with masses.
import type { PackedInput } from '../engine/job.js';
import type { Metric } from '../types.js';
import { invalid, mismatch, readBoolean, readFields, readNumber, show } from './checks.js';
import {
  DEMAND_KEYS,
  type Demands,
  type GivenDemands,
  joinDemands,
  packDemands,
} from './demands.js';
import { packLabels } from './labels.js';
import { packMass } from './masses.js';
import type { Fields } from './options.js';
import { requirePlaces } from './places.js';
import { measurePoints, type PointSet, packPoints } from './points.js';

const INPUT_KEYS = ['points', 'dim', 'colors', ...DEMAND_KEYS, 'strata', 'maxDistance', 'partial'];
const LINK_KEYS = [...DEMAND_KEYS, 'strata'];
const ASSIGN_KEYS = ['penalty', 'strata'];
const MASS_KEYS = ['mass'];
const NOTHING: Fields = {};

/** The points, with every setting at its default. */
function packSets(sets: PointSet[], metric: Metric): PackedInput {
  const { points, borrowed, dim } = packPoints(sets);
  if (metric === 'haversine') requirePlaces(sets, points);
  return {
    points,
    borrowed,
    dim: metric === 'haversine' ? 2 : dim, // which no points at all do not tell
    sizeOfA: sets[0]?.count ?? 0,
    colors: undefined,
    strata: undefined,
    penalty: undefined,
    minDegree: undefined,
    maxDegree: undefined,
    maxDistance: Infinity,
    partial: false,
    massOfA: undefined,
    massOfB: undefined,
  };
}

function setDemands(input: PackedInput, { penalty, minDegree, maxDegree }: Demands): void {
  input.penalty = penalty;
  input.minDegree = minDegree;
  input.maxDegree = maxDegree;
}

function readMaxDistance({ maxDistance = Infinity }: Fields): number {
  if (typeof maxDistance === 'number' && maxDistance >= 0) return maxDistance;
  throw mismatch('maxDistance', maxDistance, 'a number from 0 to Infinity');
}

/** `a` and `b` are the settings of each of two sets. */
function readPartial({ partial = false, penalty }: Fields, a = NOTHING, b = NOTHING): boolean {
  if (!readBoolean('partial', partial)) return false;
  const penalties = { penalty, 'a.penalty': a.penalty, 'b.penalty': b.penalty };
  for (const [name, given] of Object.entries(penalties)) {
    if (given === undefined) continue;
    throw invalid(
      `partial is true, and ${name} is ${show(given)}; give one of them, since each decides ` +
        'which links to go without',
    );
  }
  return true;
}

export function packInput(given: unknown, metric: Metric): PackedInput {
  const fields = readFields('input', given, INPUT_KEYS);
  const set = measurePoints('points', fields.points, fields.dim);
  const input = packSets([set], metric);
  if (fields.colors !== undefined)
    input.colors = packLabels([{ name: 'colors', set, given: fields.colors }]);
  if (fields.strata !== undefined)
    input.strata = packLabels([{ name: 'strata', set, given: fields.strata }]);
  setDemands(input, packDemands(set, fields, NOTHING));
  input.maxDistance = readMaxDistance(fields);
  input.partial = readPartial(fields);
  return input;
}

/** Two sets as one input, and the settings that the options hold under the name of each. */
class TwoSets {
  readonly first: PointSet;
  readonly second: PointSet;
  readonly ofFirst: Fields;
  readonly ofSecond: Fields;
  readonly input: PackedInput;

  constructor(a: unknown, b: unknown, options: Fields, metric: Metric, keys: string[]) {
    this.first = measurePoints('a', a, options.dim);
    this.ofFirst = options.a === undefined ? NOTHING : readFields('options.a', options.a, keys);
    this.second = measurePoints('b', b, options.dim);
    this.ofSecond = options.b === undefined ? NOTHING : readFields('options.b', options.b, keys);
    this.input = packSets([this.first, this.second], metric);
  }

  /** Adds the strata, the demands and `maxDistance`. */
  addRules(options: Fields, shared: GivenDemands): PackedInput {
    const { first, second, ofFirst, ofSecond, input } = this;
    input.strata = this.#packStrata();
    const [ofA, ofB] = [packDemands(first, ofFirst, shared), packDemands(second, ofSecond, shared)];
    setDemands(input, joinDemands(ofA, ofB, first.count, first.count + second.count));
    input.maxDistance = readMaxDistance(options);
    return input;
  }

  #packStrata(): Int32Array | undefined {
    if (this.ofFirst.strata === undefined && this.ofSecond.strata === undefined) return undefined;
    const lists = [
      { name: 'a.strata', set: this.first, given: this.ofFirst.strata },
      { name: 'b.strata', set: this.second, given: this.ofSecond.strata },
    ];
    const absent = lists.find(({ given }) => given === undefined);
    if (absent) throw mismatch(absent.name, undefined, 'strata for both sets or for neither');
    return packLabels(lists);
  }
}

function readShared(key: string, value: unknown): number | undefined {
  return value === undefined ? undefined : readNumber(key, value);
}

export function packPair(a: unknown, b: unknown, options: Fields, metric: Metric): PackedInput {
  const sets = new TwoSets(a, b, options, metric, LINK_KEYS);
  const input = sets.addRules(options, {
    penalty: readShared('penalty', options.penalty),
    minDegree: readShared('minDegree', options.minDegree),
    maxDegree: readShared('maxDegree', options.maxDegree),
  });
  input.partial = readPartial(options, sets.ofFirst, sets.ofSecond);
  return input;
}

export function packAssignment(
  a: unknown,
  b: unknown,
  options: Fields,
  metric: Metric,
): PackedInput {
  const input = new TwoSets(a, b, options, metric, ASSIGN_KEYS).addRules(options, {
    penalty: readShared('penalty', options.penalty),
    minDegree: undefined,
    maxDegree: 1,
  });
  input.partial = input.penalty === undefined;
  return input;
}

export function packMasses(a: unknown, b: unknown, options: Fields, metric: Metric): PackedInput {
  const { first, second, ofFirst, ofSecond, input } = new TwoSets(a, b, options, metric, MASS_KEYS);
  input.massOfA = packMass(first, ofFirst.mass);
  input.massOfB = packMass(second, ofSecond.mass);
  return input;
}
