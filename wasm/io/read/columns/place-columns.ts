// Makes one column for each axis where a table has a point in one cell, or an angle in several.
import type { ReadOptions } from '../../settings/read-options';
import { type Column, cellText, distinctNames, type Role, type Table } from '../../table/table';
import { type PlaceAxis, parseAngle } from '../cells/angles';
import { isNumber } from '../cells/numbers';
import { isPointCell, type PointCell, parsePointCell } from '../cells/point-cells';
import { ReadError } from '../read-error';
import { firstInName, meaningOfName } from './column-names';
import { cellAt, findRow, mostly, sampleCells } from './sample';
import { degreesPerUnit, skyAxis } from './sky';

/** Columns to be added to a table, with their roles. */
export type Parts = { column: Column; role: Role }[];

const HEMISPHERES: Record<PlaceAxis, RegExp> = {
  latitude: /^"?(N|S|north|south)"?$/i,
  longitude: /^"?(E|W|east|west)"?$/i,
};

const SKY_PARTS = { longitude: 'ra (deg)', latitude: 'dec (deg)' };

export function holdsPoints(column: Column): boolean {
  if ('values' in column) return false;
  const isNamed = meaningOfName(column.name) === 'place';
  return mostly(
    sampleCells(column),
    (cell) => !isNumber(cell) && (isNamed ? parsePointCell(cell) !== null : isPointCell(cell)),
  );
}

/** The parts get names that the table does not have yet. */
function asParts(
  table: Table,
  parts: { name: string; role: Role; values: Float64Array; madeFrom: Column }[],
): Parts {
  const names = distinctNames([...table.columns, ...parts].map(({ name }) => name));
  return parts.map(({ role, values, madeFrom }, at) => ({
    column: { name: names[table.columns.length + at], origin: 'part', values, madeFrom },
    role,
  }));
}

/** What the first number in the cells is: by the user's word, the cells', the name's, or their sizes. */
function firstAxis(
  table: Table,
  column: Column,
  axes: Float64Array[],
  said: PointCell['first'],
  { pairOrder }: ReadOptions,
): PlaceAxis | 'x' {
  if (pairOrder)
    return pairOrder === 'x,y' ? 'x' : pairOrder === 'lat,lon' ? 'latitude' : 'longitude';
  const within = (at: number, limit: number): boolean =>
    !axes[at].some((value) => Math.abs(value) > limit);
  const fitting = (['latitude', 'longitude'] as const).filter(
    (_, at) => within(at, 90) && within(1 - at, 360),
  );
  if (fitting.length === 0) return 'x';
  const told = said ?? firstInName(column.name) ?? (axes.length > 2 ? 'x' : undefined);
  if (told) return told;
  if (fitting.length === 1 && /geo|gps|location/i.test(column.name)) return fitting[0];
  const row = findRow(column, (cell) => parsePointCell(cell) !== null);
  throw new ReadError(
    `${cellAt(table, column, row)} is two coordinates in one cell, which could be a latitude and a longitude in either order.`,
    [
      ...fitting.map((axis) => ({
        label: axis === 'latitude' ? 'Latitude first' : 'Longitude first',
        options: { pairOrder: axis === 'latitude' ? 'lat,lon' : 'lon,lat' } as const,
      })),
      { label: 'Plain x and y', options: { pairOrder: 'x,y' } },
    ],
  );
}

export function splitPoints(table: Table, column: Column, options: ReadOptions): Parts {
  const model = sampleCells(column).map(parsePointCell).find(Boolean);
  if (!model) return [];
  const axes = model.numbers.map(() => new Float64Array(table.places.length).fill(Number.NaN));
  table.places.forEach((_, row) => {
    const point = parsePointCell(cellText(column, row).trim());
    if (point?.numbers.length !== axes.length) return;
    const isTurned = point.first && model.first && point.first !== model.first;
    (isTurned ? point.numbers.toReversed() : point.numbers).forEach((value, at) => {
      axes[at][row] = value;
    });
  });
  const first = firstAxis(table, column, axes, model.first, options);
  if (first === 'x') {
    return asParts(
      table,
      axes.map((values, at) => ({ name: 'xyz'[at], role: 'coordinate', values, madeFrom: column })),
    );
  }
  const roles = [first, first === 'latitude' ? 'longitude' : 'latitude'] as const;
  return asParts(
    table,
    roles.map((role, at) => ({ name: role, role, values: axes[at], madeFrom: column })),
  );
}

/** The columns that spell one angle, from the degrees at `at`: minutes, seconds and a hemisphere may follow. */
function angleColumns({ columns }: Table, at: number, axis: PlaceAxis): Column[] {
  const found = [columns[at]];
  for (const unit of [
    /(^|[^a-z]|lat|long?|^ra|^dec?)(m|min|minutes?)$/i,
    /(^|[^a-z]|lat|long?|^ra|^dec?)(s|sec|seconds?)$/i,
  ]) {
    const next = columns[at + found.length];
    const isWhole = sampleCells(found[found.length - 1]).every(
      (cell) => !/[.,]\d*[1-9]/.test(cell),
    );
    if (!next || !isWhole || !unit.test(next.name) || !mostly(sampleCells(next), isNumber)) break;
    found.push(next);
  }
  const letters = columns[at + found.length];
  const hasLetters =
    letters && mostly(sampleCells(letters), (cell) => HEMISPHERES[axis].test(cell));
  return hasLetters ? [...found, letters] : found;
}

/** Empty unless both angles go on in the columns after their degrees. `used` are those columns. */
export function joinAngles(
  table: Table,
  latitude: number,
  longitude: number,
  options: ReadOptions,
): { parts: Parts; used: Column[] } {
  const angles = [
    { role: 'latitude' as const, columns: angleColumns(table, latitude, 'latitude') },
    { role: 'longitude' as const, columns: angleColumns(table, longitude, 'longitude') },
  ];
  if (angles.some(({ columns }) => columns.length === 1)) return { parts: [], used: [] };
  const parts = angles.map(({ role, columns }) => {
    const [degrees] = columns;
    // Catalogues of the sky keep the sign in a column of its own, since -00 would lose it.
    const before = table.columns[table.columns.indexOf(degrees) - 1];
    const signs = before && sampleCells(before).every((cell) => /^[-+]$/.test(cell)) && before;
    const spelt = (row: number): string =>
      (signs ? cellText(signs, row) : '') +
      columns
        .map(
          (column) =>
            cellText(column, row)
              .trim()
              .replace(/^"?([NSEW]).*/i, '$1') || '?',
        )
        .join(' ');
    const factor = degreesPerUnit(table, degrees, role, options);
    const values = Float64Array.from(
      table.places,
      (_, row) => factor * (parseAngle(spelt(row))?.degrees ?? Number.NaN),
    );
    const name = skyAxis(degrees.name) ? SKY_PARTS[role] : role;
    return { name, role, values, madeFrom: degrees };
  });
  return { parts: asParts(table, parts), used: angles.flatMap(({ columns }) => columns) };
}
