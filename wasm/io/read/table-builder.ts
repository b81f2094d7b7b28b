import { GridBuilder } from '../table/cell-grid';
import { cellText, distinctNames, type Fault, type Table, type TextColumn } from '../table/table';
import { MAX_ROWS, refuseLargeTable } from './limits';
import type { Row } from './text/rows';

/** A guess at the rows must not claim more memory than this many cells before any is read. */
const MOST_RESERVED_CELLS = 2 ** 28;

/** Collects rows of cells into a table, setting aside those of the wrong length. */
export class TableBuilder {
  private readonly names: string[];
  private readonly grid: GridBuilder;
  private places: Uint32Array;
  private readonly faults: Fault[] = [];
  readonly emptyRows: number[] = [];

  /** An empty name is allowed, and is made up from the column's position. */
  constructor(names: string[], expectedRows = 0, file?: Uint8Array) {
    refuseLargeTable(0, names.length);
    const rows = Math.min(
      expectedRows,
      MAX_ROWS,
      Math.floor(MOST_RESERVED_CELLS / (names.length || 1)),
    );
    this.names = names;
    this.grid = new GridBuilder(names.length, rows, file);
    this.places = new Uint32Array(rows);
  }

  get width(): number {
    return this.names.length;
  }

  get rowsSeen(): number {
    return this.grid.rows + this.faults.length;
  }

  fits(cells: string[]): boolean {
    const { width } = this;
    return cells.length === width || (cells.length > width && !cells.slice(width).some(Boolean));
  }

  add({ line, cells, written }: Row): void {
    if (this.fits(cells)) {
      this.place(line);
      this.grid.addCopy(written ?? cells);
      return;
    }
    const fields = cells.length === 1 ? '1 field' : `${cells.length} fields`;
    this.reject(line, `it has ${fields} where the table has ${this.width}`);
  }

  /** Adds a line of the file by where its cells end, counted from `start`. */
  addInPlace(line: number, start: number, ends: Uint32Array): void {
    this.place(line);
    this.grid.addInPlace(start, ends);
  }

  reject(place: number, cause: string): void {
    this.faults.push({ place, cause });
    refuseLargeTable(this.rowsSeen, 0);
  }

  finish(
    name: string,
    placeWord: Table['placeWord'],
    notes: string[] = [],
    units: string[] = [],
  ): Table {
    const named = this.names.some(Boolean);
    const grid = this.grid.finish();
    const places = this.places.subarray(0, this.grid.rows);
    // Data frames write their row names first, under an empty name.
    const isRowNames = (at: number): boolean => named && at === 0 && this.names[0] === '';
    const fallback = (at: number): string => (isRowNames(at) ? 'row' : `column ${at + 1}`);
    const columns = distinctNames(this.names.map((given, at) => given || fallback(at)))
      .map((columnName, at): TextColumn => {
        const column = { name: columnName, grid, at, unit: units[at] };
        return isRowNames(at) ? { ...column, origin: 'row names' } : column;
      })
      .filter(
        (column, at) => this.names[at] !== '' || places.some((_, row) => cellText(column, row)),
      );
    const { faults, emptyRows } = this;
    return { name, columns, named, placeWord, places, faults, emptyRows, notes };
  }

  private place(line: number): void {
    const { rows } = this.grid;
    if (rows === this.places.length) {
      refuseLargeTable(rows + 1, 0);
      const places = new Uint32Array(Math.min(MAX_ROWS, 2 * rows + 1));
      places.set(this.places);
      this.places = places;
    }
    this.places[rows] = line;
  }
}
