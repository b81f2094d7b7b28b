import type { NumberColumn } from '../../table/table';
import { ReadError } from '../read-error';

/** One field of fixed-size records. `type` is a kind and a size in bytes, as NumPy has them: f8, i4, u1, or V3 for padding. */
export interface BinaryField {
  name: string;
  type: string;
  bigEndian?: boolean;
  /** For one of several values that stay together in any layout: which it is, and of how many. */
  part?: [index: number, count: number];
}

type Getter = (view: DataView, at: number, little: boolean) => number;

function halfFloat(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 0x1f, (bits & 0x3ff) / 0x400];
  const size = exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15);
  if (exponent === 0x1f) return Number.NaN;
  return bits & 0x8000 ? -size : size;
}

const GETTERS = new Map<string, Getter>([
  ['f8', (view, at, little) => view.getFloat64(at, little)],
  ['f4', (view, at, little) => view.getFloat32(at, little)],
  ['f2', (view, at, little) => halfFloat(view.getUint16(at, little))],
  ['i8', (view, at, little) => Number(view.getBigInt64(at, little))],
  ['u8', (view, at, little) => Number(view.getBigUint64(at, little))],
  ['i4', (view, at, little) => view.getInt32(at, little)],
  ['u4', (view, at, little) => view.getUint32(at, little)],
  ['i2', (view, at, little) => view.getInt16(at, little)],
  ['u2', (view, at, little) => view.getUint16(at, little)],
  ['i1', (view, at) => view.getInt8(at)],
  ['u1', (view, at) => view.getUint8(at)],
  ['b1', (view, at) => view.getUint8(at)],
]);

export interface BinaryType {
  size: number;
  get: Getter;
}

export function binaryType(type: string): BinaryType {
  if (/^V\d+$/.test(type)) return { size: Number(type.slice(1)), get: () => 0 };
  const get = GETTERS.get(type);
  if (get) return { size: Number(type[1]), get };
  throw new ReadError(
    `values of the type “${type}” cannot be read. Save them as numbers, or as CSV.`,
  );
}

/** Reads `count` records that lie one after another, or else all of one field before the next. */
export function binaryColumns(
  bytes: Uint8Array,
  fields: BinaryField[],
  count: number,
  layout: 'records' | 'fields',
): NumberColumn[] {
  const types = fields.map(({ type }) => binaryType(type));
  const recordSize = types.reduce((sum, { size }) => sum + size, 0);
  if (bytes.length < recordSize * count) {
    throw new ReadError(
      `the file ends too soon: its header announces ${recordSize * count} bytes, and ${bytes.length} follow.`,
    );
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let offset = 0;
  return fields.map(({ name, bigEndian, part: [part, parts] = [0, 1] }, field) => {
    const { size, get } = types[field];
    const inner = part * size;
    const [start, step] =
      layout === 'records'
        ? [offset, recordSize]
        : [(offset - inner) * count + inner, parts * size];
    offset += size;
    const values = new Float64Array(count);
    for (let row = 0; row < count; row++) values[row] = get(view, start + row * step, !bigEndian);
    return { name, values };
  });
}
