import { EARTH_RADIUS_KM, RADIANS_PER_DEGREE } from '../../../wasm/io/points/space';
import { type Metric, metricOf } from '../../../wasm/io/solve/solver-call';
import { capOutline, unitBallOutline, whitenedDirection } from './ball-shapes';
import { mix } from './raster';
import { drawEach, hueAt, overdraw, type Painting, type Steps } from './scene';

/** Balls beyond this many coats change nothing that can be seen. */
const MOST_OVERDRAW = 40;
const LANE_BALL_HEIGHT = 14;

/** Gives a ball's outline in the picture, or null if there is nothing of it to see. */
type Tracer = (point: number, radius: number) => number[] | null;

function pixelsPerLength({ projection, camera, ratio }: Painting): number {
  const unit = projection.kind === 'map' ? EARTH_RADIUS_KM * RADIANS_PER_DEGREE : 1;
  return (ratio * camera.scaleX) / unit;
}

/** The arc that a length on the globe spans: a great circle's, or else a chord's. */
function arcOf(length: number, metric: Metric): number {
  const radians = length / EARTH_RADIUS_KM;
  return metric === 'haversine'
    ? Math.min(Math.PI, radians)
    : 2 * Math.asin(Math.min(1, radians / 2));
}

function tracer(painting: Painting, p: number, metric: Metric): Tracer {
  const { raster, xs, ys, camera, projection, places, ratio, dotRadius, dataset } = painting;
  const [right, up] = [camera.right, camera.up].map((direction) =>
    dataset.space.kind === 'mahalanobis'
      ? whitenedDirection(dataset, projection, direction)
      : direction,
  );
  const scale = pixelsPerLength(painting);
  const outlines = new Map<number, number[]>();
  return (point, radius) => {
    const size = radius * scale;
    // Away from its middle latitude, a map stretches balls sideways.
    const widening =
      projection.kind === 'map' ? 1 / Math.cos(places[3 * point + 1] * RADIANS_PER_DEGREE) : 1;
    if (!(size > dotRadius) || !raster.shows(xs[point], ys[point], 2 * size * widening))
      return null;
    const corners = 4 * Math.min(32, Math.ceil(1.5 * Math.sqrt(size)) + 1);
    const placed = (outline: number[], across: number, upward: number): number[] =>
      outline.map((offset, at) =>
        at % 2 ? ys[point] - upward * offset : xs[point] + across * offset,
      );
    if (projection.kind === 'map') {
      const degree = ratio * camera.scaleX;
      return placed(
        capOutline(places[3 * point + 1], arcOf(radius, metric), corners),
        degree * projection.stretch,
        degree,
      );
    }
    if (projection.kind === 'lanes')
      return placed([1, 1, -1, 1, -1, -1, 1, -1], size, ratio * LANE_BALL_HEIGHT);
    const outline = outlines.get(corners) ?? unitBallOutline(p, right, up, corners);
    outlines.set(corners, outline);
    return placed(outline, size, size);
  };
}

/** The certificate: each point's ball, and in grey the moats of the sets that hold it. */
export function* paintBalls(painting: Painting): Steps {
  const { raster, answer, background, ink, ratio, xs, ys } = painting;
  if (!answer?.cover || !painting.layers.includes('balls')) return;
  const { radii, setOf, setParent, setWidth } = answer.cover.certificate;
  const metric = metricOf(answer.dataset, answer.settings);
  const trace = tracer(painting, answer.settings.p, metric);
  // A radius is a cost, so under squared distance the ball reaches as far as its root.
  const reach = (cost: number): number =>
    metric === 'squared' ? Math.sqrt(Math.max(0, cost)) : cost;
  const scale = pixelsPerLength(painting);
  const coats = overdraw(raster, radii.length, (point) => {
    const size = Math.max(0, reach(radii[point]) * scale);
    return raster.shows(xs[point], ys[point], size)
      ? Math.min(3 * size * size, raster.pixels.length)
      : 0;
  });
  const step = Math.max(painting.draftStep, Math.ceil(coats / MOST_OVERDRAW) | 1);
  const eachBall = (
    radiusOf: (point: number) => number,
    draw: (outline: number[], point: number) => void,
  ): Steps =>
    drawEach(raster, radii.length, step, (point) => {
      const outline = trace(point, reach(radiusOf(point)));
      if (!outline) return;
      draw(outline, point);
      raster.work += 20 * outline.length;
    });

  if (setWidth.length > 0) {
    // A parent's number is higher than its child's, so its sum is ready first.
    const moats = setWidth.slice();
    for (let set = moats.length - 1; set >= 0; set--)
      if (setParent[set] >= 0) moats[set] += moats[setParent[set]];
    const moatColor = mix(background, ink, 0.14);
    yield* eachBall(
      (point) => (setOf[point] < 0 ? 0 : radii[point] + moats[setOf[point]]),
      (outline) => raster.fill(outline, moatColor),
    );
  }
  const radiusOf = (point: number): number => radii[point];
  yield* eachBall(radiusOf, (outline, point) =>
    raster.fill(outline, mix(background, hueAt(painting, point), 0.15)),
  );
  const alpha = 0.5 / Math.max(1, Math.sqrt(coats / step));
  yield* eachBall(radiusOf, (outline, point) =>
    raster.outline(outline, 0.8 * ratio, hueAt(painting, point), alpha),
  );
}
