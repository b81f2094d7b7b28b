// The way a link takes through the picture: straight, or on a map along its great circle.
import { geoInterpolate } from 'd3-geo';
import { RADIANS_PER_DEGREE, wrapLongitude } from '../../../wasm/io/points/space';
import { type Camera, screenX, screenY } from './camera';
import { type Scene, seamShift, worldWidth } from './scene';

/** Enough for an arc round half the world to look smooth on a large screen. */
const MOST_PIECES = 96;

type Spot = [x: number, y: number];
type Stroke = (x0: number, y0: number, x1: number, y1: number) => void;

/**
 * How many straight pieces keep a link within about a pixel of its great circle. An arc sags by its
 * length times the angle it turns through, which is at most its span in longitude.
 */
export function piecesFor(
  { projection, places }: Scene,
  from: number,
  to: number,
  pixels: number,
): number {
  if (projection.kind !== 'map') return 1;
  const degrees = wrapLongitude((places[3 * to] - places[3 * from]) / projection.stretch);
  const turn = Math.abs(degrees) * RADIANS_PER_DEGREE;
  return Math.max(1, Math.min(MOST_PIECES, Math.ceil(Math.sqrt(pixels * turn) / 2)));
}

/** Where on a map the great circle is, `share` of the way along, in CSS pixels. */
export function greatCircle(
  { projection: { stretch }, places }: Scene,
  camera: Camera,
  from: number,
  to: number,
): (share: number) => Spot {
  // Longitudes count from the map's middle, which turns the globe and keeps its great circles.
  const position = (point: number): Spot => [places[3 * point] / stretch, places[3 * point + 1]];
  const interpolate = geoInterpolate(position(from), position(to));
  return (share) => {
    const [longitude, latitude] = interpolate(share);
    const place = [stretch * longitude, latitude, 0];
    return [screenX(camera, place, 0), screenY(camera, place, 0)];
  };
}

/** A line the short way round the world: across the map's seam it is drawn on both sides. */
export function strokeAcrossSeam(
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  world: number,
  stroke: Stroke,
): void {
  const shift = seamShift(x0, x1, world);
  stroke(x0, y0, x1 + shift, y1);
  if (shift !== 0) stroke(x0 - shift, y0, x1, y1);
}

/** Calls `stroke` for each straight piece of a link, in CSS pixels. */
export function traceLink(
  scene: Scene,
  camera: Camera,
  from: number,
  to: number,
  stroke: Stroke,
): void {
  const { places, projection } = scene;
  const world = worldWidth(projection, camera);
  let [x, y] = [screenX(camera, places, from), screenY(camera, places, from)];
  const end: Spot = [screenX(camera, places, to), screenY(camera, places, to)];
  const pieces = piecesFor(scene, from, to, Math.hypot(end[0] - x, end[1] - y));
  const along = pieces > 1 ? greatCircle(scene, camera, from, to) : null;
  for (let piece = 1; piece <= pieces; piece++) {
    const [nextX, nextY] = along && piece < pieces ? along(piece / pieces) : end;
    strokeAcrossSeam(x, y, nextX, nextY, world, stroke);
    [x, y] = [nextX, nextY];
  }
}
