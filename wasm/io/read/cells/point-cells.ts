import { type PlaceAxis, parseAngle } from './angles';
import { parseNumber } from './numbers';

/** A whole point in one cell. */
export interface PointCell {
  numbers: number[];
  /** What the cell itself says that its first number is. */
  first?: PlaceAxis | 'x';
  /** True for two bare numbers, which could also be a short list or a decimal comma. */
  bare: boolean;
}

const WKT = /^(?:SRID=(\d+);)?\s*(?:MULTI)?POINT ?(ZM|Z|M)?\s*\(+([^(),]+)\)+$/i;
const WKB = /^01010000(?:00|20([\dA-F]{8}))([\dA-F]{32})$/i;
const GEOJSON = /^\{(?=.*["']Point["']).*["']coordinates["']: ?\[([^[\]]*)\].*\}$/;
const BRACKETS = /^(?:c?\((.*)\)|\[(.*)\]|\{(.*)\}|geo:(.*))$/;
/** Tried in this order, because the later ones also occur inside a number or an angle. */
const SEPARATORS = [/\s*[;/|]\s*/, /,\s+/, /(?<=[NSEW]),?\s*(?=\d)/, /,?\s+(?=[NSEW])/, /\s+/, /,/];
const LONGEST_POINT = 200;

/** The codes of the usual systems of longitude and latitude. */
export const DEGREE_SYSTEMS = ['4326', '4269', '4258', '4283', '4979'];

function parseWkt(cell: string): PointCell | null {
  const [, system, extras = '', body] = WKT.exec(cell) ?? [];
  const numbers = body?.trim().split(/\s+/).map(Number) ?? [];
  if (numbers.length < 2 || numbers.length > 4 || !numbers.every(Number.isFinite)) return null;
  return {
    numbers: numbers.slice(0, extras.toUpperCase() === 'M' ? 2 : 3),
    first: !system || DEGREE_SYSTEMS.includes(system) ? 'longitude' : 'x',
    bare: false,
  };
}

/** A point as PostGIS exports it: little-endian WKB in hexadecimal, with or without its system. */
function parseWkb(cell: string): PointCell | null {
  const [, system, body] = WKB.exec(cell) ?? [];
  if (!body) return null;
  const viewOf = (hex: string): DataView =>
    new DataView(
      Uint8Array.from(hex.match(/../g) ?? [], (byte) => Number.parseInt(byte, 16)).buffer,
    );
  const inDegrees = !system || DEGREE_SYSTEMS.includes(String(viewOf(system).getUint32(0, true)));
  const numbers = [0, 8].map((at) => viewOf(body).getFloat64(at, true));
  return { numbers, first: inDegrees ? 'longitude' : 'x', bare: false };
}

function parseParts(parts: string[], bare: boolean): PointCell | null {
  const numbers = parts.map((part) => parseNumber(part, part.includes(',') ? ',' : '.'));
  if (!numbers.some(Number.isNaN)) return { numbers, bare };
  const [first, second] = parts.map(parseAngle);
  if (parts.length !== 2 || !first || !second) return null;
  if (!first.axis !== !second.axis || (first.axis && first.axis === second.axis)) return null;
  if (!first.axis && !parts.every((part) => /[°º˚]/.test(part))) return null;
  return { numbers: [first.degrees, second.degrees], first: first.axis, bare: false };
}

/** Reads a point in WKT, WKB or GeoJSON, two numbers or angles, or three numbers in brackets. */
export function parsePointCell(cell: string): PointCell | null {
  if (cell.length > LONGEST_POINT || !/\d/.test(cell)) return null;
  const geometry =
    parseWkt(cell.replace(GEOJSON, (_, list) => `POINT(${list.replaceAll(',', ' ')})`)) ??
    parseWkb(cell);
  if (geometry) return geometry;
  const inner = BRACKETS.exec(cell)?.slice(1).join('');
  for (const separator of SEPARATORS) {
    const parts = (inner ?? cell).trim().split(separator);
    const fits = parts.length === 2 || (parts.length === 3 && inner !== undefined);
    const point = fits ? parseParts(parts, inner === undefined) : null;
    if (point) return point;
  }
  return null;
}

/** Whether the cell is a point by its looks alone. */
export function isPointCell(cell: string): boolean {
  const point = parsePointCell(cell);
  return point !== null && (!point.bare || /\.\d.*\.\d/.test(cell));
}
