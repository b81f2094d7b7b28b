// Excel's XLSX. A sheet becomes CSV, so that its titles, header and units are found by the same rules.

import { type Unzipped, zipSync } from 'fflate';
import Papa from 'papaparse';
import readXlsxFile, { type Row, type Sheet } from 'read-excel-file/universal';
import type { ReadOptions } from '../../settings/read-options';
import type { Table } from '../../table/table';
import { listed, quoted } from '../../wording';
import { asText } from '../decode';
import { ReadError } from '../read-error';
import { readDelimited } from '../text/delimited';

/** Excel's own limit. */
const MOST_ROWS = 2 ** 20;
const MOST_CELLS = 50_000_000;
const ROW_OR_FILLED_CELL = /<(?:\w+:)?(?:row|c)\s[^<>]*?\br=["']([^"'<>]*)["'][^<>]*?(\/?)>/g;
/** A time of day without a date lies on Excel's day 0. */
const DAY_ZERO = Date.UTC(1899, 11, 30);
const FIRST_DATE = Date.UTC(1900, 0, 1);

/** The library fills in every cell above and left of the last, so that one stray cell could take gigabytes. */
function refuseLargeSheets(files: Unzipped): void {
  let cells = 0;
  for (const part of Object.values(files)) {
    let [rows, columns] = [0, 0];
    for (const [, address, isEmpty] of asText(part).matchAll(ROW_OR_FILLED_CELL)) {
      const [, letters, digits] = /^([A-Z]{0,3})(\d+)$/.exec(address) ?? [];
      if (!(Number(digits) <= MOST_ROWS))
        throw new ReadError(`this workbook is damaged: it has a cell at ${quoted(address)}.`);
      if (isEmpty || !letters) continue;
      rows = Math.max(rows, Number(digits));
      columns = Math.max(
        columns,
        [...letters].reduce((sum, letter) => 26 * sum + Number.parseInt(letter, 36) - 9, 0),
      );
    }
    cells += rows * columns;
  }
  if (cells > MOST_CELLS)
    throw new ReadError('its sheets span more than 50,000,000 cells. Save the table as CSV.');
}

async function sheetsIn(files: Unzipped): Promise<Sheet[]> {
  refuseLargeSheets(files);
  // Given a compressed archive, the library would start a browser's worker, also in Node.
  const stored = zipSync(files, { level: 0 });
  return readXlsxFile(stored.buffer as ArrayBuffer, { trim: false }).catch(() => {
    throw new ReadError('this workbook is damaged. Save it again, or as CSV.');
  });
}

/** By its name or its number from 1. One name stands for all files; several are one for each. */
function chooseSheet(
  sheets: Sheet[],
  { sheets: names = [] }: ReadOptions,
  position: number,
): Sheet {
  const wanted = names[names.length === 1 ? 0 : position];
  const filled = sheets.filter(({ data }) => data.length > 0);
  if (filled.length === 0) throw new ReadError('this workbook is empty.');
  if (wanted === undefined && filled.length === 1) return filled[0];
  const found =
    sheets.find(({ sheet }) => sheet.toLowerCase() === wanted?.toLowerCase()) ??
    sheets[Number(wanted) - 1];
  if (found) return found;
  const earlier = (name: string): string[] =>
    Array.from({ length: position }, (_, at) => names[at] ?? names[0] ?? name);
  const lack = wanted === undefined ? '' : `it has no sheet ${quoted(wanted)}, and `;
  throw new ReadError(
    `${lack}the points could be in the ${filled.length > 1 ? 'sheets' : 'sheet'} ${listed(filled.map(({ sheet }) => quoted(sheet)))}.`,
    filled.map(({ sheet }) => ({
      label: `Read ${quoted(sheet)}`,
      options: { sheets: [...earlier(sheet), sheet] },
    })),
  );
}

function cellText(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (!(value instanceof Date)) return String(value ?? '');
  // The library rounds down, so that 8:30 may arrive a millisecond early.
  const time = value.getTime() + (value.getUTCMilliseconds() === 999 ? 1 : 0);
  if (Number.isNaN(new Date(time).getTime())) return '#####';
  const [day, clock] = new Date(time).toISOString().replace('.000', '').split(/[TZ]/);
  if (time >= DAY_ZERO && time < FIRST_DATE) return clock;
  return clock === '00:00:00' ? day : `${day} ${clock}`;
}

/** Without the columns that are empty all the way down. A line break in a cell becomes a space, so that lines are rows. */
function asCsv(rows: Row[]): Uint8Array {
  const used = (rows[0] ?? []).flatMap((_, at) => (rows.some((row) => row[at] !== null) ? at : []));
  const cells = rows.map((row) => used.map((at) => cellText(row[at]).replace(/\r\n?|\n/g, ' ')));
  return new TextEncoder().encode(Papa.unparse(cells, { newline: '\n' }));
}

export async function readWorkbook(
  name: string,
  files: Unzipped,
  options: ReadOptions,
  position: number,
): Promise<Table> {
  const sheets = await sheetsIn(files);
  const { sheet, data } = chooseSheet(sheets, options, position);
  const table = readDelimited(name, asCsv(data), { ...options, delimiter: ',' });
  const notes = sheets.length > 1 ? [`Read the sheet ${quoted(sheet)}.`] : [];
  return { ...table, placeWord: 'row', delimiter: undefined, notes: [...notes, ...table.notes] };
}
