// NumPy's .npy. The npm readers take neither big-endian arrays nor those with named fields.

import { numberedTable, type Table } from '../../table/table';
import { refuseLargeTable } from '../limits';
import { ReadError } from '../read-error';
import { type BinaryField, binaryColumns } from './binary-columns';

/** The signature and two bytes for the version. */
const PREFIX_BYTES = 8;

export function isNpy(head: string): boolean {
  return head.startsWith('\x93NUMPY');
}

function fieldOf(name: string, description: string): BinaryField {
  return { name, type: description.replace(/^[<>|=]/, ''), bigEndian: description.startsWith('>') };
}

export function readNpy(name: string, bytes: Uint8Array): Table {
  const lengthBytes = bytes[PREFIX_BYTES - 2] === 1 ? 2 : 4;
  const start = PREFIX_BYTES + lengthBytes;
  const end =
    start + bytes.subarray(PREFIX_BYTES, start).reduceRight((sum, byte) => 256 * sum + byte, 0);
  const header = new TextDecoder().decode(bytes.subarray(start, end));
  const [, single, records] = /'descr': *(?:'([^']+)'|\[(.*)\])/.exec(header) ?? [];
  const shape = /'shape': *\(([^)]*)\)/.exec(header)?.[1].match(/\d+/g)?.map(Number);
  if (!shape || !(single || records))
    throw new ReadError('this NPY file has a damaged header, or holds a single value.');

  // OpenCV keeps its points in the shape (n, 1, 2).
  const [count, ...others] = shape;
  const [width = 1, ...further] = others.filter((length) => length !== 1);
  if (further.length > 0 || (records && (width !== 1 || /', *[([]/.test(records)))) {
    throw new ReadError(
      `this array has the shape (${shape.join(', ')}) or nested fields. Save it with one row for each point.`,
    );
  }
  refuseLargeTable(count, width);
  const fields = records
    ? Array.from(records.matchAll(/\('([^']*)', *'([^']+)'\)/g), (found) =>
        fieldOf(found[1], found[2]),
      )
    : Array.from({ length: width }, (_, at) => fieldOf(`axis ${at + 1}`, single));
  const layout = single && /'fortran_order': *True/.test(header) ? 'fields' : 'records';
  return numberedTable(name, binaryColumns(bytes.subarray(end), fields, count, layout));
}
