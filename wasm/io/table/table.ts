import { type CellGrid, emptySpan, GridBuilder, locateCell, spanText } from './cell-grid';

/** What a cell was in a JSON file: a string, another value written out as JSON, null, or no key. */
export const CELL_TYPES = { text: 0, json: 1, null: 2, absent: 3 } as const;

/**
 * Where a column comes from when it is not one of the file's own: a GeoJSON feature's id or height,
 * the names of the rows, or a part of another column's cells.
 */
export const ORIGINS = ['feature id', 'height', 'row names', 'part'] as const;
export type Origin = (typeof ORIGINS)[number];

export interface TextColumn {
  name: string;
  /** From a row of units under the header. */
  unit?: string;
  origin?: Origin;
  grid: CellGrid;
  /** The column's place in the grid. */
  at: number;
  /** One of `CELL_TYPES` for each cell; without it, all are text. */
  types?: Uint8Array;
}

export interface NumberColumn {
  name: string;
  origin?: Origin;
  values: Float64Array;
  /** The column whose cells these values were made from. */
  madeFrom?: Column;
}

export type Column = TextColumn | NumberColumn;

/** A row that cannot become a point. `place` is its line, record or feature number. */
export interface Fault {
  place: number;
  cause: string;
}

/** A file's content, before anything is known about what its columns mean. */
export interface Table {
  name: string;
  columns: Column[];
  /** False when the reader had to make up the columns' names. */
  named: boolean;
  placeWord: 'line' | 'row' | 'record' | 'feature' | 'vertex';
  /** Where each row stands in the file; its length is the number of rows. */
  places: Uint32Array;
  /** Rows that did not fit the columns and are not in them. */
  faults: Fault[];
  /** The places of rows that hold nothing. They and the faults count when rows are numbered. */
  emptyRows?: number[];
  /** What the reader assumed or passed over, for the user to see. */
  notes: string[];
  /** What separated the cells, in delimited text. */
  delimiter?: string;
  /** Whose data it is, for the gallery's tables. */
  credit?: string;
}

export type Role = 'unused' | 'coordinate' | 'latitude' | 'longitude' | 'color' | 'id';

export interface Source {
  table: Table;
  /** One for each column. */
  roles: Role[];
  /** The coordinate columns in the order of the axes, where the user has given one. */
  order?: number[];
}

export function textColumn(name: string, cells: readonly string[]): TextColumn {
  const builder = new GridBuilder(1, cells.length);
  for (const cell of cells) builder.addCopy([cell]);
  return { name, grid: builder.finish(), at: 0 };
}

const span = emptySpan();

export function cellText(column: Column, row: number): string {
  if ('values' in column) return String(column.values[row]);
  locateCell(column.grid, row, column.at, span);
  return spanText(span);
}

export function cellType(column: Column, row: number): number {
  if (!('values' in column)) return column.types?.[row] ?? CELL_TYPES.text;
  return Number.isFinite(column.values[row]) ? CELL_TYPES.json : CELL_TYPES.text;
}

export function rowCount(column: Column): number {
  return 'values' in column ? column.values.length : column.grid.rowStarts.length;
}

export function countFrom(first: number, length: number): Uint32Array {
  return new Uint32Array(length).map((_, index) => first + index);
}

/** A table whose rows are simply numbered from 1, and whose columns get distinct names. */
export function numberedTable(
  name: string,
  given: Column[],
  placeWord: Table['placeWord'] = 'record',
): Table {
  const names = distinctNames(given.map((column) => column.name));
  const columns = given.map((column, at) => ({ ...column, name: names[at] }));
  const places = countFrom(1, columns.length > 0 ? rowCount(columns[0]) : 0);
  return { name, columns, named: true, placeWord, places, faults: [], notes: [] };
}

/** Numbers later repeats of a name, so that no column hides another. */
export function distinctNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let candidate = name;
    for (let copy = 2; taken.has(candidate); copy++) candidate = `${name} (${copy})`;
    taken.add(candidate);
    return candidate;
  });
}
