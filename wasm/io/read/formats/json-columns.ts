import { CELL_TYPES, type Column, distinctNames, textColumn } from '../../table/table';
import { refuseLargeRecords } from '../limits';
import { ReadError } from '../read-error';

/** Deeper values stay in one cell, as JSON. */
const DEEPEST_NESTING = 3;

export function jsonText(value: unknown): string {
  if (value === null || value === undefined) return '';
  try {
    return typeof value === 'object' ? JSON.stringify(value) : String(value);
  } catch {
    // The stack has run out.
    throw new ReadError('this JSON is nested too deeply.');
  }
}

function typeOf(value: unknown): number {
  if (value === undefined) return CELL_TYPES.absent;
  if (value === null) return CELL_TYPES.null;
  return typeof value === 'string' || value === Infinity || value === -Infinity
    ? CELL_TYPES.text
    : CELL_TYPES.json;
}

/** A column that remembers what type each value had. */
export function jsonColumn(name: string, values: unknown[]): Column {
  return values.every((value) => typeof value === 'number')
    ? { name, values: Float64Array.from(values) }
    : { ...textColumn(name, values.map(jsonText)), types: Uint8Array.from(values, typeOf) };
}

/**
 * One column for each key of any record. Nested values get names like "position.x", down to
 * `deepest` levels below the record.
 */
export function recordColumns(records: unknown[], deepest = DEEPEST_NESTING): Column[] {
  const columns = new Map<string, unknown[]>();
  const put = (name: string, value: unknown, row: number, depth: number): void => {
    if (typeof value === 'object' && value !== null && depth <= deepest) {
      for (const [key, inner] of Object.entries(value)) {
        const part = Array.isArray(value) ? Number(key) + 1 : key.trim();
        put(depth === 0 ? String(part) : `${name}.${part}`, inner, row, depth + 1);
      }
      return;
    }
    let values = columns.get(name);
    if (!values) {
      refuseLargeRecords(records.length, columns.size + 1);
      values = [];
      columns.set(name, values);
    }
    values[row] = value;
  };
  records.forEach((record, row) => {
    put('value', record, row, 0);
  });
  const names = distinctNames([...columns.keys()]);
  return [...columns.values()].map((values, at) =>
    jsonColumn(
      names[at],
      Array.from(records, (_, row) => values[row]),
    ),
  );
}
