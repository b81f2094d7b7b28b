// For formats with lines of "KEY value" that name and count the points, and then one point a line.
import { SPACES } from '../../settings/read-options';
import type { Table } from '../../table/table';
import { counted } from '../../wording';
import { countLineEnds } from '../decode';
import { lineAt, ReadError } from '../read-error';
import { TableBuilder } from '../table-builder';
import { scanLines } from '../text/scan-lines';

export interface Entry {
  words: string[];
  line: number;
}

export function entry(head: string, key: string): Entry | undefined {
  const found = new RegExp(`^${key}\\b[ \\t:]*(.*)`, 'im').exec(head);
  return found
    ? { words: found[1].trim().split(/\s+/), line: lineAt(head, found.index) }
    : undefined;
}

/** Reads the lines from `firstLine` on, and holds them to the count that was announced. */
export function readPointLines(
  name: string,
  names: string[],
  bytes: Uint8Array,
  firstLine: number,
  announced?: Entry,
): Table {
  const builder = new TableBuilder(names, countLineEnds(bytes), bytes);
  scanLines(bytes, firstLine, { delimiter: SPACES }, builder, (row) => builder.add(row));
  if (announced && Number(announced.words[0]) !== builder.rowsSeen) {
    throw new ReadError(
      `line ${announced.line}: it announces ${announced.words[0]} points, ` +
        `but the file holds ${counted(builder.rowsSeen, 'point')}.`,
    );
  }
  return builder.finish(name, 'line');
}
