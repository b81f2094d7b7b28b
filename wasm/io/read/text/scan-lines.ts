// Walks through all the lines of a table. Papa Parse cuts every line that is in any way unusual.
// The plain ones, which make up a large file, are only indexed where they lie: making a string of
// each cell would take most of the time and the memory.
import { SPACES, WIDE_SPACES } from '../../settings/read-options';
import { asText, countLineEnds, nextLineStart } from '../decode';
import type { TableBuilder } from '../table-builder';
import { type Cut, cutRows, type Dialect, quoteError, type Row } from './rows';

/** How much is given to Papa Parse at a time: enough to pay for setting it up. */
const BLOCK_BYTES = 2048;
const [TAB, LINE_FEED, RETURN, SPACE, QUOTE, ZERO, NINE] = [...'\t\n\r "09'].map((char) =>
  char.charCodeAt(0),
);
/** A line that starts with one of these may be a comment, or part of a printed table's frame. */
const UNUSUAL_START = new Set([...'#/%`(['].map((char) => char.charCodeAt(0)));
const NOT_PLAIN = -1;

/** The mark that closes the one at `opening`, if it is on the same line. */
function closingQuote(bytes: Uint8Array, opening: number): number {
  for (let at = opening + 1; at < bytes.length && bytes[at] !== LINE_FEED; at++) {
    if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) return at - 1;
  }
  return NOT_PLAIN;
}

/**
 * Fills `ends` for the line at `start` and gives its length, if it is plain: it has a digit, one cell
 * for each of `ends`, and no quotation mark outside a quoted cell.
 */
function indexLine(bytes: Uint8Array, start: number, separator: number, ends: Uint32Array): number {
  const spaced = separator === SPACE;
  let cells = 0;
  let hasDigit = false;
  let isEmpty = true;
  let isClosed = false;
  let at = start;
  for (; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte >= ZERO && byte <= NINE && !isClosed) {
      hasDigit = true;
      isEmpty = false;
    } else if (byte === separator || (spaced && byte === TAB)) {
      if (spaced && isEmpty) continue;
      if (cells < ends.length) ends[cells] = at - start;
      else if (!isEmpty) return NOT_PLAIN;
      cells++;
      isEmpty = true;
      isClosed = false;
    } else if (byte === LINE_FEED) {
      break;
    } else if (byte === QUOTE && isEmpty) {
      at = closingQuote(bytes, at);
      if (at === NOT_PLAIN) return NOT_PLAIN;
      hasDigit ||= bytes[at - 1] >= ZERO && bytes[at - 1] <= NINE;
      isEmpty = false;
      isClosed = true;
    } else if (byte !== SPACE && byte !== RETURN) {
      if (isClosed || byte === QUOTE || byte < SPACE) return NOT_PLAIN;
      isEmpty = false;
    }
  }
  if (cells < ends.length && !(spaced && isEmpty)) ends[cells++] = at - start;
  else if (!isEmpty) return NOT_PLAIN;
  return hasDigit && cells >= ends.length ? at - start : NOT_PLAIN;
}

/** The rows of the lines from `start` on, up to a line end that lies outside quotation marks. */
function cutBlock(
  bytes: Uint8Array,
  start: number,
  line: number,
  dialect: Dialect,
): Cut & { end: number } {
  for (let size = BLOCK_BYTES; ; size *= 2) {
    const end = nextLineStart(bytes, start + size);
    const cut = cutRows(asText(bytes.subarray(start, end)), dialect, line);
    if (cut.doubtfulLine === undefined) return { ...cut, end };
    if (!cut.unclosed || end === bytes.length) throw quoteError(cut.doubtfulLine);
  }
}

function withoutEmptyEnd(bytes: Uint8Array): Uint8Array {
  const last = bytes.findLastIndex(
    (byte) => byte > SPACE && !',;|'.includes(String.fromCharCode(byte)),
  );
  return bytes.subarray(0, nextLineStart(bytes, Math.max(0, last)));
}

/**
 * Adds plain lines to `builder`, and hands the other rows to `visit`, all in the file's order.
 * The last row always goes to `visit`, which is told that it is the last.
 */
export function scanLines(
  text: Uint8Array,
  firstLine: number,
  dialect: Dialect,
  builder: TableBuilder,
  visit: (row: Row, isLast: boolean) => void,
): void {
  const bytes = withoutEmptyEnd(text);
  const { delimiter, quotedLines, joinsTimes, singleQuotes } = dialect;
  const isRewritten = quotedLines || joinsTimes || singleQuotes || delimiter === WIDE_SPACES;
  const separator = delimiter.charCodeAt(0);
  const isOneByte = delimiter === SPACES || new TextEncoder().encode(delimiter).length === 1;
  const hasPlainLines = isOneByte && !isRewritten;
  const ends = new Uint32Array(builder.width);
  let start = 0;
  for (let line = 1; line < firstLine && start < bytes.length; line++)
    start = nextLineStart(bytes, start);

  for (let line = firstLine; start < bytes.length; ) {
    const mayBePlain = hasPlainLines && !UNUSUAL_START.has(bytes[start]);
    const length = mayBePlain ? indexLine(bytes, start, separator, ends) : NOT_PLAIN;
    if (length !== NOT_PLAIN && start + length < bytes.length - 1) {
      builder.addInPlace(line++, start, ends);
      start += length + 1;
      continue;
    }
    const { rows, emptyRows, end } = cutBlock(bytes, start, line, dialect);
    for (const empty of emptyRows) builder.emptyRows.push(empty);
    for (const row of rows) visit(row, end === bytes.length && row === rows.at(-1));
    line += countLineEnds(bytes.subarray(start, end));
    start = end;
  }
}
