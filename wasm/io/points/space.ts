import { whiten } from 'linkcover';
import type { Scale } from '../settings/read-options';

/** How the user's coordinates become the points between which the solver measures. */
export type Space =
  | { kind: 'plain' }
  /** `chords` keeps the straight lines through the globe that a saved result was solved with. */
  | { kind: 'sphere'; chords?: boolean }
  /** `frozen` keeps the moments of a saved result, where they are not those of its points. */
  | { kind: 'standardised'; dim: number; frozen?: Moments }
  | { kind: 'mahalanobis'; dim: number };

export interface Moments {
  means: number[];
  deviations: number[];
}

/** The radius for chords, which saved results hold. */
export const EARTH_RADIUS_KM = 6371.0088;
/** The radius of the package's `haversine`. */
export const GREAT_CIRCLE_RADIUS_KM = 6371;
export const RADIANS_PER_DEGREE = Math.PI / 180;

export function solverDim(space: Space, axisCount: number): number {
  return space.kind === 'sphere' ? 3 : axisCount;
}

/** A scaled space follows the points, so it needs all of them; the others take any. */
export function placeInSpace(space: Space, coordinates: Float64Array): Float64Array {
  if (space.kind === 'plain') return coordinates;
  if (space.kind === 'standardised' && space.frozen) {
    const { means, deviations } = space.frozen;
    return coordinates.map(
      (value, at) => (value - means[at % space.dim]) / deviations[at % space.dim],
    );
  }
  if (space.kind !== 'sphere')
    return whiten(coordinates, { dim: space.dim, method: scaleOf(space) as Scale });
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
export function momentsOf(coordinates: Float64Array, dim: number): Moments {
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

export function scaledSpace(dim: number, scale?: Scale): Space {
  if (!scale) return { kind: 'plain' };
  return { kind: scale === 'standardize' ? 'standardised' : scale, dim };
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
