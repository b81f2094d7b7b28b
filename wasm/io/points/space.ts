import { whiten } from 'linkcover';
import type { Scale } from '../settings/read-options';

/** How the user's coordinates become the points between which the solver measures. */
export type Space =
  | { kind: 'plain' }
  /** `chords` keeps the straight lines through the globe that a saved result was solved with. */
  | { kind: 'sphere'; chords?: boolean }
  | { kind: 'standardised'; means: number[]; deviations: number[] }
  | { kind: 'mahalanobis'; dim: number };

/** The radius for chords, which saved results hold. */
export const EARTH_RADIUS_KM = 6371.0088;
/** The radius of the package's `haversine`. */
export const GREAT_CIRCLE_RADIUS_KM = 6371;
export const RADIANS_PER_DEGREE = Math.PI / 180;

export function solverDim(space: Space, axisCount: number): number {
  return space.kind === 'sphere' ? 3 : axisCount;
}

/** A Mahalanobis space follows the points, so it needs all of them; the others take any. */
export function placeInSpace(space: Space, coordinates: Float64Array): Float64Array {
  if (space.kind === 'plain') return coordinates;
  if (space.kind === 'mahalanobis') {
    return whiten(coordinates, { dim: space.dim, method: 'mahalanobis' });
  }
  if (space.kind === 'standardised') {
    const { means, deviations } = space;
    const dim = means.length;
    return coordinates.map((value, at) => (value - means[at % dim]) / deviations[at % dim]);
  }
  const points = new Float64Array((coordinates.length / 2) * 3);
  for (let point = 0; point < coordinates.length / 2; point++) {
    const longitude = coordinates[2 * point] * RADIANS_PER_DEGREE;
    const latitude = coordinates[2 * point + 1] * RADIANS_PER_DEGREE;
    const fromAxis = EARTH_RADIUS_KM * Math.cos(latitude);
    points[3 * point] = fromAxis * Math.cos(longitude);
    points[3 * point + 1] = fromAxis * Math.sin(longitude);
    points[3 * point + 2] = EARTH_RADIUS_KM * Math.sin(latitude);
  }
  return points;
}

/** The mean and the sample standard deviation of each axis; that of a constant axis is exactly 0. */
export function momentsOf(
  coordinates: Float64Array,
  dim: number,
): { means: number[]; deviations: number[] } {
  const count = coordinates.length / dim;
  const sums = new Float64Array(dim);
  const squares = new Float64Array(dim);
  // Measured from the first point, so that a large common offset costs no digits.
  for (let start = 0; start < coordinates.length; start += dim) {
    for (let axis = 0; axis < dim; axis++)
      sums[axis] += coordinates[start + axis] - coordinates[axis];
  }
  const means = Array.from(sums, (sum, axis) => coordinates[axis] + sum / count);
  for (let start = 0; start < coordinates.length; start += dim) {
    for (let axis = 0; axis < dim; axis++)
      squares[axis] += (coordinates[start + axis] - means[axis]) ** 2;
  }
  return { means, deviations: Array.from(squares, (sum) => Math.sqrt(sum / (count - 1 || 1))) };
}

/** Standardising is `whiten`'s, but spelt out: edits and saved results need the means it used. */
export function scaledSpace(coordinates: Float64Array, dim: number, scale?: Scale): Space {
  if (scale === 'mahalanobis') return { kind: 'mahalanobis', dim };
  if (scale !== 'standardize') return { kind: 'plain' };
  const { means, deviations } = momentsOf(coordinates, dim);
  return { kind: 'standardised', means, deviations: deviations.map((value) => value || 1) };
}

export function scaleOf({ kind }: Space): Scale | undefined {
  if (kind === 'standardised') return 'standardize';
  return kind === 'mahalanobis' ? kind : undefined;
}

/** The same meridian, in [-180, 180). */
export function wrapLongitude(degrees: number): number {
  if (degrees >= -180 && degrees < 180) return degrees;
  return degrees - 360 * Math.floor((degrees + 180) / 360);
}
