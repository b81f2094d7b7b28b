import type { Input } from 'linkcover';
import type { Axis, AxisUnit, Dataset } from '../points/dataset';
import { coordinateText } from '../points/fields';
import { numberedAround } from '../points/point-numbers';
import { placeInSpace, type Space, scaledSpace, scaleOf, solverDim } from '../points/space';
import { asText, toUtf8 } from '../read/decode';
import { isObject, type JsonObject, parseJson } from '../read/formats/json-syntax';
import { refuseLargePoints } from '../read/limits';
import { inFile, ReadError } from '../read/read-error';
import { type FileBytes, isSavedResult } from '../read/read-file';
import { parseSettings, settingOf } from '../settings/settings';
import type { Claim } from '../solve/ask';
import { pointMasses } from '../solve/masses';
import { SettingError } from '../solve/setting-error';
import { metricOf, solverInput } from '../solve/solver-call';
import {
  CELL_TYPES,
  type Column,
  countFrom,
  numberedTable,
  ORIGINS,
  type Role,
  type Source,
  textColumn,
} from '../table/table';
import { damaged, indices, list, numbers, object, texts } from './checks';
import { SAVED_VERSIONS, savedBounds } from './format';
import { readCover, readPlan } from './read-answer';

type Points = Pick<Dataset, 'axes' | 'coordinates' | 'space' | 'colors' | 'labels'>;

const UNITS: AxisUnit[] = ['number', 'days', 'seconds', 'clock'];

/** Sines differ a little between browsers. */
const SAME_POINT_TOLERANCE = 1e-9;

/** A result that can be read, but whose cover or input is not what it must be. */
export class InvalidResult extends ReadError {}

function readAxes(value: unknown): Axis[] {
  const isAxis = (axis: unknown): boolean =>
    isObject(axis) && typeof axis.name === 'string' && UNITS.includes(axis.unit as AxisUnit);
  const axes = list<Axis>(value, 'axes', 'names with units', isAxis);
  if (axes.length === 0) throw damaged('axes', 'a list of at least one axis');
  return axes;
}

function readSpace(value: unknown, dim: number, onGreatCircles: boolean): Space {
  const { kind, means, deviations } = object(value, 'space');
  if (kind === 'sphere' && dim === 2) return onGreatCircles ? { kind } : { kind, chords: true };
  if (onGreatCircles) throw damaged('space.kind', 'sphere');
  if (kind === 'plain') return { kind };
  if (kind === 'mahalanobis') return { kind, dim };
  if (kind !== 'standardised')
    throw damaged('space.kind', 'plain, sphere, standardised or mahalanobis');
  const frozen = {
    means: numbers(means, 'space.means', dim),
    deviations: numbers(deviations, 'space.deviations', dim),
  };
  return { kind, dim, frozen };
}

function areSame(points: Float64Array, others: Float64Array): boolean {
  return points.every((value, at) => Math.abs(value - others[at]) <= SAME_POINT_TOLERANCE);
}

/** The column that the coordinates or the colours imply, when the result has no cells for it. */
function impliedColumn(name: string, holds: unknown, points: Points, count: number): Column {
  const { axes, coordinates, colors, labels } = points;
  if (holds === 'color' && colors)
    return textColumn(
      name,
      Array.from(colors, (color) => labels[color]),
    );
  if (typeof holds !== 'number' || !axes[holds])
    throw damaged('columns.cells', `a list of ${count} texts`);
  const values = new Float64Array(count).map((_, at) => coordinates[at * axes.length + holds]);
  const { unit } = axes[holds];
  return unit === 'number'
    ? { name, values }
    : textColumn(
        name,
        Array.from(values, (time) => coordinateText(time, unit)),
      );
}

function readColumn(entry: JsonObject, points: Points, count: number): Column {
  const { name, holds, cells, types } = entry;
  if (typeof name !== 'string') throw damaged('columns.name', 'a text');
  const column =
    cells === undefined
      ? impliedColumn(name, holds, points, count)
      : textColumn(name, texts(cells, 'columns.cells', count));
  // A part that was saved was in use, and is now a column like any other.
  const origin = ORIGINS.find((known) => known === entry.origin && known !== 'part');
  if (types === undefined || 'values' in column) return { ...column, origin };
  return {
    ...column,
    origin,
    types: Uint8Array.from(indices(types, 'columns.types', 0, CELL_TYPES.absent + 1, count)),
  };
}

/** Rebuilds the user's table, so that its columns can be seen, exported and chosen again. */
function readSource(name: string, value: unknown, points: Points, count: number): Source {
  const entries = list<JsonObject>(value, 'columns', 'objects', isObject);
  const held = entries.map(({ holds }) => holds).filter((holds) => typeof holds === 'number');
  if (held.length !== points.axes.length || !points.axes.every((_, axis) => held.includes(axis))) {
    throw damaged('columns', 'a list with one entry for each axis');
  }
  const roles = entries.map(({ holds, isId }): Role => {
    if (typeof holds !== 'number')
      return holds === 'color' && points.colors ? 'color' : isId ? 'id' : 'unused';
    return points.space.kind !== 'sphere' ? 'coordinate' : holds === 0 ? 'longitude' : 'latitude';
  });
  return {
    table: numberedTable(
      name,
      entries.map((entry) => readColumn(entry, points, count)),
    ),
    roles,
  };
}

function readDataset(json: JsonObject, input: JsonObject, onGreatCircles: boolean): Dataset {
  const axes = readAxes(json.axes);
  let space = readSpace(json.space, axes.length, onGreatCircles);
  const dim = onGreatCircles ? axes.length : solverDim(space, axes.length);
  const saved = Float64Array.from(numbers(input.points, 'input.points'));
  const count = saved.length / dim;
  if (input.dim !== dim) throw damaged('input.dim', String(dim));
  if (!Number.isInteger(count)) throw damaged('input.points', `a list of ${dim} numbers a point`);
  refuseLargePoints(count, dim);
  const coordinates =
    space.kind === 'plain' || onGreatCircles
      ? saved
      : Float64Array.from(numbers(json.coordinates, 'coordinates', count * axes.length));
  // Earlier releases kept the moments through edits. Only such a result still needs them.
  const following = scaledSpace(dim, 'standardize');
  if (space.kind === following.kind && areSame(saved, placeInSpace(following, coordinates)))
    space = following;
  const placed = placeInSpace(space, coordinates);
  // The points that get verified must be the ones on show.
  if (!onGreatCircles && !areSame(saved, placed)) {
    throw new InvalidResult(damaged('input.points', 'the same points as “coordinates”').message);
  }

  const labels = texts(json.labels, 'labels');
  const colors =
    input.colors === undefined
      ? null
      : Int32Array.from(indices(input.colors, 'input.colors', 0, labels.length, count));
  const name = typeof json.name === 'string' ? json.name : 'Saved result';
  const shown: Points = { axes, coordinates, space, colors, labels };
  const source = readSource(name, json.columns, shown, count);
  source.table = numberedAround(
    source.table,
    indices(json.unusedNumbers ?? [], 'unusedNumbers', 1, 2 ** 31),
  );
  if (typeof json.credit === 'string') source.table.credit = json.credit;
  const rows = Int32Array.from(countFrom(0, count));
  return {
    ...shown,
    name,
    points: onGreatCircles ? placed : saved,
    sources: [source],
    options: { scale: scaleOf(space), exactLabels: json.exactLabels !== false },
    rows,
    asRead: { coordinates, colors, rows },
    notes: texts(json.notes, 'notes'),
  };
}

/** The strata, bounds and masses that get verified are made afresh from the columns, and must be the saved ones. */
function checkSameRules(saved: JsonObject, made: Input & { mass?: Float64Array }): void {
  for (const key of ['strata', 'minDegree', 'maxDegree', 'mass'] as const) {
    const [stored, own] = [saved[key], made[key]];
    if (!Array.isArray(stored) && typeof own !== 'object') continue;
    const expected = typeof own === 'object' ? savedBounds(own as ArrayLike<number>) : [];
    if (
      !Array.isArray(stored) ||
      stored.length !== expected.length ||
      stored.some((value, at) => value !== expected[at])
    ) {
      throw damaged(`input.${key}`, 'what its columns and “choices” give');
    }
  }
}

export function readSavedResult(json: JsonObject): Claim {
  if (!SAVED_VERSIONS.some((version) => version === json.version)) {
    throw new ReadError(
      `this result was saved in version ${JSON.stringify(json.version)} of the format, ` +
        `and this release reads versions up to ${SAVED_VERSIONS.at(-1)}.`,
    );
  }
  const input = object(json.input, 'input');
  const { metric, ...options } = object(json.options, 'options');
  const single = Object.entries(input).filter(([, value]) => !Array.isArray(value));
  const stored: JsonObject = {
    ...options,
    metric: metric === 'haversine' ? undefined : metric,
    ...object(json.choices ?? {}, 'choices'),
    ...Object.fromEntries(single),
  };
  // A plan has no rules, and must not be shown under any that were not checked.
  const isPlan = json.plan !== undefined;
  const places = isPlan ? ['options', 'plan'] : ['options', 'input', 'choices'];
  const { settings, rejected } = parseSettings((key) =>
    places.includes(settingOf(key).goesTo) ? stored[key] : undefined,
  );
  settings.transport = isPlan;
  if (rejected.length > 0) throw damaged(rejected[0], 'in range');
  const dataset = readDataset(json, input, metric === 'haversine');
  try {
    const used = metricOf(dataset, settings);
    if (used !== (metric ?? 'distance')) throw damaged('options.metric', used);
    const mass = isPlan ? pointMasses(dataset, settings) : undefined;
    checkSameRules(input, { ...solverInput(dataset, settings), mass });
    return isPlan
      ? { dataset, settings, plan: readPlan(json.plan, dataset, settings) }
      : { dataset, settings, cover: readCover(json.cover, dataset, settings) };
  } catch (error) {
    throw error instanceof ReadError || error instanceof SettingError
      ? new InvalidResult(error.message)
      : error;
  }
}

/** For a file that must be a saved result. */
export function readResultFile({ name, bytes }: FileBytes): Claim {
  return inFile(name, () => {
    const text = asText(toUtf8(bytes).bytes);
    const json = text.trimStart().startsWith('{') ? parseJson(text) : undefined;
    if (!isSavedResult(json)) throw new ReadError('this is not a saved result of linkcover.');
    return readSavedResult(json);
  });
}
