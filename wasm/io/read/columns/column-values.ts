import { type AxisUnit, type Dataset, pointCount } from '../../points/dataset';
import type { Field } from '../../points/fields';
import type { ReadOptions } from '../../settings/read-options';
import { emptySpan, locateCell, spanText } from '../../table/cell-grid';
import {
  type Column,
  cellText,
  numberedTable,
  type Table,
  type TextColumn,
  textColumn,
} from '../../table/table';
import { quoted } from '../../wording';
import { isAngle, type PlaceAxis, parseAngle } from '../cells/angles';
import { decimalMarkOf, isNumber, parseNumber, parsePlainNumber, unitOf } from '../cells/numbers';
import { isClockTime, isTime, parseTime } from '../cells/times';
import {
  chooseDateOrder,
  chooseDecimalMark,
  compactDateSpelling,
  refuseSharedZoneNames,
} from './notation';
import { commonSuffix, mostly, sampleCells } from './sample';
import { DEGREES_PER_HOUR, degreesPerUnit, isSexagesimal, skyAxis } from './sky';

/** Reads the cells of one column, all by one convention. */
export interface ValueReader {
  /** NaN where the cell cannot be read. Times are in seconds. */
  valueAt(row: number): number;
  unit: Exclude<AxisUnit, 'days'>;
  /** The unit or currency that stands beside the numbers, or ''. */
  measure: string;
  /** What was assumed, if the user should know. */
  note?: string;
}

const TRUTH = new Map([
  ['true', 1],
  ['yes', 1],
  ['false', 0],
  ['no', 0],
]);

function timeReader(
  table: Table,
  column: Column,
  options: ReadOptions,
  spelt: (cell: string) => string,
): ValueReader {
  refuseSharedZoneNames(table, column);
  const order = chooseDateOrder(table, column, options, spelt);
  const clock = mostly(sampleCells(column), isClockTime);
  const valueAt = (row: number): number => {
    const cell = spelt(cellText(column, row).trim());
    return isClockTime(cell) === clock ? parseTime(cell, order) : Number.NaN;
  };
  return { valueAt, unit: clock ? 'clock' : 'seconds', measure: '' };
}

function numberReader(
  table: Table,
  column: TextColumn,
  options: ReadOptions,
  place?: PlaceAxis,
): ValueReader {
  const sample = sampleCells(column);
  const mark = chooseDecimalMark(table, column, options, place !== undefined);
  const hasAngles = place !== undefined || sample.some(isAngle);
  const hasTruths = mostly(sample, (cell) => TRUTH.has(cell.toLowerCase()));
  const reader: ValueReader = { valueAt, unit: 'number', measure: '' };
  const span = emptySpan();
  const grouped = sample.find((cell) => decimalMarkOf(cell) === 'either' && !cell.includes(mark));
  if (grouped && !options.decimalMark) {
    reader.note = `Read ${quoted(grouped)} in column ${quoted(column.name)} as ${parseNumber(grouped, mark)}.`;
  }

  function unusualValue(cell: string): number {
    if (hasTruths) return TRUTH.get(cell.trim().toLowerCase()) ?? Number.NaN;
    const angle = hasAngles ? parseAngle(cell) : null;
    if (angle) return place && angle.axis && angle.axis !== place ? Number.NaN : angle.degrees;
    const value = parseNumber(cell, mark);
    const unit = Number.isNaN(value) ? '' : unitOf(cell);
    reader.measure ||= unit;
    return unit === '' || unit === reader.measure ? value : Number.NaN;
  }

  function valueAt(row: number): number {
    locateCell(column.grid, row, column.at, span);
    const value = parsePlainNumber(span, mark);
    return Number.isNaN(value) ? unusualValue(spanText(span)) : value;
  }
  return reader;
}

function cellReader(
  table: Table,
  column: Column,
  options: ReadOptions,
  place?: PlaceAxis,
): ValueReader {
  const compact = place ? undefined : compactDateSpelling(table, column, options);
  if (compact) return timeReader(table, column, options, compact);
  if ('values' in column)
    return { valueAt: (row) => column.values[row], unit: 'number', measure: '' };
  const sample = sampleCells(column);
  const numbers = sample.filter(isNumber);
  const suffix = numbers.length === 0 ? commonSuffix(sample) : '';
  if (suffix) {
    const cells = Array.from(table.places, (_, row) =>
      cellText(column, row).trim().replace(suffix, ''),
    );
    return {
      ...numberReader(table, textColumn(column.name, cells), options),
      measure: suffix.trim(),
    };
  }
  const holdsTimes =
    !place &&
    2 * numbers.length < sample.length &&
    sample.filter((cell) => !isNumber(cell) && isTime(cell)).length > numbers.length;
  return holdsTimes
    ? timeReader(table, column, options, (cell) => cell)
    : numberReader(table, column, options, place);
}

/** Asks when two conventions fit. `place` tells that the column holds angles, which are given in degrees. */
export function valueReader(
  table: Table,
  column: Column,
  options: ReadOptions,
  place?: PlaceAxis,
): ValueReader {
  // Even as a plain coordinate, a right ascension is no time of day.
  const sky = skyAxis(column.name);
  const angle = place ?? (sky && isSexagesimal(column) ? sky : undefined);
  const reader = cellReader(table, column, options, angle);
  const factor = angle ? degreesPerUnit(table, column, angle, options) : 1;
  if (factor === 1) return reader;
  const note = `Turned the ${factor > DEGREES_PER_HOUR ? 'radians' : 'hours'} of ${quoted(column.name)} into degrees.`;
  return { ...reader, valueAt: (row) => factor * reader.valueAt(row), note };
}

/** A field's cells by the rules for coordinates, with NaN for those that cannot be read. */
export function fieldNumbers(dataset: Dataset, { name, text }: Field): Float64Array {
  const column = textColumn(
    name,
    Array.from({ length: pointCount(dataset) }, (_, point) => text(point)),
  );
  const { delimiter } = dataset.sources[0].table;
  const table = { ...numberedTable(dataset.name, [column]), delimiter };
  const { valueAt } = cellReader(table, column, { ...dataset.options, compactDates: false });
  return new Float64Array(pointCount(dataset)).map((_, point) => valueAt(point));
}

/** Why `reader` could not make a finite number of this cell. */
export function whyUnreadable(
  column: Column,
  row: number,
  reader: ValueReader,
  place?: PlaceAxis,
): string {
  if ('values' in column && column.madeFrom) {
    const { madeFrom } = column;
    return `${quoted(cellText(madeFrom, row))} in column ${quoted(madeFrom.name)} gives no ${column.name}`;
  }
  const cell = cellText(column, row);
  const where = `column ${quoted(column.name)}`;
  if (cell === '') return `${where} is empty`;
  const subject = `${quoted(cell)} in ${where}`;
  if (reader.unit !== 'number') return `${subject} is not a date or time like the others`;
  if (![parseNumber(cell, '.'), parseNumber(cell, ',')].some(Number.isFinite)) {
    return `${subject} is not a ${place ? `${place} in degrees` : 'finite number'}`;
  }
  return ['', reader.measure].includes(unitOf(cell))
    ? `${subject} has another decimal mark than the rest of the column`
    : `${subject} is not in ${reader.measure} like the rest of the column`;
}
