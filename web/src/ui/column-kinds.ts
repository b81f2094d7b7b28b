// Which of a table's columns hold numbers, told from a sample so that a million rows cost nothing.
import { type Dataset, pointCount } from '../../../wasm/io/points/dataset';
import { type Field, fieldsOf } from '../../../wasm/io/points/fields';
import { fieldNumbers } from '../../../wasm/io/read/columns/column-values';
import { ReadError } from '../../../wasm/io/read/read-error';

const SAMPLED_CELLS = 200;
/** One stray word does not stop a column from being offered; using it then names the cell. */
const LEAST_NUMERIC_SHARE = 0.7;
const MISSING = /^(|NA|N\/A|NaN|null|\.)$/i;
const NUMBER = /^[-+−]?\p{Sc}?\s?\.?\d[\d\s.,']*(e[-+]?\d+)?\s?[\p{Sc}%]?$/iu;

/** Cells spread over the table. Those of one colour start at its first, however rare it is. */
export function sampledCells(dataset: Dataset, { text }: Field, color?: number): string[] {
  const { colors } = dataset;
  const count = pointCount(dataset);
  const start = color === undefined ? 0 : Math.max(0, colors?.indexOf(color) ?? 0);
  const step = Math.ceil((count - start) / SAMPLED_CELLS) | 1;
  const cells: string[] = [];
  for (let point = start; point < count; point += step) {
    if (color === undefined || colors?.[point] === color) cells.push(text(point).trim());
  }
  return cells;
}

function looksNumeric(cells: string[]): boolean {
  const filled = cells.filter((cell) => !MISSING.test(cell));
  const numbers = filled.filter((cell) => NUMBER.test(cell));
  return filled.length > 0 && numbers.length >= LEAST_NUMERIC_SHARE * filled.length;
}

/**
 * The columns that could give a colour its masses or capacities. Where the reader took every number
 * for a coordinate, one of those may be meant.
 */
export function numericFields(dataset: Dataset, color: number): string[] {
  const spare = dataset.axes.length > 1 && dataset.space.kind !== 'sphere' && !dataset.example;
  const isFree = ({ holds, isId, name }: Field): boolean =>
    holds === 'other' ? !isId : holds !== 'color' && spare && !/^[xyz]$/i.test(name);
  return fieldsOf(dataset)
    .filter((field) => isFree(field) && looksNumeric(sampledCells(dataset, field, color)))
    .map(({ name }) => name);
}

/** A field's values, or null if it holds text, or numbers that can be read in two ways. */
export function numbersIn(dataset: Dataset, field: Field): Float64Array | null {
  if (!looksNumeric(sampledCells(dataset, field))) return null;
  try {
    return fieldNumbers(dataset, field);
  } catch (error) {
    if (error instanceof ReadError) return null;
    throw error;
  }
}
