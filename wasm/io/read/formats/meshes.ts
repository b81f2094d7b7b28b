// The vertices of OBJ, OFF and STL files. Loaders for drawing repeat a vertex for each of its faces,
// and round it to single precision.

import { numberedTable, type Table } from '../../table/table';
import { counted } from '../../wording';
import { refuseLargeTable } from '../limits';
import { ReadError } from '../read-error';
import { TableBuilder } from '../table-builder';
import type { Row } from '../text/rows';
import { binaryColumns } from './binary-columns';

const AXES = ['x', 'y', 'z'];
const OBJ_START = /^(\s*(#|mtllib |usemtl |[ogs]\b|v[ntp] ).*\n)*\s*v([ \t]+[-+]?[\d.]\S*){3}/;
const OFF_START = /^(\s*#.*\n)*\s*(ST)?C?N?OFF(?=[\s\d])/;
const STL_START = /^\s*solid\b.*\n\s*facet\b/i;
/** A comment of 80 bytes, and the count of triangles. */
const STL_HEADER_BYTES = 84;
/** A normal and three corners in single precision, and two spare bytes. */
const STL_TRIANGLE = [...new Array<string>(12).fill('f4'), 'u2'];
const STL_TRIANGLE_BYTES = 50;

/** The words of each line that has any, without comments. */
function* wordsOf(text: string): Generator<Row> {
  for (let start = 0, line = 1; start < text.length; line++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const cells = text.slice(start, end).replace(/#.*/, '').match(/\S+/g);
    if (cells) yield { line, cells };
    start = end + 1;
  }
}

function readObj(name: string, text: string): Table {
  const builder = new TableBuilder(AXES);
  for (const { line, cells } of wordsOf(text)) {
    if (cells[0] === 'v') builder.add({ line, cells: cells.slice(1, 1 + AXES.length) });
  }
  return builder.finish(name, 'line');
}

function readOff(name: string, text: string): Table {
  const builder = new TableBuilder(AXES);
  let count: number | undefined;
  // Some writers put the counts right after the keyword, without even a space.
  for (const { line, cells } of wordsOf(text.replace(/^[ \t]*[A-Z]*OFF/m, ''))) {
    if (count === undefined) {
      if (!/^\d+$/.test(cells[0]))
        throw new ReadError(`line ${line}: this OFF file does not count its vertices.`);
      count = Number(cells[0]);
      refuseLargeTable(count, 0);
    } else if (builder.rowsSeen < count) builder.add({ line, cells: cells.slice(0, AXES.length) });
    else break;
  }
  if (builder.rowsSeen < (count ?? 0)) {
    throw new ReadError(
      `the file ends too soon: its header announces ${counted(count ?? 0, 'vertex', 'vertices')}.`,
    );
  }
  return builder.finish(name, 'line');
}

/** STL lists the corners of each triangle, so that most vertices come several times. */
function isFirstVisit(seen: Set<string>, corner: (string | number)[]): boolean {
  return seen.size < seen.add(corner.map(Number).join()).size;
}

function readAsciiStl(name: string, text: string): Table {
  const builder = new TableBuilder(AXES);
  const seen = new Set<string>();
  for (const { line, cells } of wordsOf(text)) {
    const corner = cells.slice(1);
    if (cells[0].toLowerCase() === 'vertex' && isFirstVisit(seen, corner))
      builder.add({ line, cells: corner });
  }
  return builder.finish(name, 'line');
}

/** The reader for a mesh that starts like this, if it is one. */
export function meshReader(head: string): ((name: string, text: string) => Table) | undefined {
  if (OFF_START.test(head)) return readOff;
  if (STL_START.test(head)) return readAsciiStl;
  return OBJ_START.test(head.replace(/^\s+/gm, '')) ? readObj : undefined;
}

/** Binary STL has no signature, but its length follows from its count of triangles. */
export function isBinaryStl(bytes: Uint8Array): boolean {
  if (bytes.length <= STL_HEADER_BYTES) return false;
  const triangles = new DataView(bytes.buffer, bytes.byteOffset).getUint32(
    STL_HEADER_BYTES - 4,
    true,
  );
  return bytes.length === STL_HEADER_BYTES + STL_TRIANGLE_BYTES * triangles;
}

export function readBinaryStl(name: string, bytes: Uint8Array): Table {
  const triangles = (bytes.length - STL_HEADER_BYTES) / STL_TRIANGLE_BYTES;
  refuseLargeTable(triangles, 0);
  const fields = STL_TRIANGLE.map((type) => ({ name: '', type }));
  const numbers = binaryColumns(bytes.subarray(STL_HEADER_BYTES), fields, triangles, 'records');
  const seen = new Set<string>();
  const corners: number[][] = [];
  for (let triangle = 0; triangle < triangles; triangle++) {
    for (const first of [3, 6, 9]) {
      const corner = AXES.map((_, axis) => numbers[first + axis].values[triangle]);
      if (isFirstVisit(seen, corner)) corners.push(corner);
    }
  }
  const columns = AXES.map((axis, at) => ({
    name: axis,
    values: Float64Array.from(corners, (corner) => corner[at]),
  }));
  return numberedTable(name, columns, 'vertex');
}
