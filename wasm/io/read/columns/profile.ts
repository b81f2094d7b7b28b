import { looseSpelling } from '../../table/labels';
import { type Column, cellText, rowCount, type Table } from '../../table/table';
import { isNumber, isWholeNumber } from '../cells/numbers';
import { isValue } from '../cells/values';
import {
  type AxisName,
  axisName,
  isDateName,
  meaningOfName,
  type NameMeaning,
} from './column-names';
import { commonSuffix, mostly, sampleCells } from './sample';

/** Fewer whole numbers may well rise by chance. */
const FEWEST_WITH_GAPS = 10;

/** What a column's name and a sample of its cells say about it. */
export interface Profile {
  at: number;
  column: Column;
  meaning: NameMeaning | undefined;
  axisName: AxisName | undefined;
  holdsValues: boolean;
  sample: string[];
  distinct: number;
}

export function profilesOf({ columns, named }: Table): Profile[] {
  return columns.map((column, at) => {
    const cells = sampleCells(column);
    const loose = new Set(cells.map(looseSpelling));
    // Labels such as A and a are two colours when nothing else tells the rows apart.
    const kinds =
      loose.size > 1 || !cells.every((cell) => cell.length === 1) ? loose : new Set(cells);
    // A double cannot even tell such numbers apart.
    const isLongCode = !isDateName(column.name) && mostly(cells, (cell) => /^\d{17,}$/.test(cell));
    const isId =
      column.origin === 'row names' || column.origin === 'feature id' || (named && isLongCode);
    const meaning = named ? meaningOfName(column.name) : undefined;
    // Whatever its name, a column of fractions numbers nothing.
    const isMeasured =
      meaning === 'id' &&
      mostly(cells, (cell) => /^-?\d+[.,]\d*[1-9]/.test(cell) && isNumber(cell));
    return {
      at,
      column,
      meaning: isId ? 'id' : isMeasured ? undefined : meaning,
      axisName: named ? axisName(column.name) : undefined,
      holdsValues: mostly(cells, isValue) || commonSuffix(cells) !== '',
      sample: cells,
      distinct: kinds.size,
    };
  });
}

/**
 * Whether the column goes 0, 1, 2 or 1, 2, 3 all the way down. Under a name, a longer count may have
 * gaps, where rows were taken out.
 */
export function countsRows({ column }: Profile, named: boolean): boolean {
  const rows = rowCount(column);
  const numberAt = (row: number): number => Number(cellText(column, row));
  const hasGaps =
    named &&
    rows >= FEWEST_WITH_GAPS &&
    !isDateName(column.name) &&
    !/year|\bage/i.test(column.name);
  if (rows < 3 || !(hasGaps || numberAt(0) === 0 || numberAt(0) === 1)) return false;
  if (numberAt(rows - 1) - numberAt(0) >= (hasGaps ? 2 * rows : rows)) return false;
  for (let row = 1; row < rows; row++)
    if (!Number.isInteger(numberAt(row)) || !(numberAt(row) > numberAt(row - 1))) return false;
  return true;
}

/** R calls a column without a name X or ...1, so that row numbers come back under these names. */
export function isRowNumbersFromR({ column, sample, distinct }: Profile): boolean {
  // A sample of a long column may hold a row twice.
  const isUnique = distinct >= 0.95 * sample.length;
  return /^(X(\.\d+)?|\.\.\.\d+)$/.test(column.name) && isUnique && sample.every(isWholeNumber);
}
