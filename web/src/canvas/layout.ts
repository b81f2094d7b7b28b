// Where points lie in the picture's own three dimensions, and the way back to their coordinates.

import { coordinatesOf, type Dataset, pointCount } from '../../../wasm/io/points/dataset';
import { momentsOf, RADIANS_PER_DEGREE, wrapLongitude } from '../../../wasm/io/points/space';

export type Vector = [number, number, number];

/** Fixed when data is opened or fitted, so that editing a point does not move the picture. */
export interface Projection {
  /** `lanes` shows one-dimensional points with a row for each colour. */
  kind: 'map' | 'lanes' | 'flat' | 'solid';
  /** The axes shown across, up and in depth; -1 for none. */
  axes: Vector;
  /** How much of its axis one step along each side is: a standard deviation on scaled points. */
  units: Vector;
  /** On a map, the longitude in the middle, and the width of a degree of longitude. */
  meridian: number;
  stretch: number;
  center: Vector;
  halfExtent: Vector;
}

const MOST_LANES = 8;
/** Points that leave no gap this wide in longitude get the usual map of the world. */
const LEAST_SEAM_DEGREES = 60;

/** Puts the map's seam into the widest gap between the points. */
function middleMeridian({ coordinates }: Dataset): number {
  const occupied = new Uint8Array(360);
  for (let at = 0; at < coordinates.length; at += 2) {
    occupied[Math.floor(wrapLongitude(coordinates[at]) + 180)] = 1;
  }
  let [widest, seam, run] = [0, 0, 0];
  for (let degree = 0; degree < 720; degree++) {
    run = occupied[degree % 360] ? 0 : run + 1;
    if (run > widest) [widest, seam] = [run, degree + 1 - run / 2];
  }
  return widest < LEAST_SEAM_DEGREES ? 0 : wrapLongitude(seam);
}

/** x, y and z of each point. */
export function layOut(
  dataset: Dataset,
  { kind, axes, units, meridian, stretch }: Projection,
): Float64Array {
  const { coordinates, colors } = dataset;
  const count = pointCount(dataset);
  const dim = dataset.axes.length;
  const places = new Float64Array(3 * count);
  if (kind === 'map') {
    for (let point = 0; point < count; point++) {
      places[3 * point] = stretch * wrapLongitude(coordinates[2 * point] - meridian);
      places[3 * point + 1] = coordinates[2 * point + 1];
    }
    return places;
  }
  axes.forEach((axis, side) => {
    if (axis < 0) return;
    for (let point = 0; point < count; point++)
      places[3 * point + side] = coordinates[dim * point + axis] / units[side];
  });
  if (kind === 'lanes' && colors) {
    for (let point = 0; point < count; point++)
      places[3 * point + 1] = -(colors[point] % MOST_LANES);
  }
  return places;
}

function framed(dataset: Dataset, projection: Projection): Projection {
  const places = layOut(dataset, projection);
  if (places.length === 0) return projection;
  const center: Vector = [0, 0, 0];
  const halfExtent: Vector = [0, 0, 0];
  for (let side = 0; side < 3; side++) {
    let least = Infinity;
    let most = -Infinity;
    for (let at = side; at < places.length; at += 3) {
      if (places[at] < least) least = places[at];
      if (places[at] > most) most = places[at];
    }
    center[side] = least / 2 + most / 2;
    halfExtent[side] = most / 2 - least / 2;
  }
  return { ...projection, center, halfExtent };
}

function unitsOf({ space, coordinates }: Dataset, axes: Vector): Vector {
  const deviations = 'dim' in space ? momentsOf(coordinates, space.dim).deviations : [];
  return axes.map((axis) => deviations[axis] || 1) as Vector;
}

/** A projection that shows all the points, along the given axes or the first ones. */
export function fitProjection(dataset: Dataset, chosenAxes?: Vector): Projection {
  const dim = dataset.axes.length;
  const axes: Vector = chosenAxes ?? [0, dim > 1 ? 1 : -1, dim === 3 ? 2 : -1];
  const unit: Omit<Projection, 'kind'> = {
    axes,
    units: unitsOf(dataset, axes),
    meridian: 0,
    stretch: 1,
    center: [0, 0, 0],
    halfExtent: [1, 1, 1],
  };
  if (dataset.space.kind !== 'sphere') {
    return framed(dataset, { ...unit, kind: dim === 1 ? 'lanes' : axes[2] < 0 ? 'flat' : 'solid' });
  }
  const map = framed(dataset, { ...unit, kind: 'map', meridian: middleMeridian(dataset) });
  // Shapes are true at the middle latitude.
  const stretch = Math.max(0.05, Math.cos(map.center[1] * RADIANS_PER_DEGREE));
  return framed(dataset, { ...map, stretch });
}

/** The coordinates of a point drawn at `place`. Axes that are not shown keep those of `model`. */
export function coordinatesAt(
  dataset: Dataset,
  projection: Projection,
  place: Vector,
  model: number,
): number[] {
  if (projection.kind === 'map') {
    const longitude = wrapLongitude(place[0] / projection.stretch + projection.meridian);
    return [longitude, Math.max(-90, Math.min(90, place[1]))];
  }
  const position = model < 0 ? dataset.axes.map(() => 0) : coordinatesOf(dataset, model);
  projection.axes.forEach((axis, side) => {
    if (axis >= 0) position[axis] = place[side] * projection.units[side];
  });
  return position;
}
