// NumPy's .npy. The npm readers take neither big-endian arrays nor those with named fields.

import { numberedTable, type Table } from '../../table/table';
import { refuseLargePoints, refuseLargeRecords } from '../limits';
import { ReadError } from '../read-error';
import { type BinaryField, binaryColumns } from './binary-columns';

/** The signature and two bytes for the version. */
const PREFIX_BYTES = 8;

/** Python's way to write a text. */
const TEXT = String.raw`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`;
const FIELD = new RegExp(String.raw`\(u?(${TEXT}), *'([^']+)'\)`, 'g');
const ESCAPE = /\\(x[\da-f]{2}|u[\da-f]{4}|.)/g;

export function isNpy(head: string): boolean {
  return head.startsWith('\x93NUMPY');
}

function fieldOf(name: string, description: string): BinaryField {
  return { name, type: description.replace(/^[<>|=]/, ''), bigEndian: description.startsWith('>') };
}

function unescaped(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(ESCAPE, (_, code: string) =>
      code.length > 1
        ? String.fromCharCode(Number.parseInt(code.slice(1), 16))
        : code.replace(/[nrt]/, ' '),
    );
}

/** Unless the user `picksColumns`, all of a plain array's are coordinates, and its shape may refuse it. */
export function readNpy(name: string, bytes: Uint8Array, picksColumns: boolean): Table {
  const version = bytes[PREFIX_BYTES - 2];
  const start = PREFIX_BYTES + (version === 1 ? 2 : 4);
  const end =
    start + bytes.subarray(PREFIX_BYTES, start).reduceRight((sum, byte) => 256 * sum + byte, 0);
  const header = new TextDecoder(version < 3 ? 'latin1' : 'utf-8').decode(
    bytes.subarray(start, end),
  );
  // A name may hold anything, so the fields are taken out before the rest is looked at.
  const named = Array.from(header.matchAll(FIELD), ([, text, type]) =>
    fieldOf(unescaped(text), type),
  );
  const rest = header.replace(FIELD, '');
  const [, single, between] = /'descr': *(?:'([^']+)'|\[(.*)\])/.exec(rest) ?? [];
  const shape = /'shape': *\(([^)]*)\)/.exec(rest)?.[1].match(/\d+/g)?.map(Number);
  if (!shape || !(single || between !== undefined))
    throw new ReadError('this NPY file has a damaged header, or holds a single value.');

  // OpenCV keeps its points in the shape (n, 1, 2).
  const [count, ...others] = shape;
  const [width = 1, ...further] = others.filter((length) => length !== 1);
  if (further.length > 0 || (!single && (width !== 1 || /[^, ]/.test(between)))) {
    throw new ReadError(
      `this array has the shape (${shape.join(', ')}) or nested fields. Save it with one row for each point.`,
    );
  }
  if (single && !picksColumns) refuseLargePoints(count, width);
  refuseLargeRecords(count, single ? width : named.length);
  const fields = single
    ? Array.from({ length: width }, (_, at) => fieldOf(`axis ${at + 1}`, single))
    : named;
  const layout = single && /'fortran_order': *True/.test(rest) ? 'fields' : 'records';
  const columns = binaryColumns(bytes.subarray(end), fields, count, layout);
  return numberedTable(
    name,
    columns.filter((_, at) => !fields[at].type.startsWith('V')),
  );
}
