import type { Axis, Dataset } from '../points/dataset';
import { axisColumns, SECONDS_PER_DAY } from '../points/fields';
import { momentsOf, placeInSpace, type Space, scaledSpace } from '../points/space';
import type { ReadOptions } from '../settings/read-options';
import { labelCells } from '../table/labels';
import { type Column, cellText, distinctNames, type Role, type Source } from '../table/table';
import { listed, quoted } from '../wording';
import {
  hasMissingColors,
  isMissingLabel,
  KEEP_MISSING_COLOR,
  leaveOut,
  refuseText,
  withoutSparseColumns,
} from './bad-rows';
import { type ValueReader, valueReader, whyUnreadable } from './columns/column-values';
import { matchFiles } from './columns/match-files';
import { isSky, SKY_NOTE } from './columns/sky';
import { refuseLargePoints } from './limits';
import { type Choice, inFile, ReadError } from './read-error';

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

function checkRoles({ roles, table }: Source): void {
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
}

/** Appends the source's usable rows to `points`. Its rows are numbered from `firstRow`. */
function readPart(
  source: Source,
  sources: Source[],
  firstRow: number,
  points: Points,
  options: ReadOptions,
): Part {
  const { table, roles } = source;
  const columns = axisColumns(source);
  const limits = isGeographic(source) ? DEGREE_LIMITS : [];
  const readers = columns.map((column, axis) =>
    valueReader(table, column, options, limits[axis]?.name),
  );
  const least = columns.map((_, axis) => limits[axis]?.least ?? -Number.MAX_VALUE);
  const most = columns.map((_, axis) => limits[axis]?.most ?? Number.MAX_VALUE);
  const color = table.columns[roles.indexOf('color')];
  const causeAt = (row: number, axis: number, value: number): string => {
    if (axis === columns.length) {
      const cell = cellText(color, row);
      return `the colour is missing: column ${quoted(color.name)} ${cell ? `has ${quoted(cell)}` : 'is empty'}`;
    }
    return Number.isFinite(value)
      ? `${value} in column ${quoted(columns[axis].name)} is not a ${limits[axis]?.name} in degrees`
      : whyUnreadable(columns[axis], row, readers[axis], limits[axis]?.name);
  };

  const { coordinates, rows, count: start } = points;
  const dim = columns.length;
  const faults = [...table.faults];
  const mayLackColor = color && hasMissingColors(color, options);
  let colorless = 0;
  for (let row = 0; row < table.places.length; row++) {
    let axis = 0;
    let value = 0;
    for (; axis < dim; axis++) {
      value = readers[axis].valueAt(row);
      coordinates[points.count * dim + axis] = value;
      if (!(value >= least[axis] && value <= most[axis])) break;
    }
    if (axis === dim && !(mayLackColor && isMissingLabel(cellText(color, row)))) {
      rows[points.count++] = firstRow + row;
      continue;
    }
    if (axis === dim) colorless++;
    // Only the first cause is ever told.
    const isFirst = faults.length === table.faults.length;
    if (isFirst && axis < dim) refuseText(columns[axis]);
    faults.push({ place: table.places[row], cause: isFirst ? causeAt(row, axis, value) : '' });
  }
  const notes = [...table.notes, ...readers.flatMap(({ note }) => note ?? [])];
  const others = (): Choice[] => [
    ...withoutSparseColumns(sources),
    ...(colorless > 0 ? [KEEP_MISSING_COLOR] : []),
  ];
  if (faults.length > 0) notes.push(leaveOut(table, faults, points.count - start, options, others));
  return { readers, end: points.count, notes };
}

/** An axis of dates without times of day is turned into days. */
function settleAxes(
  columns: Column[],
  parts: Part[],
  coordinates: Float64Array,
  { byPosition }: ReadOptions,
): Axis[] {
  const dim = columns.length;
  return columns.map(({ name }, axis): Axis => {
    const readers = parts.map((part) => part.readers[axis]);
    const { unit } = readers[0];
    const measures = new Set(readers.map(({ measure }) => measure).filter(Boolean));
    if ((measures.size > 1 && !byPosition) || readers.some((reader) => reader.unit !== unit)) {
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
  for (const label of labels.filter(isMissingLabel))
    notes.push(
      `Rows with ${label ? quoted(label) : 'nothing'} in ${quoted(column.name)} form one colour.`,
    );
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
export function buildDataset(given: Source[], options: ReadOptions = {}): Dataset {
  const [first] = given;
  for (const source of given) inFile(source.table.name, () => checkRoles(source));
  const name = listed(given.map(({ table }) => table.name));
  const columns = axisColumns(first);
  const dim = columns.length;
  const room = given.reduce((sum, { table }) => sum + table.places.length, 0);
  inFile(name, () => refuseLargePoints(room, dim));
  const { sources, notes: matchNotes } = matchFiles(given, options);

  const points = {
    coordinates: new Float64Array(room * dim),
    rows: new Int32Array(room),
    count: 0,
  };
  let firstRow = 0;
  const parts = sources.map((source) => {
    const part = inFile(source.table.name, () =>
      readPart(source, sources, firstRow, points, options),
    );
    firstRow += source.table.places.length;
    return part;
  });
  const coordinates = points.coordinates.subarray(0, points.count * dim);
  const rows = points.rows.subarray(0, points.count);
  const axes = settleAxes(columns, parts, coordinates, options);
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
    notes: [
      ...fileNotes,
      ...matchNotes,
      ...colorNotes,
      ...(isSky({ space, axes }) ? [SKY_NOTE] : []),
      ...unitHints(space, coordinates, parts[0]),
    ],
  };
}
