// Finds where the data begins among a text's first lines, and what stands above it.
import type { ReadOptions } from '../../settings/read-options';
import { listed, quoted } from '../../wording';
import { isWholeNumber } from '../cells/numbers';
import { ReadError } from '../read-error';
import { isComment, type Layout } from './comments';
import { chooseReading, type Reading } from './dialects';
import {
  askIfHeader,
  describesColumns,
  headerOf,
  isSetting,
  namesFrom,
  namesWithoutHeader,
  refuseShortHeader,
  unitsFrom,
} from './header';
import { cutRows, quoteError, type Row } from './rows';

export interface Opening {
  sample: string;
  /** True when the sample is the whole text. */
  isWhole: boolean;
  /** The lines of the whole text. */
  lineCount: number;
}

/** Where the table lies in a delimited text. */
export interface TableShape {
  layout: Layout;
  /** One for each column; all empty when there is no header. */
  names: string[];
  units?: string[];
  firstDataLine: number;
  /** The lines above the data that are a title or a comment. */
  passedOver: number[];
  /** A count of the points that stands above them. */
  announced?: { line: number; count: number };
  /** Whether each line of the sample's data is one row. */
  isOneRowALine: boolean;
  notes: string[];
}

/** A line with the number of points, and perhaps of their coordinates, as PTS and XYZ files have. */
function isCount({ cells }: Row, { width }: Reading): boolean {
  const [count, after = 'points', more] = cells;
  return (
    /^\d+$/.test(count) &&
    !more &&
    (after === String(width) || /^(points|vertices|rows)$/i.test(after))
  );
}

function countAmong(above: Row[], reading: Reading): TableShape['announced'] {
  const row = above.find((candidate) => isCount(candidate, reading));
  return row && { line: row.line, count: Number(row.cells[0]) };
}

/** Above one or two columns, a count is as wide as a point. */
function askIfCount([first, ...rest]: Row[], reading: Reading, { lineCount }: Opening): void {
  const hasFractions = rest.length > 1 && rest.every(({ cells }) => !cells.every(isWholeNumber));
  if (
    hasFractions &&
    isCount(first, reading) &&
    Number(first.cells[0]) === lineCount - first.line
  ) {
    throw askIfHeader(first, 'that counts the points');
  }
}

function noValues({ rows, dialect, lines }: Reading, { sample, isWhole }: Opening): ReadError {
  // A stray quote swallows the lines below it, and is then the real cause.
  const { doubtfulLine } = cutRows(sample, dialect);
  if (isWhole && doubtfulLine !== undefined) return quoteError(doubtfulLine);
  if (rows.length <= 1)
    return new ReadError(
      `it has no rows of numbers${rows.length > 0 ? ', only a header or a title' : ''}.`,
    );
  return new ReadError(
    `line ${rows[0].line}: no column of numbers or dates starts here or in the lines below, ` +
      `such as ${quoted(lines[rows[1].line - 1].trim())}.`,
  );
}

function valuesIn(row: Row, reading: Reading): number {
  const { width, valueColumns, holdsValue } = reading;
  if (row.cells.length !== width || isComment(row, reading)) return 0;
  return valueColumns.filter((at) => holdsValue(row.cells[at])).length;
}

/** The index of the row at which the data begins, or -1. */
function firstRowOfValues(reading: Reading): number {
  const counts = reading.rows.map((row) => valuesIn(row, reading));
  const found = counts.findIndex((count) => 2 * count > reading.valueColumns.length);
  return found >= 0 ? found : counts.findIndex(Boolean);
}

export function findTableShape(opening: Opening, options: ReadOptions): TableShape {
  const { sample } = opening;
  const reading = chooseReading(sample, options.delimiter);
  const { dialect, rows } = reading;
  const start = firstRowOfValues(reading);
  if (start < 0) throw noValues(reading, opening);
  const [above, data] = [rows.slice(0, start), rows.slice(start)];
  const isOneRowALine = data.every(({ line }, at) => line === data[0].line + at);
  const announced = countAmong(above, reading);
  const linesBefore = (line: number): number[] =>
    above.map((row) => row.line).filter((other) => other < line && other !== announced?.line);

  const header = headerOf(above, data, reading, options);
  if (header) {
    const below = rows.filter(({ line }) => line > header.line && line !== announced?.line);
    const described = below.findIndex(
      (row) => !above.includes(row) || !describesColumns(row, reading),
    );
    const points = data.filter((row) => row !== header);
    const unitLines = below.slice(0, Math.max(0, described)).map(({ line }) => String(line));
    return {
      layout: reading,
      names: namesFrom(header, points, reading, options),
      units: unitsFrom(
        below.filter((row) => above.includes(row)),
        reading,
      ),
      firstDataLine: below[described]?.line ?? header.line + 1,
      passedOver: linesBefore(header.line),
      announced,
      isOneRowALine,
      notes:
        unitLines.length > 0
          ? [`Skipped the units or further names in line ${listed(unitLines)}.`]
          : [],
    };
  }

  if (options.header === undefined) {
    refuseShortHeader(above.at(-1), data, reading);
    askIfCount(data, reading, opening);
  }
  // A damaged first row is data, to be reported, and no title.
  const isData = (row: Row): boolean =>
    row.line > (announced?.line ?? 0) &&
    !isSetting(row, dialect) &&
    (valuesIn(row, reading) > 0 || row.cells.every(reading.holdsValue));
  const firstDataLine = (above.find(isData) ?? data[0]).line;
  const passedOver = linesBefore(firstDataLine);
  return {
    layout: reading,
    names: namesWithoutHeader(data, reading),
    firstDataLine,
    passedOver,
    announced,
    isOneRowALine,
    notes: [],
  };
}
