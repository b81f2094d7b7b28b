import type { Projection, Vector } from './layout';

export interface Turn {
  yaw: number;
  pitch: number;
}

/** An orthographic view, in CSS pixels. */
export interface Camera {
  width: number;
  height: number;
  /** Where `center` appears. */
  originX: number;
  originY: number;
  scaleX: number;
  scaleY: number;
  center: Vector;
  right: Vector;
  up: Vector;
  toward: Vector;
}

/** Room for the legend, the hint and the axes. */
const MARGINS: Record<Projection['kind'], { x: number; y: number }> = {
  map: { x: 20, y: 56 },
  lanes: { x: 20, y: 80 },
  flat: { x: 68, y: 76 },
  solid: { x: 36, y: 56 },
};
const WIDEST_LANE = 140;

export function makeCamera(
  { kind, center, halfExtent }: Projection,
  { width, height }: { width: number; height: number },
  zoom: { x: number; y: number; k: number },
  turn: Turn,
): Camera {
  const { yaw, pitch } = kind === 'solid' ? turn : { yaw: 0, pitch: 0 };
  const [cosYaw, sinYaw, cosPitch, sinPitch] = [
    Math.cos(yaw),
    Math.sin(yaw),
    Math.cos(pitch),
    Math.sin(pitch),
  ];
  const roomX = Math.max(1, width / 2 - MARGINS[kind].x);
  const roomY = Math.max(1, height / 2 - MARGINS[kind].y);
  // A solid's box, whose edges are its axes, must nearly fit however it is turned.
  const radius = Math.max(...halfExtent, 0.9 * Math.hypot(...halfExtent));
  const [halfX, halfY] = kind === 'solid' ? [radius, radius] : halfExtent;
  const fitting = Math.min(roomX / halfX, kind === 'lanes' ? Infinity : roomY / halfY);
  const scale = zoom.k * (Number.isFinite(fitting) ? fitting : roomY);
  return {
    width,
    height,
    originX: zoom.x + (zoom.k * width) / 2,
    originY: kind === 'lanes' ? height / 2 : zoom.y + (zoom.k * height) / 2,
    scaleX: scale,
    scaleY: kind === 'lanes' ? Math.min(WIDEST_LANE, roomY / halfY) : scale,
    center,
    right: [cosYaw, 0, sinYaw],
    up: [sinPitch * sinYaw, cosPitch, -sinPitch * cosYaw],
    toward: [-cosPitch * sinYaw, sinPitch, cosPitch * cosYaw],
  };
}

/** How far a point lies from the centre in a direction. */
export function along(
  direction: Vector,
  { center }: Camera,
  places: ArrayLike<number>,
  point: number,
): number {
  return (
    direction[0] * (places[3 * point] - center[0]) +
    direction[1] * (places[3 * point + 1] - center[1]) +
    direction[2] * (places[3 * point + 2] - center[2])
  );
}

export function screenX(camera: Camera, places: ArrayLike<number>, point: number): number {
  return camera.originX + camera.scaleX * along(camera.right, camera, places, point);
}

export function screenY(camera: Camera, places: ArrayLike<number>, point: number): number {
  return camera.originY - camera.scaleY * along(camera.up, camera, places, point);
}

/** The place seen at a pixel, `depth` nearer than the centre. */
export function placeAt(camera: Camera, x: number, y: number, depth: number): Vector {
  const across = (x - camera.originX) / camera.scaleX;
  const upward = (camera.originY - y) / camera.scaleY;
  const { center, right, up, toward } = camera;
  return center.map(
    (middle, side) => middle + across * right[side] + upward * up[side] + depth * toward[side],
  ) as Vector;
}

/** The point drawn nearest to a pixel, or -1 if none is within `reach`. */
export function nearestPoint(
  camera: Camera,
  places: Float64Array,
  x: number,
  y: number,
  reach: number,
): number {
  let nearest = -1;
  let least = reach * reach;
  for (let point = 0; point < places.length / 3; point++) {
    const dx = screenX(camera, places, point) - x;
    if (dx * dx > least) continue;
    const squared = dx * dx + (screenY(camera, places, point) - y) ** 2;
    if (squared > least) continue;
    least = squared;
    nearest = point;
  }
  return nearest;
}

const SAMPLED_POINTS = 4000;
const TILES_PER_SIDE = 14;

/** About how many points are in view, and the area in pixels of the tiles that hold them. */
export function crowdInView(
  camera: Camera,
  places: Float64Array,
): { points: number; area: number } {
  const count = places.length / 3;
  // An odd step cannot fall in with two colours that alternate.
  const step = Math.ceil(count / SAMPLED_POINTS) | 1;
  const tiles = new Set<number>();
  let points = 0;
  for (let point = 0; point < count; point += step) {
    const column = Math.floor((TILES_PER_SIDE * screenX(camera, places, point)) / camera.width);
    const row = Math.floor((TILES_PER_SIDE * screenY(camera, places, point)) / camera.height);
    if (!(Math.min(column, row) >= 0 && Math.max(column, row) < TILES_PER_SIDE)) continue;
    points += step;
    tiles.add(row * TILES_PER_SIDE + column);
  }
  return { points, area: (tiles.size * camera.width * camera.height) / TILES_PER_SIDE ** 2 };
}
