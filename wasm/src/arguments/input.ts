// The input of each function: one coloured set, two sets to link, or two sets with masses.
import type { PackedDemands, PackedInput, PackedMasses, PackedPoints } from '../engine/job.js';
import type { Metric } from '../types.js';
import { invalid, mismatch, readBoolean, readFields, readNumber, show } from './checks.js';
import { DEMAND_KEYS, joinDemands, packDemands } from './demands.js';
import { packLabels } from './labels.js';
import { packMass } from './masses.js';
import { requirePlaces } from './places.js';
import { measurePoints, type PointSet, packPoints } from './points.js';

type Fields = Record<string, unknown>;

/** One of two sets, with the settings that the options hold under its name. */
interface Side extends PointSet {
  own: Fields;
}

const INPUT_KEYS = ['points', 'dim', 'colors', ...DEMAND_KEYS, 'strata', 'maxDistance', 'partial'];

function packCoordinates(metric: Metric, ...sets: PointSet[]): PackedPoints {
  const packed = packPoints(...sets);
  if (metric !== 'haversine') return packed;
  requirePlaces(sets, packed.points);
  return { ...packed, dim: 2 }; // which no points at all do not tell
}

/** `penalties` holds every setting of a penalty, by the name that the caller knows. */
function readRules(
  { maxDistance = Infinity, partial = false }: Fields,
  penalties: Fields,
): Pick<PackedInput, 'maxDistance' | 'partial'> {
  if (typeof maxDistance !== 'number' || !(maxDistance >= 0)) {
    throw mismatch('maxDistance', maxDistance, 'a number from 0 to Infinity');
  }
  for (const [name, penalty] of Object.entries(penalties)) {
    if (partial !== true || penalty === undefined) continue;
    throw invalid(
      `partial is true, and ${name} is ${show(penalty)}; give one of them, since each decides ` +
        'which links to go without',
    );
  }
  return { maxDistance, partial: readBoolean('partial', partial) };
}

export function packInput(input: unknown, metric: Metric): PackedInput {
  const fields = readFields('input', input, INPUT_KEYS);
  const set = measurePoints('points', fields.points, fields.dim);
  const { count } = set;
  return {
    ...packCoordinates(metric, set),
    colors: packLabels({ name: 'colors', owner: 'points', given: fields.colors, count }),
    strata: packLabels({ name: 'strata', owner: 'points', given: fields.strata, count }),
    ...packDemands(fields, set),
    ...readRules(fields, { penalty: fields.penalty }),
  };
}

function readSide(name: string, points: unknown, options: Fields, keys: readonly string[]): Side {
  const set = measurePoints(name, points, options.dim);
  const given = options[name];
  return { ...set, own: given === undefined ? {} : readFields(`options.${name}`, given, keys) };
}

/** One set's own demands, completed by those given for both. */
function packSideDemands(options: Fields, { name, count, own }: Side): PackedDemands {
  const fields: Fields = {};
  for (const key of DEMAND_KEYS) {
    const shared = options[key] === undefined ? undefined : readNumber(key, options[key]);
    fields[key] = own[key] === undefined ? shared : own[key];
  }
  return packDemands(fields, { name, count }, (key) =>
    own[key] === undefined ? key : `${name}.${key}`,
  );
}

function packSideStrata(...sides: Side[]): Int32Array {
  const lists = sides.map(({ name, own, count }) => ({
    name: `${name}.strata`,
    owner: name,
    given: own.strata,
    count,
  }));
  const [absent, alsoAbsent] = lists.filter(({ given }) => given === undefined);
  if (absent && !alsoAbsent) {
    throw mismatch(absent.name, undefined, 'strata for both sets or for neither');
  }
  return packLabels(...lists);
}

/** Two sets as one input of two colours. `sideKeys` are the settings that each may have. */
export function packPair(
  [a, b]: [unknown, unknown],
  options: Fields,
  metric: Metric,
  sideKeys: readonly string[],
): PackedInput & { split: number } {
  const first = readSide('a', a, options, sideKeys);
  const second = readSide('b', b, options, sideKeys);
  const split = first.count;
  const count = split + second.count;
  return {
    ...packCoordinates(metric, first, second),
    split,
    colors: new Int32Array(count).fill(1, split),
    strata: packSideStrata(first, second),
    ...joinDemands(packSideDemands(options, first), packSideDemands(options, second), split, count),
    ...readRules(options, {
      penalty: options.penalty,
      'a.penalty': first.own.penalty,
      'b.penalty': second.own.penalty,
    }),
  };
}

export function packMasses(
  [a, b]: [unknown, unknown],
  options: Fields,
  metric: Metric,
): PackedMasses {
  const first = readSide('a', a, options, ['mass']);
  const second = readSide('b', b, options, ['mass']);
  return {
    ...packCoordinates(metric, first, second),
    split: first.count,
    massOfA: packMass(first, first.own.mass),
    massOfB: packMass(second, second.own.mass),
  };
}
