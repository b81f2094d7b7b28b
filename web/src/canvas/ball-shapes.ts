import { type Dataset, pointCount } from '../../../wasm/io/points/dataset';
import { RADIANS_PER_DEGREE } from '../../../wasm/io/points/space';
import type { Projection, Vector } from './layout';

/**
 * The outline of the unit Lp ball as seen along the camera's axis, as x0, y0, x1, y1, ... with
 * y up. Each corner is the ball's furthest point in one direction, which the dual norm gives.
 */
export function unitBallOutline(
  p: number,
  right: number[],
  up: number[],
  corners: number,
): number[] {
  const dual = p === Infinity ? 1 : p / (p - 1);
  const outline: number[] = [];
  for (let corner = 0; corner < corners; corner++) {
    const angle = (2 * Math.PI * (corner + 0.37)) / corners;
    const direction = right.map(
      (part, side) => part * Math.cos(angle) + up[side] * Math.sin(angle),
    );
    const largest = Math.max(...direction.map(Math.abs));
    const point = direction.map((part) =>
      Math.abs(part) === largest
        ? Math.sign(part)
        : Math.sign(part) * (Math.abs(part) / largest) ** (dual - 1),
    );
    const norm =
      p === Infinity ? 1 : point.reduce((sum, part) => sum + Math.abs(part) ** p, 0) ** (1 / p);
    const seen = (axis: number[]): number =>
      point.reduce((sum, part, side) => sum + part * axis[side], 0) / norm;
    const [x, y] = [seen(right), seen(up)];
    if (x !== outline.at(-2) || y !== outline.at(-1)) outline.push(x, y);
  }
  return outline;
}

/**
 * How far a step along each whitened coordinate moves a point in a direction of the picture. The
 * whitened coordinates are uncorrelated with variance 1, so that is their covariance with it.
 */
export function whitenedDirection(
  dataset: Dataset,
  { axes, units, center }: Projection,
  direction: Vector,
): number[] {
  const { coordinates, points } = dataset;
  const [count, dim] = [pointCount(dataset), dataset.axes.length];
  const covariances = new Float64Array(dim);
  for (let point = 0; point < count; point++) {
    let along = 0;
    for (let side = 0; side < 3 && axes[side] >= 0; side++)
      along +=
        direction[side] * (coordinates[point * dim + axes[side]] / units[side] - center[side]);
    for (let axis = 0; axis < dim; axis++) covariances[axis] += along * points[point * dim + axis];
  }
  return Array.from(covariances, (sum) => sum / (count - 1 || 1));
}

/** The places within `angle` radians of arc, as offsets in degrees of longitude and latitude. */
export function capOutline(latitude: number, angle: number, corners: number): number[] {
  const middle = latitude * RADIANS_PER_DEGREE;
  const south = Math.max(-Math.PI / 2, middle - angle);
  const north = Math.min(Math.PI / 2, middle + angle);
  const outline: number[] = [];
  for (let corner = 0; corner < corners; corner++) {
    const turn = (2 * Math.PI * (corner + 0.5)) / corners;
    const parallel = (south + north) / 2 + ((north - south) / 2) * Math.cos(turn);
    // The haversine formula, solved for the difference in longitude.
    const haversine =
      (Math.sin(angle / 2) ** 2 - Math.sin((parallel - middle) / 2) ** 2) /
      (Math.cos(middle) * Math.cos(parallel));
    const halfWidth = 2 * Math.asin(Math.sqrt(Math.max(0, Math.min(1, haversine))));
    outline.push(
      (Math.sign(Math.sin(turn)) * halfWidth) / RADIANS_PER_DEGREE,
      (parallel - middle) / RADIANS_PER_DEGREE,
    );
  }
  return outline;
}
