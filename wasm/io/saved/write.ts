import type { Stats } from 'linkcover';
import { joinInChunks } from '../export/chunks';
import type { Dataset } from '../points/dataset';
import { coordinateText, type Field, fieldsOf } from '../points/fields';
import { unusedNumbers } from '../points/point-numbers';
import { momentsOf } from '../points/space';
import { SAVED_FORMAT } from '../read/read-file';
import { changedKeys, DEFAULT_SETTINGS, DEGREE_KEYS, pick } from '../settings/settings';
import type { Answer } from '../solve/answer';
import { pointMasses, takesMassFrom } from '../solve/masses';
import { solverInput, solverOptions } from '../solve/solver-call';
import { CELL_TYPES } from '../table/table';
import { savedBounds, savedVersion } from './format';

/** A typed array, or a list whose items are made as they are written. */
interface LongList {
  length: number;
  at(index: number): unknown;
}

function scalarJson(value: unknown): string {
  return JSON.stringify(value === Infinity ? 'Infinity' : value);
}

/** Like JSON.stringify, but in pieces, and for typed arrays and infinity too. */
function* jsonChunks(value: unknown): Generator<string> {
  if (typeof value !== 'object' || value === null) {
    yield scalarJson(value);
  } else if (typeof (value as LongList).at === 'function' && !Array.isArray(value)) {
    const list = value as LongList;
    yield '[';
    yield* joinInChunks(list.length, (index) => scalarJson(list.at(index)), ',');
    yield ']';
  } else {
    const isList = Array.isArray(value);
    const entries = Object.entries(value).filter(([, inner]) => inner !== undefined);
    yield isList ? '[' : '{';
    for (const [index, [key, inner]] of entries.entries()) {
      yield `${index > 0 ? ',' : ''}${isList ? '' : `${JSON.stringify(key)}:`}`;
      yield* jsonChunks(inner);
    }
    yield isList ? ']' : '}';
  }
}

/** Cells and their types are left out where the coordinates or the labels already tell them. */
function savedColumn(dataset: Dataset, { name, holds, isId, origin, text, type }: Field): object {
  const { axes, coordinates, colors, labels, rows } = dataset;
  const implied = (point: number): string | null => {
    if (holds === 'other') return null;
    if (holds === 'color') return colors && labels[colors[point]];
    return coordinateText(coordinates[point * axes.length + holds], axes[holds].unit);
  };
  const hasCells = holds === 'other' || rows.some((_, point) => text(point) !== implied(point));
  const hasTypes =
    typeof holds !== 'number' && rows.some((_, point) => type(point) !== CELL_TYPES.text);
  return {
    name,
    holds,
    isId: isId || undefined,
    origin,
    cells: hasCells ? { length: rows.length, at: text } : undefined,
    types: hasTypes ? { length: rows.length, at: type } : undefined,
  };
}

/** Masses are saved as plain numbers, since the answers that told how to read them are not. */
function withMasses(field: Field, masses: Float64Array, isMass: (point: number) => boolean): Field {
  return {
    ...field,
    text: (point) => (isMass(point) ? String(masses[point]) : field.text(point)),
    type: (point) => (isMass(point) ? CELL_TYPES.json : field.type(point)),
  };
}

function withoutPartition<Result extends { stats: Stats }>(result: Result): Result {
  const { method, milliseconds, stages } = result.stats;
  return { ...result, stats: { method, milliseconds, stages } };
}

/** The format spells standardising out. */
function savedSpace({ space, coordinates }: Dataset): object {
  if (space.kind !== 'standardised') return space;
  const { means, deviations } = space.frozen ?? momentsOf(coordinates, space.dim);
  return { kind: space.kind, means, deviations: deviations.map((value) => value || 1) };
}

/** Everything needed to show the result again, and to verify it with the package alone. */
export function* savedResultJson(answer: Answer): Generator<string> {
  const { dataset, settings, cover, plan } = answer;
  const masses = plan && pointMasses(dataset, settings);
  const input = solverInput(dataset, settings);
  const hasLists = [input.minDegree, input.maxDegree].some(ArrayBuffer.isView);
  if (typeof input.maxDegree === 'object') input.maxDegree = savedBounds(input.maxDegree);
  // What the input's lists were made from, so that the same question can be shown again.
  const bounds = DEGREE_KEYS.filter((key) => hasLists && settings[key] !== DEFAULT_SETTINGS[key]);
  const choices = [
    ...changedKeys(settings, 'choices'),
    ...changedKeys(settings, 'plan'),
    ...bounds,
  ];
  const unused = unusedNumbers(dataset);
  yield* jsonChunks({
    format: SAVED_FORMAT,
    version: savedVersion(answer),
    name: dataset.name,
    credit: dataset.sources[0].table.credit,
    notes: dataset.notes,
    options: solverOptions(dataset, settings),
    choices: choices.length > 0 ? pick(settings, choices) : undefined,
    exactLabels: input.strata && Boolean(dataset.options.exactLabels),
    axes: dataset.axes,
    space: savedSpace(dataset),
    labels: { length: dataset.labels.length, at: (color: number) => dataset.labels[color] },
    input: { ...input, mass: masses },
    coordinates: input.points === dataset.coordinates ? undefined : dataset.coordinates,
    unusedNumbers: unused.length > 0 ? unused : undefined,
    columns: fieldsOf(dataset).map((field) =>
      savedColumn(
        dataset,
        masses ? withMasses(field, masses, takesMassFrom(dataset, settings, field.name)) : field,
      ),
    ),
    cover: cover && withoutPartition(cover),
    plan: plan && withoutPartition(plan.original),
  });
  yield '\n';
}
