// The Point Cloud Library's format.

import { numberedTable, type Table } from '../../table/table';
import { refuseLargeTable } from '../limits';
import { lineAt, ReadError } from '../read-error';
import { type BinaryField, binaryColumns } from './binary-columns';
import { unpackLzf } from './lzf';
import { entry, readPointLines } from './preamble';

const DATA_LINE = /^DATA[ \t]+(ascii|binary|binary_compressed)[ \t\r]*$\n?/im;
/** The packed size and the unpacked one, in four bytes each. */
const SIZES_BYTES = 8;
/** The name of bytes that only align the others. */
const PADDING = '_';

/** How the points are stored, or undefined if this is no PCD file. */
export function pcdStorage(head: string): string | undefined {
  return entry(head, 'FIELDS') && DATA_LINE.exec(head)?.[1].toLowerCase();
}

/** One for each number of a point: a field with a COUNT of 3 gives three. */
function fieldsIn(head: string): BinaryField[] {
  const [names, counts, types, sizes] = ['FIELDS', 'COUNT', 'TYPE', 'SIZE'].map(
    (key) => entry(head, key)?.words ?? [],
  );
  let total = 0;
  return names.flatMap((name, at) => {
    const count = Math.max(1, Number(counts[at]) || 1);
    total += count;
    refuseLargeTable(0, total);
    const type = `${types[at]?.toLowerCase() ?? '?'}${sizes[at] ?? ''}`;
    return Array.from(
      { length: count },
      (_, k): BinaryField => ({
        name: count === 1 || name === PADDING ? name : `${name} ${k + 1}`,
        type,
        part: [k, count],
      }),
    );
  });
}

export function readAsciiPcd(name: string, head: string, bytes: Uint8Array): Table {
  const names = fieldsIn(head).map((field) => field.name);
  return readPointLines(
    name,
    names,
    bytes,
    lineAt(head, head.search(DATA_LINE)) + 1,
    entry(head, 'POINTS'),
  );
}

function unpacked(body: Uint8Array): Uint8Array {
  if (body.length < SIZES_BYTES) throw new ReadError('the file ends after its header.');
  const sizes = new DataView(body.buffer, body.byteOffset, SIZES_BYTES);
  return unpackLzf(
    body.subarray(SIZES_BYTES, SIZES_BYTES + sizes.getUint32(0, true)),
    sizes.getUint32(4, true),
  );
}

/** `start` has one character for each of the first bytes. */
export function readBinaryPcd(name: string, start: string, bytes: Uint8Array): Table {
  const length = start.indexOf('\n', start.search(DATA_LINE)) + 1;
  const head = start.slice(0, length);
  const number = (key: string): number | undefined => entry(head, key)?.words.map(Number)[0];
  const count = number('POINTS') ?? (number('WIDTH') ?? Number.NaN) * (number('HEIGHT') ?? 1);
  if (!Number.isInteger(count) || count < 0)
    throw new ReadError('this PCD header does not count its points.');
  const fields = fieldsIn(head);
  refuseLargeTable(count, fields.length);
  const body = bytes.subarray(length);
  const isPacked = pcdStorage(head) === 'binary_compressed';
  const columns = isPacked
    ? binaryColumns(unpacked(body), fields, count, 'fields')
    : binaryColumns(body, fields, count, 'records');
  const kept = columns.filter((column) => column.name !== PADDING);
  return numberedTable(name, kept);
}
