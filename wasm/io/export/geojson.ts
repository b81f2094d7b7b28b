import { coordinatesOf, pointCount } from '../points/dataset';
import { type Field, fieldsOf } from '../points/fields';
import { pointNumbers } from '../points/point-numbers';
import { wrapLongitude } from '../points/space';
import type { Solution } from '../solve/answer';
import { linkLength } from '../solve/links';
import { CELL_TYPES, distinctNames } from '../table/table';
import { joinInChunks } from './chunks';

type Position = [longitude: number, latitude: number];

/** RFC 7946 asks that a line across the date line be cut in two there. */
function linkGeometry(from: Position, to: Position): object {
  if (Math.abs(from[0] - to[0]) <= 180) return { type: 'LineString', coordinates: [from, to] };
  const side = 180 * Math.sign(from[0]);
  const share = (side - from[0]) / (to[0] + 2 * side - from[0]) || 0;
  const latitude = from[1] + share * (to[1] - from[1]);
  const coordinates = [
    [from, [side, latitude]],
    [[-side, latitude], to],
  ];
  return { type: 'MultiLineString', coordinates };
}

/** The value that the cell had in a JSON file, or its text. Undefined where it had no key. */
function cellValue(field: Field | undefined, point: number): unknown {
  const type = field?.type(point);
  if (!field || type === CELL_TYPES.absent) return undefined;
  if (type === CELL_TYPES.null) return null;
  return type === CELL_TYPES.json ? JSON.parse(field.text(point)) : field.text(point);
}

/** Each point with its row and group, then each link with its length. */
export function* geoJson(solution: Solution): Generator<string> {
  const { dataset, cover } = solution;
  const numbers = pointNumbers(dataset);
  const carried = fieldsOf(dataset).filter(({ holds }) => typeof holds !== 'number');
  const id = carried.find(({ origin }) => origin === 'feature id');
  const height = carried.find(({ origin }) => origin === 'height');
  const fields = carried.filter((field) => field !== id && field !== height);
  const names = distinctNames(['point', 'cover_group', ...fields.map(({ name }) => name)]);
  const positionOf = (point: number): Position => {
    const [longitude, latitude] = coordinatesOf(dataset, point);
    return [longitude === 180 ? longitude : wrapLongitude(longitude), latitude];
  };
  const pointFeature = (point: number): object => {
    const cells = fields.map((field) => cellValue(field, point));
    const values = [numbers[point], cover.groups[point] + 1, ...cells];
    const coordinates = [...positionOf(point), cellValue(height, point)].filter(Number.isFinite);
    return {
      id: cellValue(id, point),
      geometry: { type: 'Point', coordinates },
      properties: Object.fromEntries(names.map((name, at) => [name, values[at]])),
    };
  };
  const linkFeature = (link: number): object => {
    const [from, to] = [cover.edges[2 * link], cover.edges[2 * link + 1]];
    return {
      geometry: linkGeometry(positionOf(from), positionOf(to)),
      properties: {
        from: numbers[from],
        to: numbers[to],
        length_km: linkLength(solution, from, to),
      },
    };
  };
  const points = pointCount(dataset);
  const featureAt = (index: number): string =>
    JSON.stringify({
      type: 'Feature',
      ...(index < points ? pointFeature(index) : linkFeature(index - points)),
    });
  yield '{"type":"FeatureCollection","features":[\n';
  yield* joinInChunks(points + cover.edges.length / 2, featureAt, ',\n');
  yield '\n]}\n';
}
