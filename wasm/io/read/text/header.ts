// Finds the row that names a table's columns, and makes the names of it.
import { type ReadOptions, SPACES } from '../../settings/read-options';
import { counted, quoted } from '../../wording';
import { isMissing, isUnit, isWholeNumber } from '../cells/numbers';
import { isTime } from '../cells/times';
import { meaningOfName } from '../columns/column-names';
import { unitNamed } from '../columns/column-units';
import { ReadError, yesOrNo } from '../read-error';
import { COMMENT_MARK, isSpaced } from './comments';
import type { Reading } from './dialects';
import type { Dialect, Row } from './rows';

/** Brackets, the names of types, and the units that are too short to be known beside a number. */
const UNIT_OR_TYPE =
  /^([([<].*[)\]>]|-+|[fiu](8|16|32|64)|(float|u?int)\d*|double|number|numeric|real|integer|str(ing)?|text|(degrees?|deg)([ _]?\w+)?|(kilo|centi|milli|micro)?(met(er|re)|second|gram)s?|microns?|pixels?|counts?|UTC|[A-Zl]|\S+\/\S+)$/i;
/** So many columns numbered in order are no coincidence. */
const SURELY_NUMBERED = 4;

/** A preamble's "rows: 40". */
export function isSetting({ cells }: Row, dialect: Dialect): boolean {
  return isSpaced(dialect) && /^\S+:$/.test(cells[0]);
}

function withoutCommentMark({ line, cells }: Row, dialect: Dialect): Row {
  const first = cells[0].replace(COMMENT_MARK, '');
  if (first === '' && cells[0] !== '' && !isSpaced(dialect)) return { line, cells };
  const names = first === '' && isSpaced(dialect) ? cells.slice(1) : [first, ...cells.slice(1)];
  // Between spaces, "x (m)" is still one name.
  const joined =
    dialect.delimiter === SPACES
      ? names
          .join('\n')
          .replace(/\n(?=\(\S+\)|\[[^,\s]+\])/g, ' ')
          .split('\n')
      : names;
  return { line, cells: joined };
}

function knownNames(cells: string[]): number {
  return cells.filter((cell) => cell !== '' && meaningOfName(cell) !== undefined).length;
}

/** A comment that is not as wide as the table names its columns only with words known as names. */
function namesIn(row: Row, { dialect, width }: Reading): Row[] {
  const { line, cells } = withoutCommentMark(row, dialect);
  // A rule of dashes names nothing.
  if (!cells.some((cell) => /[\p{L}\d]/u.test(cell))) return [];
  // Too few names between commas are a header, over rows that decimal commas have cut.
  const isProse =
    cells.slice(width).some(Boolean) || (isSpaced(dialect) && cells.length < width - 1);
  if (!isProse || !COMMENT_MARK.test(row.cells[0])) return [{ line, cells }];
  const known = cells.map((cell) => cell.replace(/[,.]$/, '')).filter((cell) => knownNames([cell]));
  return known.length === width ? [{ line, cells: known }] : [];
}

/** A second row of a header: units, types, or the names once more in other words. */
export function describesColumns({ cells }: Row, { valueColumns, holdsValue }: Reading): boolean {
  const shift = Math.max(0, (valueColumns.at(-1) ?? 0) + 1 - cells.length);
  const filled = valueColumns.map((at) => cells[at - shift] ?? '').filter(Boolean);
  // Dashes stand for "no unit", unless the rest of the row shows that it is a point without values.
  if (cells.every((cell) => /^-*$/.test(cell) || isUnit(cell))) return true;
  if (filled.some(holdsValue) || filled.every(isMissing)) return false;
  const units = filled.filter((cell) => isUnit(cell) || UNIT_OR_TYPE.test(cell));
  return 2 * units.length >= filled.length || knownNames(cells) >= 2;
}

/** Comments that each name one column by its number, as in "# 2 X_IMAGE Position along x". */
function listedNames(above: Row[], { lines, width }: Reading): Row | undefined {
  const cells = new Array<string>(width).fill('');
  const entries = above.flatMap(({ line }) => {
    const [, number, name] = /^# *(\d+) +([a-z]\S*)/i.exec(lines[line - 1]) ?? [];
    return name ? { line, at: Number(number) - 1, name } : [];
  });
  const isList = entries.every(
    ({ at }, k) => at < width && (k === 0 ? at === 0 : at > entries[k - 1].at),
  );
  if (entries.length < 2 || !isList || entries.length < above.length) return undefined;
  for (const { at, name } of entries) cells[at] = name;
  return { line: entries[entries.length - 1].line, cells };
}

/** Of the rows above the data, the one that looks most like column names. */
function findHeader(above: Row[], reading: Reading): Row | undefined {
  const { dialect, width, valueColumns, holdsValue } = reading;
  const candidates = above
    .flatMap((row) => namesIn(row, reading))
    .filter((row) => !isSetting(row, dialect))
    .filter(({ line, cells }) => {
      const filled = cells.filter(Boolean).length;
      const values = valueColumns.filter((at) => holdsValue(cells[at] ?? '')).length;
      const fits =
        cells.length === width
          ? 2 * filled > width - (cells[0] === '' ? 2 : 0)
          : knownNames(cells) >= 2;
      // A single word is a title, unless it is quoted or indented as R writes a name.
      const isNames =
        filled >= 2 || knownNames(cells) === 1 || /^("| +\S+$)/.test(reading.lines[line - 1]);
      const lacksOneName = filled === width - 1 && cells.length <= width && isNames;
      return (
        2 * values < valueColumns.length && (fits || lacksOneName || knownNames(cells) === width)
      );
    });
  const isMarked = ({ line }: Row): boolean => COMMENT_MARK.test(reading.lines[line - 1]);
  const isProse = ({ line }: Row): boolean => reading.lines[line - 1].includes(', ');
  const continues = (row: Row, at: number): boolean =>
    candidates[at - 1]?.line === row.line - 1 &&
    candidates[at - 1].cells.length === row.cells.length &&
    (isProse(row) || !isProse(candidates[at - 1]) || knownNames(candidates[at - 1].cells) > 0) &&
    (describesColumns(row, reading) || (isMarked(row) && !isMarked(candidates[at - 1]))) &&
    (knownNames(row.cells) === 0 || knownNames(candidates[at - 1].cells) >= 2);
  const merit = ({ cells }: Row): number =>
    2 * knownNames(cells) + new Set(cells.filter((cell) => !holdsValue(cell))).size;
  return candidates
    .filter((row, at) => !continues(row, at))
    .reduce<Row | undefined>((a, b) => (a && merit(a) > merit(b) ? a : b), undefined);
}

/** What the rows between the header and the data give as each column's unit, or ''. */
export function unitsFrom(rows: Row[], { dialect, width }: Reading): string[] {
  const units = rows
    .map((row) => withoutCommentMark(row, dialect).cells.map(unitNamed))
    .find((cells) => cells.length === width && cells.some(Boolean));
  return units ?? [];
}

export function askIfHeader({ line, cells }: Row, doubt: string): ReadError {
  return new ReadError(
    `line ${line}: ${quoted(cells.join(' '))} could be a header ${doubt}, or the first point.`,
    yesOrNo('header', 'It is a header', 'It is a point'),
  );
}

function isNumbering(cell: string, at: number): boolean {
  return cell === String(at);
}

/** Whether a first row of numbers names the columns: "0,1,2" from pandas, or "land,2019,2020". */
function isNumberedHeader(
  [first, ...rest]: Row[],
  { width, valueColumns, holdsValue }: Reading,
): boolean {
  // A number stands above a column of text.
  if (valueColumns.length < width && first.cells.every(isNumbering) && rest.length > 0) return true;
  const numbered = valueColumns.filter((at) => holdsValue(first.cells[at]));
  if (rest.length === 0 || !numbered.every((at) => /^\d+$/.test(first.cells[at]))) return false;
  const numbers = numbered.map((at) => Number(first.cells[at]));
  const below = (row: Row): string[] => numbered.map((at) => row.cells[at] ?? '');
  const isYear = (cell: string): boolean => /^(19|20)\d\d$/.test(cell);
  const rising = numbers.every((number, at) => at === 0 || number > numbers[at - 1]);
  if (numbers.length >= 2 && rising && below(first).every(isYear) && !below(rest[0]).some(isYear)) {
    if (numbered.length < width) return true;
    throw askIfHeader(first, 'of years');
  }
  if (numbers[0] > 1 || !numbers.every((number, at) => number === numbers[0] + at)) return false;
  if (first.cells[0] === '' && rest[0].cells[0] !== '') return true;
  const isName = (cell: string, at: number): boolean =>
    cell.length > 1 &&
    meaningOfName(cell) !== undefined &&
    rest.every(({ cells }) => cells[at] !== cell);
  if (first.cells.some(isName)) return true;
  const standsOut =
    numbers[0] === 0 && numbers.length > 1
      ? !below(rest[0]).every((cell) => /^-?\d$/.test(cell))
      : rest.length > 1 && rest.every((row) => !below(row).some(isWholeNumber));
  if (numbered.length === width && (standsOut || numbers.length >= SURELY_NUMBERED)) {
    throw askIfHeader(first, 'that numbers the columns');
  }
  return false;
}

/** The header's names, with an empty one for a column that it leaves out. */
export function namesFrom(
  header: Row,
  data: Row[],
  reading: Reading,
  { rowNames }: ReadOptions,
): string[] {
  const { dialect, width, valueColumns } = reading;
  const names = [...header.cells];
  // Separators that end only the header name no column.
  while (names.length > width && names.at(-1) === '') names.pop();
  const rows = data.filter(
    ({ cells }) => cells.length === width && !/^(\.\.+|…|⋮)$/.test(cells[0]),
  );
  if (names.length !== width - 1 || rows.every(({ cells }) => !cells[width - 1])) return names;
  if (rowNames !== undefined) return rowNames ? ['', ...names] : [...names, ''];

  // The comma in "January 5, 2024" makes one field too many, and no row name.
  const endsDate = (cell: string, at: number, all: string[]): boolean =>
    at > 0 && !isTime(all[at - 1]) && isTime(`${all[at - 1]}, ${cell}`);
  if (rows[0].cells.some(endsDate)) return names;
  const firsts = rows.map(({ cells }) => cells[0]);
  const isText = !valueColumns.includes(0);
  if (new Set(firsts).size < firsts.length || !(isText || firsts.every(isWholeNumber)))
    return names;
  const counts =
    Number(firsts[0]) <= 1 && firsts.every((cell, at) => Number(cell) === Number(firsts[0]) + at);
  const isQuoted = reading.lines[rows[0].line - 1].startsWith('"');
  if (isText || counts || isQuoted || dialect.delimiter !== ',') return ['', ...names];
  throw new ReadError(
    `line ${header.line}: the header has ${counted(names.length, 'name')}, but the rows have ${width} fields.`,
    yesOrNo('rowNames', 'The first field names the row', 'The last field has no name'),
  );
}

/** Names right above the data that are not as many as its fields must not pass for a title. */
export function refuseShortHeader(
  row: Row | undefined,
  data: Row[],
  { dialect, width, holdsValue, lines }: Reading,
): void {
  if (!row || isSpaced(dialect)) return;
  if (row.line + 1 !== data[0].line || row.cells.filter(Boolean).length < 2) return;
  const isProse = /^(#|%|\/\/)|, /.test(lines[row.line - 1]);
  if (isProse || row.cells.some(holdsValue)) return;
  throw new ReadError(
    `line ${row.line}: the header has ${counted(row.cells.length, 'name')}, but the rows have ${counted(width, 'field')}. ` +
      'A decimal comma or a thousands mark needs quotation marks around its number.',
    [{ label: 'That line is a title', options: { header: false } }],
  );
}

/** Null when the table has no header. */
export function headerOf(
  above: Row[],
  data: Row[],
  reading: Reading,
  { header }: ReadOptions,
): Row | null {
  if (header === false) return null;
  const found = listedNames(above, reading) ?? findHeader(above, reading);
  if (found) return found;
  // Printed frames leave the place above their row numbers blank.
  const printed = above.at(-1);
  if (printed && printed.cells.length === reading.width - 1 && printed.cells.every(isNumbering))
    return printed;
  if (header) return above.findLast(({ cells }) => cells.length === reading.width) ?? data[0];
  return isNumberedHeader(data, reading) ? data[0] : null;
}

/** Empty names, but for a first column in which R has quoted its row numbers. */
export function namesWithoutHeader(data: Row[], { width, lines }: Reading): string[] {
  const hasRowNumbers =
    width > 1 && data.every(({ line }) => /^"\d+"[,;\t ][^"]/.test(lines[line - 1]));
  const isUnique = new Set(data.map(({ cells }) => cells[0])).size === data.length;
  return Array.from({ length: width }, (_, at) =>
    at === 0 && hasRowNumbers && isUnique ? 'row' : '',
  );
}
