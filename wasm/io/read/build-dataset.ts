import type { Axis, Dataset } from '../points/dataset';
import { axisColumns, SECONDS_PER_DAY } from '../points/fields';
import { momentsOf, placeInSpace, type Space, scaledSpace } from '../points/space';
import type { ReadOptions } from '../settings/read-options';
import { labelCells } from '../table/labels';
import {
  type Column,
  cellText,
  distinctNames,
  type Fault,
  type Role,
  type Source,
  type Table,
} from '../table/table';
import { counted, listed, quoted } from '../wording';
import { type ValueReader, valueReader, whyUnreadable } from './columns/column-values';
import { refuseLargePoints } from './limits';
import { inFile, ReadError } from './read-error';

/** Spreads this far apart suggest columns in different units. */
const LOPSIDED_SPREAD = 100;
const DEGREE_LIMITS = [
  { name: 'longitude', least: -180, most: 360 },
  { name: 'latitude', least: -90, most: 90 },
] as const;

/** The points read so far, in arrays with room for every row of every source. */
interface Points {
  coordinates: Float64Array;
  rows: Int32Array;
  count: number;
}

/** What came of one source. */
interface Part {
  readers: ValueReader[];
  /** The number of points up to and with this source. */
  end: number;
  notes: string[];
}

function isGeographic({ roles }: Source): boolean {
  return roles.includes('latitude');
}

function checkRoles(source: Source, first: Source): void {
  const { roles, table } = source;
  const count = (role: Role): number => roles.filter((other) => other === role).length;
  if (table.places.length === 0) {
    const [fault] = table.faults;
    throw new ReadError(
      fault ? `${table.placeWord} ${fault.place}: ${fault.cause}.` : 'it has no rows.',
    );
  }
  if (count('color') > 1) throw new ReadError('only one column can be the colour.');
  if (count('latitude') + count('longitude') === 0) {
    if (count('coordinate') === 0) throw new ReadError('no column is used as a coordinate.');
  } else if (count('latitude') !== 1 || count('longitude') !== 1 || count('coordinate') > 0) {
    throw new ReadError('places need one latitude, one longitude and no other coordinate.');
  }
  const [own, wanted] = [axisColumns(source), axisColumns(first)];
  if (own.length !== wanted.length || isGeographic(source) !== isGeographic(first)) {
    const names = (columns: Column[]): string => listed(columns.map(({ name }) => quoted(name)));
    throw new ReadError(
      `its coordinates are ${names(own)}, but those of ${first.table.name} are ${names(wanted)}.`,
    );
  }
}

/** The note on rows that are left out. Refuses unless the user has agreed to that. */
function leaveOut(table: Table, faults: Fault[], usable: number, options: ReadOptions): string {
  faults.sort((a, b) => a.place - b.place);
  const howMany = counted(faults.length, 'row');
  if (!options.skipBadRows || usable === 0) {
    const total = faults.length > 1 ? ` In all, ${howMany} cannot be read.` : '';
    const label = `Leave out ${faults.length > 1 ? `these ${howMany}` : 'this row'}`;
    throw new ReadError(
      `${table.placeWord} ${faults[0].place}: ${faults[0].cause}.${total}`,
      usable > 0 ? [{ label, options: { skipBadRows: true } }] : [],
    );
  }
  const places = faults.map(({ place }) => String(place));
  const plural = table.placeWord === 'vertex' ? 'vertices' : `${table.placeWord}s`;
  return `Left out ${howMany} that could not be read: ${places.length > 1 ? plural : table.placeWord} ${listed(places)}.`;
}

/** Appends the source's usable rows to `points`. Its rows are numbered from `firstRow`. */
function readPart(
  source: Source,
  columns: Column[],
  firstRow: number,
  points: Points,
  options: ReadOptions,
): Part {
  const { table } = source;
  const limits = isGeographic(source) ? DEGREE_LIMITS : [];
  const readers = columns.map((column, axis) =>
    valueReader(table, column, options, limits[axis]?.name),
  );
  const least = columns.map((_, axis) => limits[axis]?.least ?? -Number.MAX_VALUE);
  const most = columns.map((_, axis) => limits[axis]?.most ?? Number.MAX_VALUE);
  const causeAt = (row: number, axis: number, value: number): string =>
    Number.isFinite(value)
      ? `${value} in column ${quoted(columns[axis].name)} is not a ${limits[axis]?.name} in degrees`
      : whyUnreadable(columns[axis], row, readers[axis], limits[axis]?.name);

  const { coordinates, rows, count: start } = points;
  const dim = columns.length;
  const faults = [...table.faults];
  for (let row = 0; row < table.places.length; row++) {
    let axis = 0;
    for (; axis < dim; axis++) {
      const value = readers[axis].valueAt(row);
      coordinates[points.count * dim + axis] = value;
      if (value >= least[axis] && value <= most[axis]) continue;
      // Only the first cause is ever told.
      const isFirst = faults.length === table.faults.length;
      faults.push({ place: table.places[row], cause: isFirst ? causeAt(row, axis, value) : '' });
      break;
    }
    if (axis === dim) rows[points.count++] = firstRow + row;
  }
  const notes = [...table.notes, ...readers.flatMap(({ note }) => note ?? [])];
  if (faults.length > 0) notes.push(leaveOut(table, faults, points.count - start, options));
  return { readers, end: points.count, notes };
}

/** An axis of dates without times of day is turned into days. */
function settleAxes(columns: Column[], parts: Part[], coordinates: Float64Array): Axis[] {
  const dim = columns.length;
  return columns.map(({ name }, axis): Axis => {
    const readers = parts.map((part) => part.readers[axis]);
    const { unit } = readers[0];
    const measures = new Set(readers.map(({ measure }) => measure).filter(Boolean));
    if (measures.size > 1 || readers.some((reader) => reader.unit !== unit)) {
      throw new ReadError(`${quoted(name)} does not hold the same kind of value in every file.`);
    }
    if (unit !== 'seconds') return { name, unit };
    for (let at = axis; at < coordinates.length; at += dim) {
      if (coordinates[at] % SECONDS_PER_DAY !== 0) return { name, unit };
    }
    for (let at = axis; at < coordinates.length; at += dim) coordinates[at] /= SECONDS_PER_DAY;
    return { name, unit: 'days' };
  });
}

function coloringOf(
  sources: Source[],
  parts: Part[],
  rows: Int32Array,
  options: ReadOptions,
): Pick<Dataset, 'colors' | 'labels' | 'notes'> {
  if (sources.length > 1) {
    const colors = new Int32Array(rows.length);
    for (let color = 1; color < parts.length; color++) colors.fill(color, parts[color - 1].end);
    return { colors, labels: distinctNames(sources.map(({ table }) => table.name)), notes: [] };
  }
  const column = sources[0].table.columns[sources[0].roles.indexOf('color')];
  if (!column) return { colors: null, labels: [], notes: [] };
  const cellAt = (point: number): string => cellText(column, rows[point]);
  const { indices, labels, merged } = labelCells(rows.length, cellAt, options.exactLabels);
  const notes = merged ? [`Labels like ${listed(merged.map(quoted))} count as one colour.`] : [];
  if (labels.includes(''))
    notes.push(`Rows with nothing in ${quoted(column.name)} form one colour.`);
  return { colors: indices, labels, notes };
}

function unitHints(space: Space, coordinates: Float64Array, { readers }: Part): string[] {
  if (space.kind !== 'plain' || readers.length === 1) return [];
  const measures = [...new Set(readers.map(({ measure }) => measure).filter(Boolean))];
  if (measures.length > 1)
    return [`The columns are in ${listed(measures)}, which are not converted.`];
  const spreads = momentsOf(coordinates, readers.length).deviations.filter(Boolean);
  return Math.max(...spreads) > LOPSIDED_SPREAD * Math.min(...spreads)
    ? ['Some columns vary far more than others. If their units differ, standardise them.']
    : [];
}

/** Turns tables with roles into points. Several sources are one colour each. */
export function buildDataset(sources: Source[], options: ReadOptions = {}): Dataset {
  const [first] = sources;
  for (const source of sources) inFile(source.table.name, () => checkRoles(source, first));
  const name = listed(sources.map(({ table }) => table.name));
  const columns = axisColumns(first);
  const dim = columns.length;
  const room = sources.reduce((sum, { table }) => sum + table.places.length, 0);
  inFile(name, () => refuseLargePoints(room, dim));

  const points = {
    coordinates: new Float64Array(room * dim),
    rows: new Int32Array(room),
    count: 0,
  };
  let firstRow = 0;
  const parts = sources.map((source) => {
    const part = inFile(source.table.name, () =>
      readPart(source, axisColumns(source, first), firstRow, points, options),
    );
    firstRow += source.table.places.length;
    return part;
  });
  const coordinates = points.coordinates.subarray(0, points.count * dim);
  const rows = points.rows.subarray(0, points.count);
  const axes = settleAxes(columns, parts, coordinates);
  const space: Space = isGeographic(first) ? { kind: 'sphere' } : scaledSpace(dim, options.scale);
  const { colors, labels, notes: colorNotes } = coloringOf(sources, parts, rows, options);
  const fileNotes = parts.flatMap(({ notes }, at) =>
    notes.map((note) => (parts.length > 1 ? `${sources[at].table.name}: ${note}` : note)),
  );
  return {
    name,
    axes,
    coordinates,
    space,
    points: placeInSpace(space, coordinates),
    colors,
    labels,
    sources,
    options,
    rows,
    asRead: { coordinates, colors, rows },
    notes: [...fileNotes, ...colorNotes, ...unitHints(space, coordinates, parts[0])],
  };
}
