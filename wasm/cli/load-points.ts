// From the files and the named columns to a dataset.
import type { Dataset } from '../io/points/dataset';
import { axisColumns } from '../io/points/fields';
import { buildDataset } from '../io/read/build-dataset';
import { guessSource, type Wishes } from '../io/read/columns/guess-roles';
import { loadFile } from '../io/read/load-file';
import { inFile } from '../io/read/read-error';
import { readFile } from '../io/read/read-file';
import { namesInList } from '../io/solve/strata';
import type { Column, Role, Source, Table } from '../io/table/table';
import { listed, quoted } from '../io/wording';
import { Failure } from './failure';
import { readInput } from './input';
import type { Request } from './request';

/** Enough to show a wide table's columns on one or two lines. */
const LISTED_COLUMNS = 12;

/** By its name, by that name in another case, or by its number from 1. */
export function findColumn({ columns }: Table, name: string): Column | undefined {
  const loose = (text: string): string => text.trim().normalize('NFC').toLowerCase();
  const alike = columns.filter((column) => loose(column.name) === loose(name));
  const byNumber = /^\d+$/.test(name) ? columns[Number(name) - 1] : undefined;
  return (
    columns.find((column) => column.name === name) ?? (alike.length === 1 ? alike[0] : byNumber)
  );
}

/** A name with a comma is one column's if the table has it, and otherwise a list. */
export function strataNames(table: Table, typed?: string | null): string[] {
  if (typed === undefined || typed === null) return [];
  return findColumn(table, typed) ? [typed] : namesInList(typed);
}

function noSuchColumn({ name: file, columns }: Table, flag: string, name: string): Failure {
  const names = listed(
    columns.map((column) => quoted(column.name)),
    LISTED_COLUMNS,
  );
  return new Failure(
    `${file} has no column ${quoted(name)} for --${flag}. Its columns are ${names}.`,
  );
}

/** The named columns. They may be among those that are cut from a cell with a whole point. */
function coordinatesIn(table: Table, names: string[], request: Request): Column[] | 'guessed' {
  const columns = names.map((name) => findColumn(table, name));
  const absent = names.find((_, at) => !columns[at]);
  if (absent === undefined) {
    if (new Set(columns).size < columns.length)
      throw new Failure('--coordinates names a column twice.');
    return columns as Column[];
  }
  const parts = guessSource(table, false, request.readOptions).table.columns.slice(
    table.columns.length,
  );
  if (parts.length === names.length && parts.every((part) => names.includes(part.name)))
    return 'guessed';
  throw noSuchColumn(table, 'coordinates', absent);
}

function wishesFor(table: Table, request: Request, file: number): Wishes {
  const { coordinates, color, id } = request.columns;
  const { strata, capacity, massFrom, massTo } = request.given;
  const required = (flag: string, name: string): Column => {
    const column = findColumn(table, name);
    if (!column) throw noSuchColumn(table, flag, name);
    return column;
  };
  const names = coordinates[file] ?? coordinates[0];
  const chosen = names && coordinatesIn(table, names, request);
  const wishes = {
    coordinates: chosen === 'guessed' ? undefined : chosen,
    color: typeof color === 'string' ? required('color', color) : color,
    // Of several files, one may have names, capacities or masses and another none.
    id: id === undefined ? undefined : findColumn(table, id),
    reserved: [
      ...strataNames(table, strata).map((name) => required('strata', name)),
      ...[capacity, massFrom, massTo].flatMap((name) => (name && findColumn(table, name)) || []),
    ],
  };
  if (wishes.color && wishes.coordinates?.includes(wishes.color)) {
    throw new Failure(`${quoted(wishes.color.name)} cannot be both the colour and a coordinate.`);
  }
  return wishes;
}

/** With haversine, two coordinates are a longitude and a latitude; with another metric, places are plain numbers. */
function underMetric(source: Source, { metric }: Request): Source {
  const { table, roles } = source;
  const arePlaces = roles.includes('latitude');
  if (metric === undefined || arePlaces === (metric === 'haversine')) return source;
  const axes = axisColumns(source);
  if (axes.length !== 2) {
    throw new Failure(
      `--metric haversine needs a longitude and a latitude in ${table.name}. Name them, as in --coordinates lon,lat.`,
    );
  }
  const changed: Role[] = arePlaces ? ['coordinate', 'coordinate'] : ['longitude', 'latitude'];
  return {
    table,
    order: axes.map((axis) => table.columns.indexOf(axis)),
    roles: roles.map((role, at) => changed[axes.indexOf(table.columns[at])] ?? role),
  };
}

export async function loadPoints(request: Request): Promise<Dataset> {
  const { files, columns, readOptions, given } = request;
  if (files.length > 1 && columns.color !== undefined) {
    throw new Failure(
      `--${columns.color === null ? 'no-' : ''}color is for one file. Several files are one colour each.`,
    );
  }
  const sources: Source[] = [];
  for (const [file, path] of files.entries()) {
    const input = await readInput(path, files);
    const loaded = await loadFile(input, readOptions, file);
    const table = readFile(loaded, readOptions, columns.coordinates.length > 0);
    if ('saved' in table)
      throw new Failure(`${input.name} is a saved result. Check it with linkcover verify.`);
    const source = inFile(table.name, () => {
      const wishes = wishesFor(table, request, file);
      const guessed = guessSource(table, files.length === 1, readOptions, wishes);
      return table.places.length > 0 ? underMetric(guessed, request) : guessed;
    });
    sources.push(source);
  }
  const optional = [
    ['id', columns.id],
    ['capacity', given.capacity],
    ['mass', given.massFrom],
    ['mass', given.massTo],
  ] as const;
  for (const [flag, name] of optional) {
    if (typeof name === 'string' && !sources.some(({ table }) => findColumn(table, name))) {
      throw noSuchColumn(sources[0].table, flag, name);
    }
  }
  return buildDataset(sources, readOptions);
}
