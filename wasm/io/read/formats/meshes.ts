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
/** Normals or texture coordinates may come first, and be more than a file's head holds. */
const OBJ_START =
  /^((#|mtllib |usemtl |[ogs]\b).*\n)*(vn?([ \t]+[-+]?[\d.]\S*){3}|v[tp]([ \t]+[-+]?[\d.]\S*)+\s+v[ntp]?\s)/;
const OFF_START = /^(?:\s*#.*\n)*\s*(ST)?(C)?(N)?OFF(?=[\s\d])/;
/** Of vertices, faces and edges. */
const OFF_COUNTS = 3;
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

/** Whether each vertex has a line of its own. Further words on it are then its colour or normal. */
function hasVertexLines(
  lines: Iterable<Row>,
  vertices: number,
  faces: number,
  words: number,
): boolean {
  const widths = new Set<number>();
  let count = 0;
  for (const { cells } of lines) if (count++ < vertices) widths.add(cells.length);
  // Even lines may also be those of a file that is cut short, unless their words are just enough.
  const [width] = widths;
  return (
    count >= vertices + faces ||
    (widths.size === 1 && (faces > 0 ? count > 1 : count * width !== words * vertices))
  );
}

function readOff(name: string, text: string): Table {
  const [start, texture, color, normal] = OFF_START.exec(text) ?? [''];
  // Some writers put the counts right after the keyword, without even a space.
  const body = start.replace(/.+/g, '') + text.slice(start.length);
  const [first] = wordsOf(body);
  const [count, faces = 0] = (first?.cells ?? []).map(Number);
  if (!Number.isInteger(count))
    throw new ReadError(`line ${first?.line ?? 1}: this OFF file does not count its vertices.`);
  refuseLargeTable(count, 0);
  function* lines(): Generator<Row> {
    for (const row of wordsOf(body)) {
      const cells = row.line === first.line ? row.cells.slice(OFF_COUNTS) : row.cells;
      if (cells.length > 0) yield { line: row.line, cells };
    }
  }
  const width = AXES.length + (texture ? 2 : 0) + (color ? 4 : 0) + (normal ? 3 : 0);
  const step = hasVertexLines(lines(), count, faces, width) ? Infinity : width;
  const builder = new TableBuilder(AXES);
  for (const { line, cells } of lines()) {
    for (let at = 0; at < cells.length && builder.rowsSeen < count; at += step)
      builder.add({ line, cells: cells.slice(at, at + AXES.length) });
    if (builder.rowsSeen >= count) return builder.finish(name, 'line');
  }
  throw new ReadError(
    `the file ends too soon: its header announces ${counted(count, 'vertex', 'vertices')}.`,
  );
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
