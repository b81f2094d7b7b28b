import { counted } from '../wording';
import { ReadError } from './read-error';

export const MAX_FILE_MEGABYTES = 250;
/** What the page can still draw and edit. */
const PAGE_ROWS = 3_000_000;

/** The limits of the package, as docs/api.md gives them. */
export const MAX_ROWS = 20_000_000;
const MAX_DIMENSIONS = 1024;
const MAX_COORDINATES = 100_000_000;
/** Far more than can be coordinates, since a wide table may hold a few that are. */
const MAX_COLUMNS = 20_000;
/** Records, arrays and sheets take eight bytes a cell, which can be far more than their file does. */
const MAX_RECORD_CELLS = 200_000_000;

/** Needs only the sizes, so that nothing of a file too large is ever read. */
export function refuseLargeFiles(files: readonly { name: string; size: number }[]): void {
  const megabytes = files.reduce((sum, { size }) => sum + size, 0) / 1e6;
  if (megabytes <= MAX_FILE_MEGABYTES) return;
  const subject = files.length === 1 ? `${files[0].name} is` : 'These files are';
  throw new ReadError(
    `${subject} ${Math.ceil(megabytes)} MB, and this page opens up to ${MAX_FILE_MEGABYTES} MB. ` +
      'The linkcover command takes larger inputs.',
  );
}

export function refuseLargeForPage(rows: number): void {
  if (rows > PAGE_ROWS) throw new ReadError(`this page opens up to ${counted(PAGE_ROWS, 'row')}.`);
}

function refuseAbove(count: number, limit: number, noun: string, plural?: string): void {
  if (count > limit)
    throw new ReadError(`it is past the limit of ${counted(limit, noun, plural)}.`);
}

export function refuseLargeTable(rows: number, columns: number): void {
  refuseAbove(rows, MAX_ROWS, 'row');
  refuseAbove(columns, MAX_COLUMNS, 'column');
}

export function refuseLargeRecords(rows: number, columns: number): void {
  refuseLargeTable(rows, columns);
  refuseAbove(rows * columns, MAX_RECORD_CELLS, 'cell');
}

export function refuseLargePoints(count: number, dim: number): void {
  refuseAbove(count, MAX_ROWS, 'row');
  refuseAbove(dim, MAX_DIMENSIONS, 'dimension');
  refuseAbove(count * dim, MAX_COORDINATES, 'coordinate', 'coordinates (points times dimensions)');
}
