import { type Dataset, pointCount } from '../points/dataset';
import { GREAT_CIRCLE_RADIUS_KM, RADIANS_PER_DEGREE, solverDim } from '../points/space';
import type { Settings } from '../settings/settings';
import { degreeBounds, metricOf } from './solver-call';

export function degreesOf(edges: Uint32Array, count: number): Uint32Array {
  const degrees = new Uint32Array(count);
  for (let end = 0; end < edges.length; end++) degrees[edges[end]]++;
  return degrees;
}

/** How many links each point lacks of its `minDegree`, taken to be at least `least`. */
export function shortfalls(
  dataset: Dataset,
  settings: Settings,
  edges: Uint32Array,
  least = 0,
): Uint32Array {
  const bounds = degreeBounds(dataset, settings, 'minDegree');
  return degreesOf(edges, pointCount(dataset)).map((degree, point) => {
    const wanted = Math.max(least, typeof bounds === 'number' ? bounds : bounds[point]);
    return Math.max(0, wanted - degree);
  });
}

function greatCircle(places: Float64Array, from: number, to: number): number {
  const radians = (at: number): number => places[at] * RADIANS_PER_DEGREE;
  const halfSine = (axis: number): number =>
    Math.sin(((places[2 * from + axis] - places[2 * to + axis]) * RADIANS_PER_DEGREE) / 2);
  const narrowing = Math.cos(radians(2 * from + 1)) * Math.cos(radians(2 * to + 1));
  const haversine = halfSine(1) ** 2 + narrowing * halfSine(0) ** 2;
  return 2 * GREAT_CIRCLE_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

/** The distance between two points, also where a link costs its square. */
export function linkLength(
  { dataset, settings }: { dataset: Dataset; settings: Settings },
  from: number,
  to: number,
): number {
  if (metricOf(dataset, settings) === 'haversine')
    return greatCircle(dataset.coordinates, from, to);
  const { points } = dataset;
  const dim = solverDim(dataset.space, dataset.axes.length);
  const along = (axis: number): number =>
    Math.abs(points[from * dim + axis] - points[to * dim + axis]);
  let longest = 0;
  for (let axis = 0; axis < dim; axis++) longest = Math.max(longest, along(axis));
  if (longest === 0 || settings.p === Infinity) return longest;
  const { p } = settings;
  // A power of two scales without rounding, and keeps the squares from overflowing.
  const unit = p <= 2 ? 2 ** Math.floor(Math.log2(longest)) : longest;
  let sum = 0;
  for (let axis = 0; axis < dim; axis++) {
    const side = along(axis) / unit;
    sum += p === 2 ? side * side : side ** p;
  }
  return unit * (p === 2 ? Math.sqrt(sum) : sum ** (1 / p));
}
