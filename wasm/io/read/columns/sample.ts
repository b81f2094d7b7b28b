import { type Column, cellText, rowCount, type Table } from '../../table/table';
import { quoted } from '../../wording';
import { isMissing, isNumber } from '../cells/numbers';

const SAMPLE_ROWS = 1000;
/** Steps of the golden ratio cannot fall in with colours that alternate. */
const GOLDEN_STEP = 0.618034;

/** Cells from all over the column, since files are often sorted. */
export function sampleCells(column: Column): string[] {
  const rows = rowCount(column);
  const length = Math.min(rows, SAMPLE_ROWS);
  const rowAt = (at: number): number =>
    rows === length ? at : Math.floor(((at * GOLDEN_STEP) % 1) * rows);
  return Array.from({ length }, (_, at) => cellText(column, rowAt(at)).trim());
}

/** Whether most of the cells that are not missing pass the test. */
export function mostly(cells: string[], test: (cell: string) => boolean): boolean {
  const present = cells.filter((cell) => !isMissing(cell));
  return 2 * present.filter(test).length > present.length;
}

/** A cell and where it stands, to begin a message with. */
export function cellAt(table: Table, column: Column, row: number): string {
  const cell = quoted(cellText(column, row));
  return `${table.placeWord} ${table.places[row]}: ${cell} in column ${quoted(column.name)}`;
}

/** The first row whose cell passes the test, or -1. */
export function findRow(column: Column, test: (cell: string) => boolean): number {
  const rows = rowCount(column);
  for (let row = 0; row < rows; row++) if (test(cellText(column, row).trim())) return row;
  return -1;
}

/** The word that follows the number in every cell, as in "2 furlongs" and "3.5 furlongs"; else ''. */
export function commonSuffix(cells: string[]): string {
  const present = cells.filter((cell) => !isMissing(cell));
  const suffix = /\d( \p{L}[\p{L}/²³]*)$/u.exec(present[0] ?? '')?.[1] ?? '';
  const fits = (cell: string): boolean =>
    cell.endsWith(suffix) && isNumber(cell.slice(0, -suffix.length));
  // A hemisphere's letter is no unit.
  return suffix && !/^ [NSEW]$/i.test(suffix) && present.every(fits) ? suffix : '';
}
