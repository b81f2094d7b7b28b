import {
  CELL_TYPES,
  type Column,
  cellText,
  cellType,
  distinctNames,
  type Origin,
  rowCount,
  type Source,
} from '../table/table';
import type { AxisUnit, Dataset } from './dataset';

/** One column of the points as they are now: the user's rows with the edits made on the page. */
export interface Field {
  name: string;
  /** An axis by its number, the colour, or a column that is only carried along. */
  holds: number | 'color' | 'other';
  /** True when the user chose it to name the points. */
  isId: boolean;
  origin?: Origin;
  /** The column that stands for it in each source, if any does. */
  bySource: (Column | undefined)[];
  /** The cell as the file had it, unless an edit has changed its value. */
  text(point: number): string;
  /** One of `CELL_TYPES`. */
  type(point: number): number;
}

type Slot = Pick<Field, 'name' | 'holds' | 'isId' | 'bySource'>;

export const SECONDS_PER_DAY = 86_400;
const PROBED_ROWS = 50;

export function coordinateText(value: number, unit: AxisUnit): string {
  if (unit === 'number') return String(value);
  const date = new Date(Math.round(value * (unit === 'days' ? SECONDS_PER_DAY : 1) * 1000));
  if (Number.isNaN(date.getTime())) return String(value);
  const [day, time] = date.toISOString().replace('.000', '').split(/[TZ]/);
  if (unit === 'clock') return value >= 0 && value < SECONDS_PER_DAY ? time : String(value);
  return unit === 'days' && Number.isInteger(value) ? day : `${day}T${time}Z`;
}

/** The source's coordinate columns in the order of the axes. */
export function axisColumns({ table, roles, order }: Source): Column[] {
  if (order) return order.map((at) => table.columns[at]);
  const withRole = (role: string): Column[] => table.columns.filter((_, at) => roles[at] === role);
  const rank = ({ name }: Column): number => ['x', 'y', 'z'].indexOf(name.toLowerCase()) >>> 0;
  const plain = withRole('coordinate').sort((a, b) => rank(a) - rank(b));
  return [...withRole('longitude'), ...withRole('latitude'), ...plain];
}

/** The source and the row in it that a point came from, or null for an added point. */
export function originOf(dataset: Dataset, point: number): { source: number; row: number } | null {
  let row = dataset.rows[point];
  if (row < 0) return null;
  let source = 0;
  while (row >= dataset.sources[source].table.places.length) {
    row -= dataset.sources[source++].table.places.length;
  }
  return { source, row };
}

/** The number that a point had when it was read, or -1 for an added point. */
function pointAsRead({ rows, asRead }: Dataset, point: number): number {
  if (rows === asRead.rows) return point;
  let [low, high] = [0, asRead.rows.length - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (asRead.rows[middle] < rows[point]) low = middle + 1;
    else high = middle;
  }
  return asRead.rows[low] === rows[point] ? low : -1;
}

function slotsOf({ axes, colors, sources }: Dataset): Slot[] {
  const slots: Slot[] = [];
  if (colors && sources.length > 1) {
    slots.push({ name: 'colour', holds: 'color', isId: false, bySource: [] });
  }
  sources.forEach((source, index) => {
    const ordered = axisColumns(source);
    source.table.columns.forEach((column, at) => {
      const role = source.roles[at];
      if (column.origin === 'part' && role === 'unused') return;
      const axis = ordered.indexOf(column);
      const isColor = colors !== null && sources.length === 1 && role === 'color';
      const holds = axis >= 0 ? axis : isColor ? 'color' : 'other';
      const name = axis >= 0 ? axes[axis].name : column.name;
      const fits = (slot: Slot): boolean =>
        slot.holds === holds &&
        !slot.bySource[index] &&
        slot.name.toLowerCase() === name.toLowerCase();
      const earlier = index > 0 ? slots.find(fits) : undefined;
      const slot = earlier ?? { name, holds, isId: false, bySource: [] };
      if (!earlier) slots.push(slot);
      slot.bySource[index] = column;
      slot.isId ||= role === 'id';
    });
  });
  return slots;
}

function fieldOf(dataset: Dataset, { name, holds, isId, bySource }: Slot): Field {
  const { axes, coordinates, colors, labels, asRead } = dataset;
  const origin = bySource.find(Boolean)?.origin;
  const fromCell =
    <T>(read: (column: Column, row: number) => T, otherwise: T) =>
    (point: number): T => {
      const place = originOf(dataset, point);
      const column = place && bySource[place.source];
      return column ? read(column, place.row) : otherwise;
    };
  const cell = fromCell(cellText, '');
  const type = fromCell<number>(cellType, CELL_TYPES.absent);
  const field = { name, holds, isId, origin, bySource, text: cell, type };

  if (typeof holds === 'number') {
    const { unit } = axes[holds];
    const text = (point: number): string => {
      const written = cell(point);
      if (coordinates === asRead.coordinates) return written;
      const value = coordinates[point * axes.length + holds];
      // Beside an edited 2.5, a cell must not keep its decimal comma.
      const stillHolds =
        unit === 'number'
          ? written !== '' && Number(written) === value
          : asRead.coordinates[pointAsRead(dataset, point) * axes.length + holds] === value;
      return stillHolds ? written : coordinateText(value, unit);
    };
    return { ...field, text };
  }
  if (holds === 'other' || !colors) return field;
  const isAsRead = (point: number): boolean =>
    bySource.length > 0 && asRead.colors?.[pointAsRead(dataset, point)] === colors[point];
  return {
    ...field,
    text: (point) => (isAsRead(point) ? cell(point) : labels[colors[point]]),
    type: (point) => (isAsRead(point) ? type(point) : CELL_TYPES.text),
  };
}

/** Every column of every source, in the files' order. Columns of one name share a field. */
export function fieldsOf(dataset: Dataset): Field[] {
  const slots = slotsOf(dataset);
  const names = distinctNames(slots.map(({ name }) => name));
  return slots.map((slot, at) => fieldOf(dataset, { ...slot, name: names[at] }));
}

/** Told from a few rows all over the column. */
function isConstant(column: Column): boolean {
  const last = rowCount(column) - 1;
  const cellAt = (_: unknown, at: number): string =>
    cellText(column, Math.ceil((last * at) / (PROBED_ROWS - 1)));
  return last > 0 && new Set(Array.from({ length: PROBED_ROWS }, cellAt)).size === 1;
}

/** The fields that tell a person which point this is, the best first. */
export function nameFields(fields: Field[]): Field[] {
  const others = fields.filter(({ holds }) => holds === 'other');
  const chosen = others.filter(({ isId }) => isId);
  if (chosen.length > 0) return chosen;
  const patterns = [
    /^(name|title)$/i,
    /^(id|node|key|city|place|rownames?|objid|unit)$|[ _](id|name|code)$/i,
  ];
  return [
    ...patterns.flatMap((pattern) => others.filter(({ name }) => pattern.test(name))),
    ...others.filter(({ origin }) => origin === 'row names'),
  ].filter(({ bySource }) => bySource.some((column) => column && !isConstant(column)));
}
