// three.js decodes binary vertices. It trusts its input, so the header and the length are checked here.
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import { distinctNames, numberedTable, type Table } from '../../model/table';
import { counted, quoted } from '../../model/wording';
import { joinBytes } from '../decode';
import { refuseLargeTable } from '../limits';
import { ReadError } from '../read-error';
import { TableBuilder } from '../table-builder';

const TYPE_BYTES: [RegExp, number][] = [
  [/^u?(char|int8)$/, 1],
  [/^u?(short|int16)$/, 2],
  [/^(u?int|u?int32|float|float32)$/, 4],
  [/^(double|float64)$/, 8],
];

interface Property {
  name: string;
  /** As declared: "float", or "list uchar int". */
  type: string;
  isList: boolean;
  /** For a list, when it is empty. */
  bytes: number;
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
  const isList = words[0] === 'list';
  const types = isList ? words.slice(1, 3) : words.slice(0, 1);
  const sizes = types.map((type) => TYPE_BYTES.find(([pattern]) => pattern.test(type))?.[1] ?? 0);
  const name = words[isList ? 3 : 1];
  const type = words.slice(0, isList ? 3 : 1).join(' ');
  if (!name || sizes.includes(0))
    throw new ReadError(`line ${line}: a property of type ${quoted(type)} cannot be read.`);
  return { name, type, isList, bytes: sizes[0] };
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
  if (!vertices?.count || vertices.properties.every(({ isList }) => isList)) {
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
  const values = properties.flatMap(({ isList }) => {
    const word = words[at++];
    if (isList) at += Number(word);
    return isList ? [] : word;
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
    vertices.properties.flatMap((property) => (property.isList ? [] : property.name)),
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

/** The header up to the vertices, under names to which the loader gives no meaning. */
function neutralHeader({ format, before, vertices }: Header): Uint8Array {
  const declared = [...before, vertices].flatMap((element, index) => [
    `element ${element === vertices ? 'vertex' : `e${index}`} ${element.count}`,
    ...element.properties.map(({ type }, at) => `property ${type} p${at}`),
  ]);
  return new TextEncoder().encode(
    ['ply', `format ${format} 1.0`, ...declared, 'end_header\n'].join('\n'),
  );
}

/** `head` has one character for each of the first bytes. */
export function readBinaryPly(name: string, head: string, bytes: Uint8Array): Table {
  const header = parseHeader(head);
  const body = bytes.subarray(header.length);
  const leastBytes = ({ properties }: Element): number =>
    properties.reduce((sum, property) => sum + property.bytes, 0);
  const passed = header.before.reduce(
    (sum, element) => sum + element.count * leastBytes(element),
    0,
  );
  const room = Math.max(0, Math.floor((body.length - passed) / leastBytes(header.vertices)));
  if (room < header.vertices.count) throw cutShort(`vertex ${room + 1}: `, header);

  const singles = header.vertices.properties.flatMap((property, at) =>
    property.isList ? [] : { ...property, key: `p${at}` },
  );
  const loader = new PLYLoader();
  loader.setCustomPropertyNameMapping(Object.fromEntries(singles.map(({ key }) => [key, [key]])));
  try {
    const geometry = loader.parse(joinBytes([neutralHeader(header), body]).buffer as ArrayBuffer);
    const names = distinctNames(singles.map((property) => property.name));
    const columns = singles.map(({ key }, at) => ({
      name: names[at],
      values: Float64Array.from(geometry.getAttribute(key).array),
    }));
    return numberedTable(name, columns, 'vertex');
  } catch (error) {
    // How long the lists are shows only as they are read.
    throw error instanceof RangeError ? cutShort('', header) : error;
  }
}
