import { type Camera, crowdInView } from './camera';
import { paintBalls } from './paint-balls';
import { paintBorders } from './paint-borders';
import { paintChosen, paintLinks, paintMorph } from './paint-links';
import { paintPartition } from './paint-partition';
import { paintPoints, paintUnlinked } from './paint-points';
import { pixelOf, type Raster } from './raster';
import type { Painting, Scene, Steps } from './scene';

/** A draft shows no more points than this. */
export const DRAFT_POINTS = 60_000;
const PROJECTED_AT_ONCE = 50_000;

/** Kept between pictures, of which only one is painted at a time. */
let scratch = new Float32Array(0);

/** In CSS pixels: the closer the points in view, the smaller each. */
export function dotRadiusFor(camera: Camera, places: Float64Array): number {
  const { points, area } = crowdInView(camera, places);
  const spacing = points === 0 ? Infinity : Math.sqrt(area / points);
  return Math.max(0.55, Math.min(5.5, 0.35 * spacing ** 0.7));
}

/** What `screenX` and `screenY` do, spelt out because it runs for every point of every picture. */
function projectRange(painting: Painting, start: number, end: number): void {
  const { camera, places, ratio, projection, xs, ys, nearness } = painting;
  const fading = projection.kind === 'solid' ? 1 / (Math.hypot(...projection.halfExtent) || 1) : 0;
  const [centerX, centerY, centerZ] = camera.center;
  const [rightX, , rightZ] = camera.right.map((part) => part * ratio * camera.scaleX);
  const [upX, upY, upZ] = camera.up.map((part) => part * ratio * camera.scaleY);
  const [towardX, towardY, towardZ] = camera.toward.map((part) => part * fading);
  const [originX, originY] = [ratio * camera.originX, ratio * camera.originY];
  const middleNearness = fading > 0 ? 0.72 : 1;
  for (let point = start; point < end; point++) {
    const x = places[3 * point] - centerX;
    const y = places[3 * point + 1] - centerY;
    const z = places[3 * point + 2] - centerZ;
    xs[point] = originX + rightX * x + rightZ * z;
    ys[point] = originY - (upX * x + upY * y + upZ * z);
    const near = middleNearness + towardX * x + towardY * y + towardZ * z;
    nearness[point] = Math.max(0.2, Math.min(1, near));
  }
}

function* project(painting: Painting): Steps {
  const count = painting.xs.length;
  for (let start = 0; start < count; start += PROJECTED_AT_ONCE) {
    projectRange(painting, start, Math.min(count, start + PROJECTED_AT_ONCE));
    yield;
  }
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
    paintChosen,
    paintMorph,
  ];
  for (const layer of layers) yield* layer(painting);
}
