import { along, type Camera, pointsInView, screenX, screenY } from './camera';
import { paintBalls } from './paint-balls';
import { paintBorders } from './paint-borders';
import { paintPartition } from './paint-partition';
import { paintLinks, paintMorph, paintPoints, paintUnlinked } from './paint-points';
import { pixelOf, type Raster } from './raster';
import { drawEach, type Painting, type Scene, type Steps } from './scene';

/** A draft shows no more points than this. */
export const DRAFT_POINTS = 60_000;

/** Kept between pictures, of which only one is painted at a time. */
let scratch = new Float32Array(0);

/** In CSS pixels: the more points in view, the smaller each. */
export function dotRadiusFor(camera: Camera, places: Float64Array): number {
  const spacing = Math.sqrt((camera.width * camera.height) / (1 + pointsInView(camera, places)));
  return Math.max(0.55, Math.min(5.5, 0.27 * spacing ** 0.7));
}

function project({ raster, camera, places, ratio, projection, xs, ys, nearness }: Painting): Steps {
  const depth = Math.hypot(...projection.halfExtent) || 1;
  const solid = projection.kind === 'solid';
  return drawEach(raster, xs.length, 1, (point) => {
    xs[point] = ratio * screenX(camera, places, point);
    ys[point] = ratio * screenY(camera, places, point);
    nearness[point] = solid
      ? Math.max(0.2, Math.min(1, 0.72 + along(camera.toward, camera, places, point) / depth))
      : 1;
  });
}

/** Paints the scene from back to front. */
export function* paint(raster: Raster, scene: Scene, camera: Camera, draft: boolean): Steps {
  const count = scene.places.length / 3;
  if (scratch.length !== 3 * count) scratch = new Float32Array(3 * count);
  const ratio = raster.width / camera.width;
  // An odd step cannot fall in with two colours that alternate.
  const draftStep = draft ? Math.ceil(count / DRAFT_POINTS) | 1 : 1;
  const painting: Painting = {
    ...scene,
    camera,
    raster,
    ratio,
    xs: scratch.subarray(0, count),
    ys: scratch.subarray(count, 2 * count),
    nearness: scratch.subarray(2 * count),
    dotRadius: ratio * dotRadiusFor(camera, scene.places) * draftStep ** 0.25,
    draftStep,
    background: pixelOf(scene.palette.background),
    ink: pixelOf(scene.palette.ink),
    hues: scene.palette.hues.map(pixelOf),
  };
  raster.pixels.fill(painting.background);
  const layers = [
    project,
    paintBalls,
    paintBorders,
    paintPartition,
    paintLinks,
    paintPoints,
    paintUnlinked,
    paintMorph,
  ];
  for (const layer of layers) yield* layer(painting);
}
