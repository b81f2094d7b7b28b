import type { ReadOptions } from '../../settings/read-options';
import { type Column, numberedTable, type Table } from '../../table/table';
import { listed, quoted } from '../../wording';
import { isWholeNumber } from '../cells/numbers';
import { isValue } from '../cells/values';
import { meaningOfName } from '../columns/column-names';
import { refuseLargeRecords } from '../limits';
import { ReadError } from '../read-error';
import { TableBuilder } from '../table-builder';
import { jsonColumn, jsonText, recordColumns } from './json-columns';
import { isObject, type JsonObject } from './json-syntax';

/** A list of up to so many numbers under a key may be one point as well as one column. */
const SHORT_LIST = 3;

function readRows(name: string, rows: unknown[][], header?: boolean): Table {
  const first = rows[0].map((value) => jsonText(value).trim());
  const hasHeader = header ?? (rows.length > 1 && !first.some(isValue) && first.every(Boolean));
  const builder = new TableBuilder(hasHeader ? first : first.map(() => ''), rows.length);
  rows.forEach((row, at) => {
    if (at > 0 || !hasHeader) builder.add({ line: at + 1, cells: row.map(jsonText) });
  });
  return builder.finish(name, 'record');
}

function readList(name: string, list: unknown[], header?: boolean): Table {
  if (list.length === 0) throw new ReadError('the list of points is empty.');
  if (list.every(Array.isArray))
    return readRows(
      name,
      list.map((row) => row.flat()),
      header,
    );
  return numberedTable(name, recordColumns(list));
}

/** `{ points, colors, dim }`, as the linkcover package takes it. */
function readPackageInput(name: string, points: unknown[], { colors, dim }: JsonObject): Table {
  const flat =
    typeof dim === 'number' && Number.isInteger(dim) && dim > 0 && !Array.isArray(points[0]);
  const rows = flat
    ? Array.from({ length: Math.ceil(points.length / dim) }, (_, at) =>
        points.slice(at * dim, (at + 1) * dim),
      )
    : points;
  if (Array.isArray(colors) && colors.length !== rows.length) {
    throw new ReadError(`“points” has ${rows.length} entries, but “colors” has ${colors.length}.`);
  }
  const records = rows.map((point, at) =>
    Array.isArray(colors) ? { axis: point, color: colors[at] } : { axis: point },
  );
  return readList(name, records);
}

/** Whether the outer keys name the rows, by the look of the keys and of the values under them. */
function keysAreRows(
  entries: [string, JsonObject | unknown[]][],
  { jsonKeys }: ReadOptions,
): boolean {
  if (jsonKeys) return jsonKeys === 'rows';
  const outer = entries.map(([key]) => key);
  const [, first] = entries[0];
  const inner = Object.keys(first);
  const areNames = (keys: string[]): boolean =>
    keys.some((key) => key !== '' && meaningOfName(key) !== undefined);
  const areNumbers = (keys: string[]): boolean => keys.every(isWholeNumber);
  const isMixed = (values: unknown[]): boolean =>
    new Set(values.flatMap((value) => (value === null ? [] : typeof value))).size > 1;
  if (isMixed(Object.values(first))) return true;
  if (isMixed(entries.map(([, values]) => Object.values(values)[0]))) return false;
  if (areNames(outer) !== areNames(inner)) return areNames(inner);
  if (Array.isArray(first)) {
    if (inner.length > SHORT_LIST || outer.length <= inner.length) return false;
  } else if (areNumbers(outer) !== areNumbers(inner)) return areNumbers(outer);
  // Most tables are longer than wide, and pandas too writes columns unless told otherwise.
  else if (inner.length > outer.length) return false;
  throw new ReadError(
    `the keys ${listed(outer.map(quoted))} could name the points or the columns.`,
    [
      { label: 'Each is a point', options: { jsonKeys: 'rows' } },
      { label: 'Each is a column', options: { jsonKeys: 'columns' } },
    ],
  );
}

/** An object of objects or of lists, as pandas writes by default and with orient="index". */
function readKeyed(
  name: string,
  entries: [string, JsonObject | unknown[]][],
  options: ReadOptions,
): Table {
  const named = (rowNames: string[], columns: Column[]): Table => {
    const all: Column[] = [...columns];
    if (rowNames.length > 0) all.unshift({ ...jsonColumn('row', rowNames), origin: 'row names' });
    return numberedTable(name, all);
  };
  if (keysAreRows(entries, options)) {
    const records = entries.map(([, values]) =>
      Array.isArray(values) ? { axis: values } : values,
    );
    return named(
      entries.map(([key]) => key),
      recordColumns(records),
    );
  }
  const rows = [...new Set(entries.flatMap(([, values]) => Object.keys(values)))];
  refuseLargeRecords(rows.length, entries.length);
  const columns = entries.map(([key, values]) =>
    jsonColumn(
      key,
      rows.map((row) => (values as JsonObject)[row]),
    ),
  );
  return named(Array.isArray(entries[0][1]) ? [] : rows, columns);
}

/** Reads a list of rows or records, or an object that holds one such list, or the columns or rows by name. */
export function readJsonRecords(name: string, json: unknown, options: ReadOptions = {}): Table {
  if (Array.isArray(json)) return readList(name, json, options.header);
  const object = isObject(json) ? json : {};
  const { points, columns, index, data, type } = object;
  if (type === 'Topology') throw new ReadError('this is TopoJSON. Save it as GeoJSON.');
  if (Array.isArray(points) && !isObject(points[0])) return readPackageInput(name, points, object);
  if (Array.isArray(columns) && Array.isArray(data) && data.every(Array.isArray)) {
    if (!Array.isArray(index)) return readRows(name, [columns, ...data], true);
    return readRows(name, [['', ...columns], ...data.map((row, at) => [index[at], ...row])], true);
  }
  const entries = Object.entries(object);
  const lists = entries.filter((pair): pair is [string, unknown[]] => Array.isArray(pair[1]));
  if (lists.length === 0) {
    const objects = entries.filter((pair): pair is [string, JsonObject] => isObject(pair[1]));
    if (objects.length > 0 && objects.length === entries.length)
      return readKeyed(name, objects, options);
    throw new ReadError('this JSON holds no list of rows or records.');
  }
  const nested = lists.filter(([, list]) => typeof list[0] === 'object' && list[0] !== null);
  if (nested.length === 1) return readList(name, nested[0][1], options.header);
  if (nested.length === 0 && lists.every(([, list]) => list.length === lists[0][1].length)) {
    return readKeyed(name, lists, options);
  }
  throw new ReadError(
    `it is unclear which of ${listed(lists.map(([key]) => quoted(key)))} holds the points. ` +
      'Save one list with a colour in each record, or one file for each colour.',
  );
}
