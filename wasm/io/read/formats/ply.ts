import { numberedTable, type Table } from '../../table/table';
import { counted, quoted } from '../../wording';
import { refuseLargeTable } from '../limits';
import { ReadError } from '../read-error';
import { TableBuilder } from '../table-builder';
import { type BinaryType, binaryType } from './binary-columns';

/** PLY's two names for each type, and NumPy's. */
const TYPES = new Map(
  Object.entries({
    i1: ['char', 'int8'],
    u1: ['uchar', 'uint8'],
    i2: ['short', 'int16'],
    u2: ['ushort', 'uint16'],
    i4: ['int', 'int32'],
    u4: ['uint', 'uint32'],
    f4: ['float', 'float32'],
    f8: ['double', 'float64'],
  }).flatMap(([type, names]) => names.map((name) => [name, type])),
);

interface Property {
  name: string;
  /** Of its value or, for a list, of its length. */
  type: BinaryType;
  /** Only a list has one. */
  itemType?: BinaryType;
}

interface Element {
  count: number;
  properties: Property[];
}

interface Header {
  format: string;
  /** The elements that stand before the vertices. */
  before: Element[];
  vertices: Element;
  lineCount: number;
  length: number;
}

export function isPly(head: string): boolean {
  return /^ply[ \t]*[\r\n]/.test(head);
}

export function isBinaryPly(head: string): boolean {
  return isPly(head) && /^format +binary/m.test(head);
}

function parseProperty(words: string[], line: number): Property {
  const end = words[0] === 'list' ? 3 : 1;
  const types = words.slice(end === 1 ? 0 : 1, end).map((word) => TYPES.get(word));
  if (!words[end] || types.includes(undefined)) {
    const declared = quoted(words.slice(0, end).join(' '));
    throw new ReadError(`line ${line}: a property of type ${declared} cannot be read.`);
  }
  const [type, itemType] = (types as string[]).map(binaryType);
  return { name: words[end], type, itemType };
}

function parseHeader(head: string): Header {
  // After a lone \r, a \n is already the first byte of binary data.
  const end = (/^ply[ \t]*\r[^\n]/.test(head) ? /end_header\r/ : /end_header[ \t\r]*\n/).exec(head);
  if (!end) throw new ReadError('line 1: this PLY header has no end_header line.');
  const lines = head.slice(0, end.index).split(/\r\n?|\n/);
  const elements: Element[] = [];
  let format = '';
  let vertices: Element | undefined;
  for (const [at, line] of lines.entries()) {
    const [keyword, ...words] = line.trim().split(/\s+/);
    if (keyword === 'format') format = words[0] ?? '';
    if (keyword === 'property') elements.at(-1)?.properties.push(parseProperty(words, at + 1));
    if (keyword !== 'element') continue;
    if (vertices) break;
    if (!/^\d+$/.test(words[1]))
      throw new ReadError(`line ${at + 1}: ${quoted(words[1] ?? '')} is not a count.`);
    elements.push({ count: Number(words[1]), properties: [] });
    if (words[0] === 'vertex') vertices = elements.at(-1);
  }
  if (!/^(ascii|binary_(little|big)_endian)$/.test(format)) {
    throw new ReadError(`line 2: ${quoted(format)} is not a PLY format.`);
  }
  if (!vertices?.count || vertices.properties.every(({ itemType }) => itemType)) {
    throw new ReadError(`line ${lines.length}: the header ends without announcing any vertices.`);
  }
  refuseLargeTable(vertices.count, vertices.properties.length);
  const before = elements.slice(0, -1).filter(({ properties }) => properties.length > 0);
  return { format, before, vertices, lineCount: lines.length, length: end.index + end[0].length };
}

function cutShort(place: string, { vertices }: Header): ReadError {
  const announced = counted(vertices.count, 'vertex', 'vertices');
  return new ReadError(`${place}the file ends here, but its header announces ${announced}.`);
}

/** A line's values without those of its lists. */
function singleValues(words: string[], { properties }: Element, line: number): string[] {
  let at = 0;
  const values = properties.flatMap(({ itemType }) => {
    const word = words[at++];
    if (itemType) at += Number(word);
    return itemType ? [] : word;
  });
  if (at !== words.length) {
    throw new ReadError(
      `line ${line}: it has ${counted(words.length, 'value')} where a vertex has ${at || properties.length}.`,
    );
  }
  return values;
}

export function readAsciiPly(name: string, text: string): Table {
  const header = parseHeader(text);
  const { before, vertices } = header;
  const lines = text.slice(header.length).split('\n');
  const builder = new TableBuilder(
    vertices.properties.flatMap((property) => (property.itemType ? [] : property.name)),
  );
  let toPass = before.reduce((sum, { count }) => sum + count, 0);
  for (let at = 0; builder.rowsSeen < vertices.count; at++) {
    const line = header.lineCount + at + 1;
    if (at === lines.length) throw cutShort(`line ${line - 1}: `, header);
    const words = lines[at].match(/\S+/g);
    if (words && toPass-- <= 0) builder.add({ line, cells: singleValues(words, vertices, line) });
  }
  return builder.finish(name, 'line');
}

/** `head` has one character for each of the first bytes. */
export function readBinaryPly(name: string, head: string, bytes: Uint8Array): Table {
  const header = parseHeader(head);
  const body = bytes.subarray(header.length);
  const leastBytes = ({ properties }: Element): number =>
    properties.reduce((sum, { type }) => sum + type.size, 0);
  const { before, vertices } = header;
  const passed = before.reduce((sum, element) => sum + element.count * leastBytes(element), 0);
  const room = Math.max(0, Math.floor((body.length - passed) / leastBytes(vertices)));
  if (room < vertices.count) throw cutShort(`vertex ${room + 1}: `, header);

  const view = new DataView(body.buffer, body.byteOffset, body.length);
  const little = header.format === 'binary_little_endian';
  const columns = vertices.properties
    .filter(({ itemType }) => !itemType)
    .map((single) => ({ name: single.name, values: new Float64Array(vertices.count) }));
  // How long the lists are shows only as they are read, so each record is walked.
  let at = 0;
  for (const element of [...before, vertices]) {
    for (let row = 0; row < element.count; row++) {
      let column = 0;
      for (const { type, itemType } of element.properties) {
        if (!(at + type.size <= body.length)) throw cutShort('', header);
        const value = type.get(view, at, little);
        at += type.size;
        if (itemType) at += itemType.size * Math.max(0, Math.ceil(value));
        else if (element === vertices) columns[column++].values[row] = value;
      }
    }
  }
  if (!(at <= body.length)) throw cutShort('', header);
  return numberedTable(name, columns, 'vertex');
}
