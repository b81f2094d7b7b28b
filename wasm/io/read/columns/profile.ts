import { looseSpelling } from '../../table/labels';
import { type Column, cellText, rowCount, type Table } from '../../table/table';
import { isNumber, isWholeNumber } from '../cells/numbers';
import { isValue } from '../cells/values';
import { type AxisName, axisName, meaningOfName, type NameMeaning } from './column-names';
import { commonSuffix, mostly, sampleCells } from './sample';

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
    const isId = column.origin === 'row names' || column.origin === 'feature id';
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

/** Whether the column goes 0, 1, 2 or 1, 2, 3 all the way down. */
export function countsRows({ column }: Profile): boolean {
  const rows = rowCount(column);
  const first = Number(cellText(column, 0));
  if (rows < 3 || (first !== 0 && first !== 1)) return false;
  for (let row = 1; row < rows; row++)
    if (Number(cellText(column, row)) !== first + row) return false;
  return true;
}

/** R calls a column without a name X or ...1, so that row numbers come back under these names. */
export function isRowNumbersFromR({ column, sample, distinct }: Profile): boolean {
  // A sample of a long column may hold a row twice.
  const isUnique = distinct >= 0.95 * sample.length;
  return /^(X(\.\d+)?|\.\.\.\d+)$/.test(column.name) && isUnique && sample.every(isWholeNumber);
}
