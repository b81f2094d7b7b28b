// Finds out how the lines of a text are cut, by trying each way on its first lines.
import { DELIMITER_NAMES, SPACES, WHOLE_LINES, WIDE_SPACES } from '../../settings/read-options';
import { quoted } from '../../wording';
import { isAngle } from '../cells/angles';
import { isMissing, isNumber, isUnit } from '../cells/numbers';
import { isPointCell, parsePointCell } from '../cells/point-cells';
import { isClockTime, isTime } from '../cells/times';
import { isValue } from '../cells/values';
import { meaningOfName } from '../columns/column-names';
import { ReadError } from '../read-error';
import type { Layout } from './comments';
import { cutRows, type Dialect, QUOTED_LINE, type Row, SPACED_TIME } from './rows';

/** The first rows as one dialect cuts them. */
export interface Reading extends Layout {
  /** As they stand in the file. */
  lines: string[];
  rows: Row[];
  /** Whether a cell counts as a value. */
  holdsValue(cell: string): boolean;
  /** The share of the rows with a digit that have the `width`, which is the commonest. */
  regularity: number;
  /** Whether a row of names with as many cells stands above the data. */
  hasHeader: boolean;
  score: number;
}

/** Evidence, from the strongest: even rows, cells without leftovers, and a header that fits. */
const REGULARITY_WEIGHT = 4;
const LEFTOVER_WEIGHT = 3;
const HEADER_WEIGHT = 2;
/** Decides between readings that are otherwise as good: the rarer a sign is inside a cell, the more. */
const PRIORS = new Map([
  ['\t', 0.6],
  [';', 0.5],
  ['|', 0.4],
  [',', 0.3],
  [SPACES, 0.1],
  [WIDE_SPACES, 0.05],
  [WHOLE_LINES, 0],
]);
/** How much a cell suggests a wrong cut: words and numbers around a separator, or numbers alone. */
const MIXED_CELL = 1;
const LIST_CELL = 0.3;
/** Readings whose scores are closer than this are a question for the user. */
const CLOSE_SCORES = 0.25;
/** Leftovers show in every row, so a few will do. */
const JUDGED_ROWS = 20;

function isValueOrPoint(cell: string): boolean {
  return isValue(cell) || isPointCell(cell);
}

/**
 * An even table under a header is one even if none of its cells can be read yet, as with "52 31 12"
 * or "2 furlongs". Otherwise the spaces in them would pass for its separator.
 */
function valueTestFor([header, ...rows]: Row[], { delimiter }: Dialect): (cell: string) => boolean {
  const startsLikeValue = (cell: string): boolean => /^[^\p{L}\d]?\d/u.test(cell);
  const isEven = rows.every(
    ({ cells }) => cells.length === header.cells.length && !cells.some(isValueOrPoint),
  );
  const isTable =
    delimiter !== SPACES && header?.cells.length > 1 && !header.cells.some(startsLikeValue);
  return isTable && isEven ? startsLikeValue : isValueOrPoint;
}

function leftoverIn(cell: string, delimiter: string): number {
  if (!/[\t;|, "']/.test(cell)) return 0;
  if (/^[,;|]|[,;|]$/.test(cell)) return MIXED_CELL;
  // "100,5 200,5" cut at its commas leaves a number with a space for the thousands.
  if (isNumber(cell)) return delimiter === ',' && /\d \d/.test(cell) ? LIST_CELL / 3 : 0;
  if (isTime(cell)) return /:\d\d,\d+$/.test(cell) && delimiter !== ';' ? LIST_CELL : 0;
  if (/^\[\d+,\]$/.test(cell) || isAngle(cell) || parsePointCell(cell)?.bare === false) return 0;
  if (/^'.*'$|^[^"]*"[^"]*$/.test(cell)) return MIXED_CELL;
  const pieces = cell.split(/[\t;|]|,(?! )/);
  if (cell.split(/[\t;|, ]+/).every(isNumber)) return LIST_CELL;
  return pieces.length > 1 && pieces.some(isValue) ? MIXED_CELL : 0;
}

/** "8:30 PM", "1.5 m" and "52.5 N" are each one value, which spaces would cut in two. */
function cutsValue(cells: string[], at: number): boolean {
  if (at === 0 || !isValue(cells[at - 1])) return false;
  const cell = cells[at];
  return (
    isUnit(cell) ||
    /^([AP]M|[NSEW])$/i.test(cell) ||
    (isClockTime(cell) && isTime(`${cells[at - 1]} ${cell}`))
  );
}

function meanLeftover(body: string[][], { delimiter }: Dialect): number {
  const judged = body.slice(-JUDGED_ROWS);
  const inCell = (cell: string, at: number, cells: string[]): number =>
    delimiter === SPACES && cutsValue(cells, at) ? LIST_CELL : leftoverIn(cell, delimiter);
  const sum = judged.reduce(
    (total, cells) =>
      total + cells.reduce((most, cell, at) => Math.max(most, inCell(cell, at, cells)), 0),
    0,
  );
  return sum / judged.length;
}

/** Whether a row could name the columns of `body`. R and pandas leave out the first name. */
function couldName(names: string[], body: string[][], valueColumns: number[]): boolean {
  const width = body[0].length;
  if (names.some((name) => /[\t;|]/.test(name))) return false;
  if (width === 1) {
    // A title can stand over any lines, so it does not make one cell of "1.5,2.5".
    const isPair = !isValue(body[0][0]) && parsePointCell(body[0][0])?.bare;
    return !names[0].includes(',') && (!isPair || meaningOfName(names[0]) === 'place');
  }
  const fits = names.length === width || (names.length === width - 1 && width > 2);
  return (
    fits &&
    2 * valueColumns.filter((at) => isValueOrPoint(names[at] ?? '')).length < valueColumns.length
  );
}

function readWith(sample: string, dialect: Dialect): Reading {
  const { rows } = cutRows(sample, dialect);
  const unmarked = rows.filter(({ cells }) => !/^(#|%|\/\/)( |$)/.test(cells[0]));
  // What may be a comment has a say only where there is nothing else.
  const candidates = unmarked.some(({ cells }) => /\d/.test(cells.join())) ? unmarked : rows;
  const holdsValue = valueTestFor(candidates, dialect);
  const byWidth = new Map<number, Row[]>();
  for (const row of candidates) {
    const sameWidth = byWidth.get(row.cells.length) ?? [];
    if (row.cells.some(holdsValue)) byWidth.set(row.cells.length, [...sameWidth, row]);
  }
  // Of two widths equally common, the later is the table's and the earlier a preamble's.
  const table = [...byWidth.values()].reduce((a, b) => (b.length >= a.length ? b : a), []);
  const body = table.map(({ cells }) => cells);
  const width = body[0]?.length ?? 0;
  const valueColumns = Array.from({ length: width }, (_, at) => at).filter((at) => {
    const present = body.map((cells) => cells[at]).filter((cell) => !isMissing(cell));
    return 2 * present.filter(holdsValue).length > present.length;
  });
  const reading = {
    dialect,
    lines: sample.split('\n'),
    rows,
    holdsValue,
    width,
    valueColumns,
    regularity: 0,
    hasHeader: false,
    score: -Infinity,
  };
  if (valueColumns.length === 0) return reading;

  const above = rows.filter(({ line }) => line < table[0].line);
  const hasHeader = above.some(({ cells }) => couldName(cells, body, valueColumns));
  // A title or a count is no row of values in any dialect, and must not count against this one.
  const isTitle = ({ line, cells }: Row): boolean => {
    const words = cells.join(' ').match(/[^\s,;|]+/g) ?? [];
    return line < table[0].line && (words.length === 1 || !words.some(isValue));
  };
  const lines = candidates.filter((row) => /\d/.test(row.cells.join()) && !isTitle(row));
  const regularity = Math.min(1, body.length / Math.max(1, lines.length));
  const leftover = meanLeftover(body, dialect);
  // Any lines are even when cut by position, so that there nothing may be left over.
  if (dialect.columnStarts && (leftover > 0 || !hasHeader)) return reading;
  const score =
    REGULARITY_WEIGHT * regularity +
    (hasHeader ? HEADER_WEIGHT * regularity : 0) -
    LEFTOVER_WEIGHT * leftover +
    (PRIORS.get(dialect.delimiter) ?? 0);
  return { ...reading, regularity, hasHeader, score };
}

/** The offsets at which text follows a gap that runs through all the lines of a printed table. */
function columnStartsIn(sample: string): number[] {
  const isUsed: boolean[] = [];
  for (const line of sample.split('\n')) {
    for (let at = 0; at < line.length; at++) isUsed[at] ||= line[at] !== ' ';
  }
  return isUsed.flatMap((used, at) =>
    used && isUsed.indexOf(true) < at && !isUsed[at - 1] ? at : [],
  );
}

function dialectsFor(sample: string, chosen?: string): Dialect[] {
  const present = (delimiter: string): boolean =>
    delimiter === WHOLE_LINES ||
    sample.includes(delimiter) ||
    (delimiter === '|' && /[│┃║]/.test(sample));
  const plain = (chosen ? [chosen] : [...PRIORS.keys()].filter(present)).map((delimiter) => ({
    delimiter,
  }));
  const cutting = plain.filter(({ delimiter }) => delimiter !== WHOLE_LINES);
  // A quoted "1,5" or "Jan 5, 2024" is one value.
  const hasQuotedLines = [...sample.matchAll(QUOTED_LINE)].some(
    ([, line]) => /\d/.test(line) && /[,;\t| ]/.test(line) && !isValue(line),
  );
  const spaced =
    sample.search(SPACED_TIME) >= 0 ? plain.filter(({ delimiter }) => delimiter === SPACES) : [];
  return [
    ...plain,
    ...(hasQuotedLines ? cutting.map((dialect) => ({ ...dialect, quotedLines: true })) : []),
    ...(/(^|[,;\t ])'[^'\n]*'([,;\t ]|$)/m.test(sample)
      ? cutting.map((dialect) => ({ ...dialect, singleQuotes: true }))
      : []),
    ...(plain.some(({ delimiter }) => delimiter === WIDE_SPACES)
      ? [{ delimiter: WIDE_SPACES, columnStarts: columnStartsIn(sample) }]
      : []),
    ...spaced.map((dialect) => ({ ...dialect, joinsTimes: true })),
  ];
}

function lastRowOf({ rows, width, holdsValue }: Reading): Row {
  return rows.findLast(({ cells }) => cells.length === width && cells.some(holdsValue)) ?? rows[0];
}

/** Whether `other` cuts the lines into other numbers than `best` does, and about as well. */
function isRival(best: Reading, other: Reading): boolean {
  const values = (reading: Reading): string[] =>
    reading.valueColumns.map((at) => lastRowOf(reading).cells[at]);
  if (other.dialect.delimiter === best.dialect.delimiter || other.regularity < best.regularity)
    return false;
  if (values(other).join('\n') === values(best).join('\n')) return false;
  if (best.width > 1) return other.width > 1 && best.score - other.score < CLOSE_SCORES;
  // Under a single name, "1,5" may be one number, or two under a title.
  return best.hasHeader && other.valueColumns.length === other.width && isNumber(values(best)[0]);
}

/** Nobody pads the second of two numbers alone, so 4,08 may well be one. */
function hasPaddedDecimals({ dialect, width, hasHeader, rows }: Reading): boolean {
  if (dialect.delimiter !== ',' || width !== 2 || hasHeader) return false;
  const pairs = rows.map(({ cells }) => cells.join()).filter((line) => /^[-+]?\d.*,/.test(line));
  return (
    pairs.every((line) => /^[-+]?(0|[1-9]\d*),\d+$/.test(line)) &&
    pairs.some((line) => /,0\d/.test(line))
  );
}

function askForDelimiter(rivals: Reading[]): ReadError {
  const { line } =
    rivals[0].rows.find(({ cells }) => cells.some(rivals[0].holdsValue)) ?? rivals[0].rows[0];
  const text = quoted(rivals[0].lines[line - 1].trim());
  const [first, second] = rivals.map(({ dialect }) => DELIMITER_NAMES.get(dialect.delimiter));
  const choices = rivals.map(({ dialect: { delimiter }, width }) => ({
    label:
      width === 1
        ? 'One number'
        : `${width} columns, cut at each ${DELIMITER_NAMES.get(delimiter)}`,
    options: { delimiter },
  }));
  const doubt =
    rivals[0].width === 1
      ? 'could be one number or two, as its mark is a decimal or thousands mark or a separator'
      : `could have a ${first} or a ${second} as its separator, and the other as a decimal mark or in a list`;
  return new ReadError(`line ${line}: ${text} ${doubt}.`, choices);
}

/** The best way to cut the sample. It has no value columns if no way finds any. */
export function chooseReading(sample: string, delimiter?: string): Reading {
  const readings = dialectsFor(sample, delimiter)
    .map((dialect) => readWith(sample, dialect))
    // A separator that cuts nothing is none, but may still cut the header.
    .map((reading) =>
      reading.width === 1 && !delimiter && reading.dialect.delimiter !== WHOLE_LINES
        ? { ...reading, score: reading.score - 1 }
        : reading,
    );
  const best = readings.reduce((a, b) => (b.score > a.score ? b : a));
  if (!delimiter && hasPaddedDecimals(best))
    throw askForDelimiter([readWith(sample, { delimiter: WHOLE_LINES }), best]);
  const rival = readings.find(
    (other) => other.width > 1 && other.valueColumns.length > 0 && isRival(best, other),
  );
  if (rival) throw askForDelimiter([best, rival]);
  return best;
}
