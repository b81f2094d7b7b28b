import type { ReadOptions } from '../../settings/read-options';
import type { Table } from '../../table/table';
import { counted, listed } from '../../wording';
import { isWholeNumber } from '../cells/numbers';
import { asText, countLineEnds, nextLineStart } from '../decode';
import { refuseLargeTable } from '../limits';
import { ReadError } from '../read-error';
import { TableBuilder } from '../table-builder';
import { isComment } from './comments';
import { scanLines } from './scan-lines';
import { findTableShape } from './table-shape';

const TOTAL = /^((grand |sub)?totals?|sum|summe|gesamt):?$/i;
/** The shape of a table is told from this many lines, or this many bytes if that is less. */
const SAMPLE_LINES = 300;
const SAMPLE_BYTES = 200_000;
/** Fewer lines would not tell a header from the data, however long they are. */
const FEWEST_SAMPLE_LINES = 8;

/** The first lines, with those to be skipped left empty. Empty lines and comments do not count. */
function sampleOf(bytes: Uint8Array, skipLines: number): { sample: string; isWhole: boolean } {
  let [start, skipped] = [0, 0];
  for (; skipped < skipLines && start < bytes.length; skipped++)
    start = nextLineStart(bytes, start);
  let end = start;
  for (let lines = 0; lines < SAMPLE_LINES && end < bytes.length; ) {
    if (lines >= FEWEST_SAMPLE_LINES && end - start > SAMPLE_BYTES) break;
    if (!'\r\n#%'.includes(String.fromCharCode(bytes[end]))) lines++;
    end = nextLineStart(bytes, end);
  }
  const sample = '\n'.repeat(skipped) + asText(bytes.subarray(start, end));
  return { sample, isWhole: end === bytes.length };
}

/** Reads UTF-8 whose fields are separated by commas, semicolons, tabs, bars or spaces. */
export function readDelimited(name: string, bytes: Uint8Array, options: ReadOptions): Table {
  const declared = /^"?sep=(.)"?\n/i.exec(asText(bytes.subarray(0, 16)));
  const { sample, isWhole } = sampleOf(bytes, options.skipLines ?? (declared ? 1 : 0));
  const lineCount = countLineEnds(bytes) + (bytes.at(-1) === 0x0a ? 0 : 1);
  const delimiter = options.delimiter ?? declared?.[1];
  const shape = findTableShape({ sample, isWhole, lineCount }, { ...options, delimiter });
  const dataLines = lineCount - shape.firstDataLine + 1;
  // Unless the first lines show that some are no rows, a file too long needs no reading.
  if (shape.isOneRowALine) refuseLargeTable(dataLines, 0);
  const builder = new TableBuilder(shape.names, Math.max(0, dataLines), bytes);
  const layout = { ...shape.layout, width: builder.width };
  const passedOver = shape.passedOver.map(String);
  let announced = shape.announced?.count ?? 0;

  scanLines(bytes, shape.firstDataLine, layout.dialect, builder, (row, isLast) => {
    const { line, cells } = row;
    if (isComment(row, layout)) {
      passedOver.push(String(line));
    } else if (
      shape.announced &&
      builder.width > 1 &&
      cells.length === 1 &&
      isWholeNumber(cells[0])
    ) {
      announced += Number(cells[0]);
    } else if (isLast && TOTAL.test(cells.find(Boolean) ?? '')) {
      builder.reject(line, 'it looks like a row of totals, not a point');
    } else builder.add(row);
  });

  if (shape.announced && announced !== builder.rowsSeen) {
    const { line } = shape.announced;
    throw new ReadError(
      `line ${line}: it announces ${counted(announced, 'point')}, but the file holds ${counted(builder.rowsSeen, 'row')}.`,
      [{ label: 'Skip that line', options: { skipLines: line } }],
    );
  }
  const notes = [...shape.notes];
  if (passedOver.length > 0) {
    const lines = passedOver.length === 1 ? 'line' : 'lines';
    notes.push(`Skipped ${lines} ${listed(passedOver)} as a title or comment.`);
  }
  return {
    ...builder.finish(name, 'line', notes, shape.units),
    delimiter: layout.dialect.delimiter,
  };
}
