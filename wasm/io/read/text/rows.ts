import Papa from 'papaparse';
import { SPACES, WHOLE_LINES, WIDE_SPACES } from '../../settings/read-options';
import { ReadError } from '../read-error';

/** How lines are cut into cells. */
export interface Dialect {
  delimiter: string;
  /** A spreadsheet that saw one column has put each line in quotation marks. */
  quotedLines?: boolean;
  /** Between spaces, a date and the clock time after it are one cell. */
  joinsTimes?: boolean;
  /** In a printed table, the offsets at which the second and later columns begin. */
  columnStarts?: number[];
  /** Cells are quoted with ' and not with ". */
  singleQuotes?: boolean;
}

export interface Row {
  line: number;
  /** Trimmed, and at least one is not empty. */
  cells: string[];
  /** The same with the spaces that stood inside quotation marks, if any did. */
  written?: string[];
}

export const QUOTED_LINE = /^"((?:[^"\n]|"")*)"[,;]*$/gm;
export const SPACED_TIME =
  /(?<=^| )(\d+[-/.]\w+[-/.]\d+ +\d\d?:\d\d\S*|\d\d?:\d\d\S*(?= [AP]M))( [AP]M)?( UTC| GMT)?(?= |$)/gim;
/** The lines that a printed table is drawn with, and the count of rows under it. */
const DECORATION =
  /^ *(?:(?=.*(?:[-=]{3}|[|+:]-+[|+:]|[─-╿]))[-=+|: \t─-╿]+|\(\d+ rows?\)|\[\d+ rows x \d+ columns\]|\d+ rows? in set.*|shape: \(\d+, \d+\)|[{}]|\cZ)$/gm;

/** A word that runs across a gap stays whole, and so leaves its row a field short. */
function cutAt(line: string, starts: number[]): string {
  const cuts = [0, ...starts.filter((at) => at > line.length || line[at - 1] === ' ')];
  return cuts.map((start, at) => line.slice(start, cuts[at + 1])).join(WHOLE_LINES);
}

/**
 * Papa Parse sees a quote only directly after the separator, but people type `1, "a, b"`. And a cell
 * that goes on after a quoted word, as `"Old Town" trees` does, is plain text.
 */
function withStrictQuotes(text: string, delimiter: string): string {
  const cut = `\\u{${delimiter.codePointAt(0)?.toString(16)}}`;
  const indent = delimiter === SPACES ? '' : ' *';
  const cell = `(?<![^${cut}\\n])${indent}("[^"]*(?:""[^"]*)*(?:"(?!")|$))([^${cut}\\n]*)`;
  return text.replace(new RegExp(cell, 'gu'), (_, inQuotes: string, rest: string) =>
    rest.trim() === '' || inQuotes.includes('\n')
      ? inQuotes + rest
      : `"${(inQuotes + rest).replaceAll('"', '""')}"`,
  );
}

/** Rewrites what Papa Parse has no setting for. Every line keeps its number. */
function tidy(
  original: string,
  { delimiter, quotedLines, joinsTimes, columnStarts, singleQuotes }: Dialect,
): string {
  let text = original.replace(DECORATION, '');
  if (quotedLines) text = text.replace(QUOTED_LINE, (_, line) => line.replaceAll('""', '"'));
  if (delimiter === '|') text = text.replace(/[│┃┆║]/g, '|');
  if (columnStarts) return text.replace(/.+/g, (line) => cutAt(line, columnStarts));
  if (delimiter === WIDE_SPACES)
    return text.replace(/^[ \t]+|[ \t]+$/gm, '').replace(/[ \t]{2,}|\t/g, WHOLE_LINES);
  if (delimiter === SPACES) text = text.replaceAll('\t', ' ');
  if (joinsTimes) text = text.replace(SPACED_TIME, '"$&"');
  return singleQuotes || !text.includes('"') ? text : withStrictQuotes(text, delimiter);
}

export interface Cut {
  rows: Row[];
  /** The lines whose cells are there, but all empty. */
  emptyRows: number[];
  /** The first line at which a quotation mark leaves the rows in doubt. */
  doubtfulLine?: number;
  /** True when the text ends inside quotation marks, so that more text may close them. */
  unclosed: boolean;
}

/** Papa Parse does not tell which cells were quoted, so their `source` is asked. */
function rowOf(line: number, fields: string[], source: string): Row {
  const cells = fields.map((field) => field.trim());
  if (!source.includes('"')) return { line, cells };
  const isKept = (field: string, at: number): boolean =>
    field !== cells[at] && source.includes(`"${field.replaceAll('"', '""')}"`);
  const written = fields.map((field, at) => (isKept(field, at) ? field : cells[at]));
  return { line, cells, written };
}

/** The rows of a text that are not empty. */
export function cutRows(text: string, dialect: Dialect, firstLine = 1): Cut {
  const { delimiter } = dialect;
  const cut: Cut = { rows: [], emptyRows: [], unclosed: false };
  const tidied = tidy(text, dialect);
  let [line, start] = [firstLine, 0];
  Papa.parse<string[]>(tidied, {
    delimiter: delimiter === WIDE_SPACES ? WHOLE_LINES : delimiter,
    quoteChar: dialect.singleQuotes ? "'" : '"',
    newline: '\n',
    step({ data, errors, meta }) {
      if (errors.length > 0) {
        cut.doubtfulLine ??= line;
        cut.unclosed = errors.every(({ code }) => code === 'MissingQuotes');
      }
      const source = tidied.slice(start, meta.cursor);
      const row = rowOf(line, delimiter === SPACES ? data.filter(Boolean) : data, source);
      if (row.cells.some(Boolean)) cut.rows.push(row);
      else if (delimiter !== SPACES && (data.length > 1 || source.includes('"')))
        cut.emptyRows.push(line);
      start = meta.cursor;
      line++;
      for (const cell of data) if (cell.includes('\n')) line += cell.split('\n').length - 1;
    },
  });
  return cut;
}

export function quoteError(line: number): ReadError {
  return new ReadError(
    `line ${line}: a quotation mark is not closed, or text follows the closing one.`,
  );
}
