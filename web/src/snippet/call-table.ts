// The table that a call elsewhere reads: the user's own files, or else one file of plain cells.

import Papa from 'papaparse';
import { csv } from '../../../wasm/io/export/csv';
import { type Dataset, pointCount } from '../../../wasm/io/points/dataset';
import { fieldsOf } from '../../../wasm/io/points/fields';
import { namesOf } from '../../../wasm/io/points/point-names';
import { scaleOf, solverDim } from '../../../wasm/io/points/space';
import type { Scale } from '../../../wasm/io/settings/read-options';
import { COLUMN_KEYS, type ColumnKey, type Settings } from '../../../wasm/io/settings/settings';
import { pointMasses, takesMassFrom } from '../../../wasm/io/solve/masses';
import { degreeBounds, metricOf } from '../../../wasm/io/solve/solver-call';
import { strataOf } from '../../../wasm/io/solve/strata';
import { distinctNames } from '../../../wasm/io/table/table';

/** Null where the call does not look at the cell. */
interface CallColumn {
  name: string;
  at(point: number): string | number | null;
}

export interface CallTable extends Partial<Record<ColumnKey, CallColumn>> {
  coordinates: CallColumn[];
  color?: CallColumn;
  scale?: Scale;
  /** True when the coordinates are not the user's but the solver's, which no option would give. */
  placed: boolean;
}

/** No option gives chords, or the frozen moments of a saved result. */
function needsPlacing(dataset: Dataset, settings: Settings): boolean {
  const { space } = dataset;
  return space.kind === 'sphere' ? metricOf(dataset, settings) !== 'haversine' : 'frozen' in space;
}

function massColumns(dataset: Dataset, settings: Settings): Pick<CallTable, 'massFrom' | 'massTo'> {
  const { massFrom, massTo } = settings;
  const masses = pointMasses(dataset, settings);
  const column = (name: string | null): CallColumn | undefined => {
    if (name === null) return undefined;
    const isUsed = takesMassFrom(dataset, settings, name);
    return { name, at: (point) => (isUsed(point) ? masses[point] : null) };
  };
  const from = column(massFrom);
  return { massFrom: from, massTo: massTo === massFrom ? from : column(massTo) };
}

export function callTable(dataset: Dataset, settings: Settings): CallTable {
  const { space, axes, colors, labels } = dataset;
  const fields = fieldsOf(dataset);
  const fieldName = (holds: number | 'color'): string =>
    fields.find((field) => field.holds === holds)?.name ?? 'colour';
  const placed = needsPlacing(dataset, settings);
  const values = placed ? dataset.points : dataset.coordinates;
  const dim = placed ? solverDim(space, axes.length) : axes.length;
  const coordinates = Array.from(
    { length: dim },
    (_, axis): CallColumn => ({
      name: placed && space.kind === 'sphere' ? `${'xyz'[axis]}_km` : fieldName(axis),
      at: (point) => values[point * dim + axis],
    }),
  );
  const table: CallTable = { coordinates, placed, scale: placed ? undefined : scaleOf(space) };
  if (colors) table.color = { name: fieldName('color'), at: (point) => labels[colors[point]] };
  if (settings.strata !== null) {
    const strata = strataOf(dataset, settings.strata);
    table.strata = { name: settings.strata, at: (point) => strata.labels[strata.indices[point]] };
  }
  const capacity = fields.find(({ name }) => name === settings.capacity);
  const bounds = degreeBounds(dataset, settings, 'maxDegree');
  if (capacity && typeof bounds !== 'number') {
    table.capacity = {
      name: capacity.name,
      at: (point) => (/\d/.test(capacity.text(point)) ? bounds[point] : ''),
    };
  }
  return settings.transport ? { ...table, ...massColumns(dataset, settings) } : table;
}

function columnsOf(table: CallTable): CallColumn[] {
  const columns = [...table.coordinates, table.color, ...COLUMN_KEYS.map((key) => table[key])];
  return [...new Set(columns)].filter((column) => column !== undefined);
}

/** As the script reads a file. */
function parsed(text: string): Record<string, string | undefined>[] {
  return Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data;
}

/** Whether the script's few lines of reading get from these files what the page's reader got. */
export function readsPlainly(
  table: CallTable,
  count: number,
  files: { name: string; text: string }[],
): boolean {
  const columns = columnsOf(table);
  let point = 0;
  for (const { name: file, text } of files) {
    for (const row of parsed(text)) {
      const agrees = (column: CallColumn): boolean => {
        const wanted = column.at(point);
        const cell = column === table.color && files.length > 1 ? file : (row[column.name] ?? '');
        if (typeof wanted === 'number') return cell.trim() !== '' && Number(cell) === wanted;
        return wanted === null || cell === wanted;
      };
      if (point === count || !columns.every(agrees)) return false;
      point++;
    }
  }
  return point === count;
}

/** A text as it comes back from a CSV export, which defuses formulas. */
export function asWritten(text: string): string {
  const [line] = csv([text, ''], 0, () => [], 'program');
  return Papa.parse<string[]>(line, { delimiter: ',' }).data[0][0];
}

/** The table under the names that its columns have in the points file. */
export function asPointsFile(table: CallTable): CallTable {
  const columns = columnsOf(table);
  const names = distinctNames(columns.map(({ name }) => asWritten(name.trim() || 'column')));
  const renamed = new Map(columns.map((column, at) => [column, { ...column, name: names[at] }]));
  const result = {
    ...table,
    coordinates: table.coordinates.map((column) => renamed.get(column) ?? column),
  };
  for (const key of ['color', ...COLUMN_KEYS] as const) {
    result[key] = table[key] && renamed.get(table[key]);
  }
  return result;
}

/** The points as they are now, in the columns that the call uses, and their names. */
export function pointsCsv(dataset: Dataset, settings: Settings): Generator<string> {
  const columns = columnsOf(asPointsFile(callTable(dataset, settings)));
  const nameOf = namesOf(dataset);
  if (nameOf) columns.push({ name: 'name', at: nameOf });
  const header = distinctNames(columns.map(({ name }) => name));
  return csv(
    header,
    pointCount(dataset),
    (point) => columns.map(({ at }) => at(point) ?? ''),
    'program',
  );
}
