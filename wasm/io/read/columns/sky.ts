// Right ascension and declination, which are measured as a longitude and a latitude.

import type { Dataset } from '../../points/dataset';
import { GREAT_CIRCLE_RADIUS_KM, RADIANS_PER_DEGREE } from '../../points/space';
import type { ReadOptions } from '../../settings/read-options';
import type { Column, Table } from '../../table/table';
import { type PlaceAxis, parseAngle } from '../cells/angles';
import { ReadError } from '../read-error';
import { axisName } from './column-names';
import { quantityOf } from './column-units';
import { cellAt, findRow, mostly, sampleCells } from './sample';

const HOURS_PER_TURN = 24;
export const DEGREES_PER_HOUR = 360 / HOURS_PER_TURN;
const KM_PER_DEGREE = GREAT_CIRCLE_RADIUS_KM * RADIANS_PER_DEGREE;

export const SKY_NOTE =
  'The sky is measured as a globe of the Earth’s size: ' +
  `1° is ${KM_PER_DEGREE.toFixed(3)} km, 1′ is ${(KM_PER_DEGREE / 60).toFixed(5)} km and 1″ is ${(KM_PER_DEGREE / 3600).toFixed(7)} km.`;

/** What a column stands for on the globe, if its name is one from the sky. */
export function skyAxis(name: string): PlaceAxis | undefined {
  const axis = axisName(name)?.axis;
  return axis === 'ra' ? 'longitude' : axis === 'dec' ? 'latitude' : undefined;
}

export function isSky({ space, axes }: Pick<Dataset, 'space' | 'axes'>): boolean {
  return space.kind === 'sphere' && axes.every(({ name }) => skyAxis(name));
}

/** Whether numbers under this name may be taken for hours or radians. */
export function namesOtherAngles(column: { name: string }): boolean {
  return skyAxis(column.name) === 'longitude' || ['rad', 'h'].includes(quantityOf(column).unit);
}

/** 23:59:30, 23 59 30 or 23h59m30s. */
export function isSexagesimal(column: Column): boolean {
  return mostly(sampleCells(column), (cell) => /^[-+−]?\d+[: hd°] ?\d/.test(cell));
}

function isInDegrees(cell: string): boolean {
  const size = parseAngle(cell)?.degrees ?? Number(cell);
  return /\d/.test(cell) && (/^[-−]|[°dEW]/.test(cell) || size > HOURS_PER_TURN);
}

/** How many degrees one unit of a column of angles is. Asks where a right ascension fits both of its units. */
export function degreesPerUnit(
  table: Table,
  column: Column,
  axis: PlaceAxis,
  { angles }: ReadOptions,
): number {
  const { name } = column;
  const { unit } = quantityOf(column);
  if (angles === 'degrees' || unit === 'deg' || /deg$/i.test(name)) return 1;
  if (unit === 'rad') return 1 / RADIANS_PER_DEGREE;
  if (axis === 'latitude' || axisName(name)?.axis === 'longitude') return 1;
  const cells = sampleCells(column);
  if (cells.some(isInDegrees)) return 1;
  const [isNamed, hasMinutes] = [skyAxis(name) !== undefined, isSexagesimal(column)];
  const saysHours = unit === 'h' || /rah$/i.test(name) || cells.some((cell) => /\dh/.test(cell));
  if (angles || saysHours || (isNamed && hasMinutes)) return DEGREES_PER_HOUR;
  const row = findRow(column, (cell) => /\d/.test(cell));
  if (!(isNamed || hasMinutes) || row < 0 || findRow(column, isInDegrees) >= 0) return 1;
  throw new ReadError(
    `${cellAt(table, column, row)} could be in degrees, or a right ascension on the sky in hours.`,
    [
      { label: 'Degrees', options: { angles: 'degrees' } },
      { label: 'Hours', options: { angles: 'hours' } },
    ],
  );
}
