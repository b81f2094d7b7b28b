// Settles how one column writes its numbers or dates, or asks where its cells allow two ways.
import type { ReadOptions } from '../../settings/read-options';
import { type Column, cellText, type Table } from '../../table/table';
import { type DateOrder, parseDate } from '../cells/dates';
import {
  type DecimalMark,
  decimalMarkOf,
  isMissing,
  isNumber,
  parseNumber,
  unitOf,
} from '../cells/numbers';
import { isTime, parseTime, sharedZoneName } from '../cells/times';
import { ReadError, yesOrNo } from '../read-error';
import { isDateName } from './column-names';
import { cellAt, findRow, mostly, sampleCells } from './sample';

/** Currencies whose countries write 1,234.50. */
const POINT_CURRENCY = /^((US|A|C|NZ|HK)?\$|[£¥₹]|USD|GBP)$/;

function provenMarks(cells: string[]): DecimalMark[] {
  return cells.map(decimalMarkOf).filter((mark) => mark === '.' || mark === ',');
}

/** The mark of a column whose cells are all like 1.234, 1,234 or 950, if anything else tells it. */
function inferMark(table: Table, sample: string[], doubtful: string): DecimalMark | undefined {
  const written = doubtful.includes('.') ? '.' : ',';
  const unit = unitOf(doubtful);
  if (POINT_CURRENCY.test(unit)) return '.';
  // Whoever writes 1200 without a mark does not mean 1.200 to be the same.
  if (sample.some((cell) => /^-?\d{4,}$/.test(cell))) return written;
  const elsewhere = new Set(
    table.columns.flatMap((column) => ('values' in column ? [] : provenMarks(sampleCells(column)))),
  );
  if (written === ',') return elsewhere.size === 1 ? [...elsewhere][0] : undefined;
  if (elsewhere.has(',') || /\p{Sc}|EUR/u.test(unit)) return undefined;
  const { delimiter, placeWord } = table;
  // Lines without a delimiter are those of a format that prescribes the point, such as OBJ.
  if (delimiter === ',' || (delimiter === undefined && placeWord === 'line')) return '.';
  const hasBareNumbers = sample.some((cell) => !cell.includes('.') && isNumber(cell));
  // Beside 950, a 12.000 looks like thousands.
  if (hasBareNumbers && sample.some((cell) => /\.\d\d0$/.test(cell))) return undefined;
  if (elsewhere.has('.') || delimiter === undefined) return '.';
  return delimiter === ';' || hasBareNumbers ? undefined : '.';
}

/** Degrees are below 1,000, so that a mark in them never sets off thousands. */
export function chooseDecimalMark(
  table: Table,
  column: Column,
  options: ReadOptions,
  isDegrees: boolean,
): DecimalMark {
  const sample = sampleCells(column);
  const votes = provenMarks(sample);
  if (votes.length > 0)
    return 2 * votes.filter((mark) => mark === ',').length > votes.length ? ',' : '.';
  const settle = (cell: string): DecimalMark | undefined => {
    if (isDegrees) return cell.includes('.') ? '.' : ',';
    return options.decimalMark ?? inferMark(table, sample, cell);
  };
  const isDoubtful = (cell: string): boolean => decimalMarkOf(cell) === 'either';
  const sampled = sample.find(isDoubtful);
  const settled = sampled && settle(sampled);
  if (settled) return settled;

  // The sample has no mark, or cannot tell: some other cell may.
  const marked = findRow(column, (cell) => decimalMarkOf(cell) !== null);
  if (marked < 0) return '.';
  const proof = findRow(column, (cell) => provenMarks([cell]).length > 0);
  if (proof >= 0) return provenMarks([cellText(column, proof)])[0];
  const cell = cellText(column, marked);
  const mark = settle(cell);
  if (mark) return mark;
  const [withComma, withPoint] = [parseNumber(cell, ','), parseNumber(cell, '.')];
  throw new ReadError(
    `${cellAt(table, column, marked)} could be ${withComma} or ${withPoint}, as its mark is for decimals or for thousands.`,
    [
      { label: `Read it as ${withComma}`, options: { decimalMark: ',' } },
      { label: `Read it as ${withPoint}`, options: { decimalMark: '.' } },
    ],
  );
}

/** Dates with dots are day first everywhere, so only those with a dash or a slash raise the question. */
export function chooseDateOrder(
  table: Table,
  column: Column,
  options: ReadOptions,
  spelt: (cell: string) => string,
): DateOrder {
  if (options.dateOrder === 'year') return 'year';
  let doubtful = -1;
  for (let row = 0; row < table.places.length; row++) {
    const cell = spelt(cellText(column, row).trim());
    if (!/(?<![\d/-])\d\d?[-/.] ?\d\d?[-/.] ?\d\d/.test(cell)) continue;
    const [dayFirst, monthFirst] = [parseTime(cell, 'day'), parseTime(cell, 'month')];
    if (Number.isNaN(dayFirst) !== Number.isNaN(monthFirst))
      return Number.isNaN(dayFirst) ? 'month' : 'day';
    if (doubtful < 0 && !Object.is(dayFirst, monthFirst) && /\d[-/]\d\d?[-/]/.test(cell))
      doubtful = row;
  }
  if (doubtful < 0 || options.dateOrder) return options.dateOrder ?? 'day';
  throw new ReadError(
    `${cellAt(table, column, doubtful)} is a date that could have the day or the month first.`,
    [
      { label: 'Day first', options: { dateOrder: 'day' } },
      { label: 'Month first', options: { dateOrder: 'month' } },
    ],
  );
}

/** The ways to write a date in digits alone, each with how it is spelt out. */
const COMPACT_DATES: { pattern: RegExp; spelt: string; needsName: boolean }[] = [
  { pattern: /^((?:1[89]|20)\d{6}(?:\d{4}|\d{6})?)$/, spelt: '$1', needsName: false },
  { pattern: /^(\d\d?)(\d\d)((?:19|20)\d\d)$/, spelt: '$1/$2/$3', needsName: true },
  { pattern: /^((?:19|20)\d\d)(\d\d)$/, spelt: '$1-$2', needsName: true },
];

/** How to spell out a column of dates like 20240131, or undefined if it holds plain numbers. */
export function compactDateSpelling(
  table: Table,
  column: Column,
  { compactDates, dateOrder }: ReadOptions,
): ((cell: string) => string) | undefined {
  if (compactDates === false) return undefined;
  const cells = sampleCells(column).filter((cell) => !isMissing(cell));
  const isNamed = isDateName(column.name);
  const ask = (doubt: string, choices: ReadError['choices']): ReadError =>
    new ReadError(
      `${cellAt(
        table,
        column,
        findRow(column, (cell) => cell === cells[0]),
      )} ${doubt}.`,
      choices,
    );
  for (const { pattern, spelt, needsName } of COMPACT_DATES) {
    const spell = (cell: string): string => cell.replace(pattern, spelt);
    const isDate = (cell: string): boolean => pattern.test(cell) && isTime(spell(cell));
    const fits =
      isNamed && !needsName ? mostly(cells, isDate) : cells.length > 0 && cells.every(isDate);
    if (!fits || (needsName && !isNamed && !compactDates)) continue;
    if (isNamed || compactDates) return spell;
    throw ask('could be a date or a number', yesOrNo('compactDates', 'A date', 'A number'));
  }
  const inPairs = (cell: string): string => cell.replace(/^(\d\d)(\d\d)(\d\d)$/, '$1/$2/$3');
  const orders = (['year', 'day', 'month'] as const).filter((order) =>
    cells.every((cell) => /^\d{6}$/.test(cell) && !Number.isNaN(parseDate(inPairs(cell), order))),
  );
  if (cells.length === 0 || orders.length === 0 || !(isNamed || compactDates)) return undefined;
  if (dateOrder) return inPairs;
  throw ask('could be a date with a year of two digits, or a number', [
    ...orders.map((order) => ({ label: `A date, ${order} first`, options: { dateOrder: order } })),
    { label: 'A number', options: { compactDates: false } },
  ]);
}

/** A zone that is guessed wrong moves all its times alike, which matters only beside other zones. */
export function refuseSharedZoneNames(table: Table, column: Column): void {
  const cells = sampleCells(column).filter(isTime);
  const name = cells.map(sharedZoneName).find(Boolean);
  // Daylight time beside it, or another zone of America, tells that it is the American one.
  if (
    !name ||
    cells.every((cell) => cell.includes(name) || (name !== 'IST' && /\b[AECMP][SD]T\b/.test(cell)))
  )
    return;
  const row = findRow(column, (cell) => sharedZoneName(cell) === name);
  throw new ReadError(
    `${cellAt(table, column, row)} has the zone ${name}, which is the name of several. Write its offset, such as +05:30.`,
  );
}
