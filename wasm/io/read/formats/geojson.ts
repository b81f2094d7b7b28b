import { type Column, distinctNames, type Fault, type Table } from '../../table/table';
import { counted } from '../../wording';
import { DEGREE_SYSTEMS } from '../cells/point-cells';
import { refuseLargeTable } from '../limits';
import { ReadError } from '../read-error';
import { jsonColumn, recordColumns } from './json-columns';
import { isObject, type JsonObject } from './json-syntax';

/** How many lists lie around a position. */
const NESTING = new Map<unknown, number>([
  ['Point', 0],
  ['MultiPoint', 1],
  ['LineString', 1],
  ['MultiLineString', 2],
  ['Polygon', 2],
  ['MultiPolygon', 3],
]);

/** Collections inside collections are followed this far, which keeps the stack from running out. */
const DEEPEST_COLLECTION = 100;

/** Esri's JSON has features too, whose geometry is a plain x and y without a type. */
function isEsriFeature(feature: unknown): boolean {
  if (!isObject(feature) || feature.type === 'Feature' || !('attributes' in feature)) return false;
  return !(isObject(feature.geometry) && 'type' in feature.geometry);
}

function isGeoJson(value: unknown): value is JsonObject {
  if (!isObject(value)) return false;
  if (Array.isArray(value.features)) return !value.features.some(isEsriFeature);
  return (
    value.type === 'Feature' ||
    Array.isArray(value.geometries) ||
    (NESTING.has(value.type) && 'coordinates' in value)
  );
}

/** The members of the collections that `key` holds, at any depth. */
function membersOf(value: unknown, key: 'features' | 'geometries', depth = 0): unknown[] {
  const members = isObject(value) && depth < DEEPEST_COLLECTION ? value[key] : undefined;
  return Array.isArray(members)
    ? members.flatMap((member) => membersOf(member, key, depth + 1))
    : [value];
}

/** The features of a GeoJSON value, of a list of them or of named layers; null if it is something else. */
export function featuresOf(json: unknown): unknown[] | null {
  const parts = isGeoJson(json) ? [json] : Object.values(Object(json));
  const isList = Array.isArray(json)
    ? isGeoJson(parts[0])
    : parts.length > 0 && parts.every(isGeoJson);
  if (!isList) return null;
  return parts
    .flatMap((part) => membersOf(part, 'features'))
    .map((member) => (isObject(member) && !('geometry' in member) ? { geometry: member } : member));
}

function geometriesOf(feature: unknown): JsonObject[] {
  return membersOf(isObject(feature) ? feature.geometry : null, 'geometries').filter(isObject);
}

function isPosition(value: unknown): value is number[] {
  return Array.isArray(value) && typeof value[0] === 'number' && typeof value[1] === 'number';
}

function positionsOf({ type, coordinates }: JsonObject): unknown[] {
  const depth = NESTING.get(type);
  if (depth === undefined) return [null];
  if (!String(type).endsWith('Polygon')) return ([coordinates] as unknown[]).flat(depth);
  // A ring ends on a copy of its first position.
  const rings = ([coordinates] as unknown[]).flat(depth - 1);
  return rings.flatMap((ring) => (Array.isArray(ring) ? ring.slice(0, -1) : [null]));
}

function isPoints({ type }: JsonObject): boolean {
  return type === 'Point' || type === 'MultiPoint';
}

/** Each property whole, for the exports, and the parts of nested ones, which can be given a role. */
function propertyColumns(properties: JsonObject[]): Column[] {
  const whole = recordColumns(properties, 0);
  const names = new Set(whole.map(({ name }) => name));
  const isNested = (record: JsonObject): boolean => Object.values(record).some(isObject);
  const parts = properties.some(isNested)
    ? recordColumns(properties).filter(({ name }) => !names.has(name))
    : [];
  return [...whole, ...parts.map((column): Column => ({ ...column, origin: 'part' }))];
}

/** Reads the points of the features; if there are none, the vertices of their lines and polygons. */
export function readGeoJson(name: string, features: unknown[], crs?: unknown): Table {
  if (features.length === 0) throw new ReadError('this GeoJSON has no features.');
  const hasPoints = features.some((feature) => geometriesOf(feature).some(isPoints));
  const positions: number[][] = [];
  const properties: JsonObject[] = [];
  const ids: unknown[] = [];
  const places: number[] = [];
  const faults: Fault[] = [];
  let shapes = 0;

  features.forEach((feature, at) => {
    const geometries = geometriesOf(feature);
    const wanted = geometries.filter(
      (geometry) => !hasPoints || isPoints(geometry) || !NESTING.has(geometry.type),
    );
    shapes += geometries.length - wanted.length;
    if (geometries.length > 0 && wanted.length === 0) return;
    const found = wanted.flatMap(positionsOf);
    if (!isObject(feature) || found.length === 0 || !found.every(isPosition)) {
      faults.push({ place: at + 1, cause: 'it has no geometry with valid coordinates' });
      return;
    }
    refuseLargeTable(positions.length + found.length, 0);
    const own = isObject(feature.properties) ? feature.properties : {};
    for (const position of found) {
      positions.push(position);
      properties.push(own);
      ids.push(feature.id);
      places.push(at + 1);
    }
  });

  // Older GeoJSON may name a projected system, whose coordinates are not degrees.
  const system = isObject(crs) && isObject(crs.properties) ? crs.properties.name : undefined;
  const projected =
    typeof system === 'string' &&
    !system.includes('CRS84') &&
    !DEGREE_SYSTEMS.some((code) => system.endsWith(code));
  const axes: Column[] = (projected ? ['x', 'y'] : ['longitude', 'latitude']).map((axis, at) => ({
    name: axis,
    values: Float64Array.from(positions, (position) => position[at]),
  }));
  const own = propertyColumns(properties);
  const heights = positions.map((position) => position[2]);
  const extras: Column[] = [];
  if (ids.some((id) => id !== undefined))
    extras.push({ ...jsonColumn('id', ids), origin: 'feature id' });
  if (heights.some(Number.isFinite))
    extras.push({ ...jsonColumn('height', heights), origin: 'height' });
  // The properties keep their names, and the geometry's columns give way.
  const names = distinctNames([...own, ...axes, ...extras].map((column) => column.name));
  const added = [...axes, ...extras].map((column, at) => ({
    ...column,
    name: names[own.length + at],
  }));
  const notes = hasPoints ? [] : ['Each vertex of the lines and polygons is a point.'];
  if (shapes > 0) {
    notes.push(
      `Read the points and skipped ${counted(shapes, 'line or polygon', 'lines and polygons')}.`,
    );
  }
  if (heights.some(Number.isFinite)) notes.push('Heights are not used.');
  const columns = [...added, ...own];
  return {
    name,
    columns,
    named: true,
    placeWord: 'feature',
    places: Uint32Array.from(places),
    faults,
    notes,
  };
}
