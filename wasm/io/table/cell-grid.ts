/**
 * The text cells of a table. Most rows stay where they are in the file's bytes, at the cost of one
 * small offset a cell: as strings, a large table takes ten times the size of its file.
 */
export interface CellGrid {
  width: number;
  /** UTF-8. A cell in here may be padded with spaces, and quoted as in CSV. */
  file: Uint8Array;
  /** UTF-8, for the rows that `isCopied` marks. A cell in here is exactly its text. */
  copies: Uint8Array;
  isCopied: Uint8Array;
  rowStarts: Uint32Array;
  /** Where each cell ends, from its row's start. The next begins one byte later. */
  cellEnds: Offsets;
}

type Offsets = Uint8Array | Uint16Array | Uint32Array;

const SPACE = 0x20;
const QUOTE = 0x22;
const LAST_ASCII = 0x7f;
/** A UTF-16 code unit takes at most this many bytes in UTF-8. */
const BYTES_PER_UNIT = 3;
/** Up to this length, a loop makes a string faster than a call of the decoder does. */
const SHORT_CELL = 12;
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();

/** Where a cell's text lies. Callers keep one and have it filled, so that no cell makes garbage. */
export interface Span {
  bytes: Uint8Array;
  start: number;
  end: number;
  /** Whether the cell was quoted, so that two quotation marks in it stand for one. */
  wasQuoted: boolean;
}

export function emptySpan(): Span {
  return { bytes: new Uint8Array(0), start: 0, end: 0, wasQuoted: false };
}

function trim(span: Span): void {
  const { bytes } = span;
  while (span.start < span.end && bytes[span.start] <= SPACE) span.start++;
  while (span.start < span.end && bytes[span.end - 1] <= SPACE) span.end--;
}

export function locateCell(grid: CellGrid, row: number, at: number, span: Span): void {
  const cell = row * grid.width + at;
  const isCopied = grid.isCopied[row] === 1;
  span.bytes = isCopied ? grid.copies : grid.file;
  span.start = grid.rowStarts[row] + (at === 0 ? 0 : grid.cellEnds[cell - 1] + 1);
  span.end = grid.rowStarts[row] + grid.cellEnds[cell];
  span.wasQuoted = false;
  if (isCopied) return;
  trim(span);
  if (span.start === span.end || span.bytes[span.start] !== QUOTE) return;
  span.start++;
  span.end--;
  span.wasQuoted = true;
}

function decode({ bytes, start, end }: Span): string {
  if (end - start <= SHORT_CELL) {
    let text = '';
    let at = start;
    while (at < end && bytes[at] <= LAST_ASCII) text += String.fromCharCode(bytes[at++]);
    if (at === end) return text;
  }
  return decoder.decode(bytes.subarray(start, end));
}

export function spanText(span: Span): string {
  const text = decode(span);
  return span.wasQuoted ? text.replaceAll('""', '"') : text;
}

function grown<T extends Offsets>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(length);
  larger.set(array);
  return larger;
}

export class GridBuilder {
  private readonly grid: CellGrid;
  private copiedBytes = 0;
  private longestRow = 0xff;
  rows = 0;

  constructor(width: number, expectedRows: number, file: Uint8Array = new Uint8Array(0)) {
    this.grid = {
      width,
      file,
      copies: new Uint8Array(0),
      isCopied: new Uint8Array(expectedRows),
      rowStarts: new Uint32Array(expectedRows),
      cellEnds: new Uint8Array(expectedRows * width),
    };
  }

  /** Adds a row that stays in the file. `ends` are counted from `start`. */
  addInPlace(start: number, ends: ArrayLike<number>): void {
    const { grid } = this;
    const { width } = grid;
    if (this.rows === grid.rowStarts.length) this.addRoom();
    if (ends[width - 1] > this.longestRow) this.widenOffsets(ends[width - 1]);
    const { cellEnds } = grid;
    const first = this.rows * width;
    for (let at = 0; at < width; at++) cellEnds[first + at] = ends[at];
    grid.rowStarts[this.rows++] = start;
  }

  addCopy(cells: readonly string[]): void {
    const start = this.copiedBytes;
    const ends: number[] = [];
    for (let at = 0; at < this.grid.width; at++) {
      this.append(cells[at]);
      ends.push(this.copiedBytes++ - start);
    }
    this.addInPlace(start, ends);
    this.grid.isCopied[this.rows - 1] = 1;
  }

  finish(): CellGrid {
    return { ...this.grid, rowStarts: this.grid.rowStarts.subarray(0, this.rows) };
  }

  private append(cell: string): void {
    const { grid } = this;
    const needed = this.copiedBytes + BYTES_PER_UNIT * cell.length + 1;
    if (needed > grid.copies.length) grid.copies = grown(grid.copies, Math.ceil(1.5 * needed));
    const { copies } = grid;
    for (let at = 0; at < cell.length; at++) {
      const code = cell.charCodeAt(at);
      if (code > LAST_ASCII) {
        const rest = copies.subarray(this.copiedBytes);
        this.copiedBytes += encoder.encodeInto(cell.slice(at), rest).written;
        return;
      }
      copies[this.copiedBytes++] = code;
    }
  }

  private addRoom(): void {
    const { grid } = this;
    const rows = 2 * this.rows + 1;
    grid.isCopied = grown(grid.isCopied, rows);
    grid.rowStarts = grown(grid.rowStarts, rows);
    grid.cellEnds = grown(grid.cellEnds, rows * grid.width);
  }

  private widenOffsets(rowLength: number): void {
    const { grid } = this;
    const wider = new (rowLength > 0xffff ? Uint32Array : Uint16Array)(grid.cellEnds.length);
    wider.set(grid.cellEnds.subarray(0, this.rows * grid.width));
    grid.cellEnds = wider;
    this.longestRow = 2 ** (8 * wider.BYTES_PER_ELEMENT) - 1;
  }
}
