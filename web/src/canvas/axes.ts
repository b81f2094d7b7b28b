// Labelled axes for pictures that are no map. They are drawn anew in every frame, over the picture.
import { type Camera, placeAt, screenX, screenY } from './camera';
import type { Vector } from './layout';
import type { Scene } from './scene';
import { type Ruler, rulerFor } from './ticks';

/** All in CSS pixels. The left strip grows with its widest label. */
const BOTTOM_STRIP = 40;
const TITLE_ROOM = 22;
const TICK_LENGTH = 4;
const PIXELS_PER_TICK = { across: 110, up: 80 };
/** The legend lies over this much of the top. */
const LEGEND_ROOM = 52;
/** An edge of the box that looks shorter than this has no room for labels. */
const SHORTEST_EDGE = 40;
const FONT = '11px Inter, system-ui, sans-serif';

type Context = CanvasRenderingContext2D;

/** The ruler for a side of the picture, with its ticks turned into places. */
function rulerAlong(scene: Scene, side: number, least: number, most: number, count: number): Ruler {
  const { axes, units } = scene.projection;
  const unit = units[side];
  const { title, ticks } = rulerFor(
    scene.dataset.axes[axes[side]],
    least * unit,
    most * unit,
    count,
  );
  return { title, ticks: ticks.map(({ value, text }) => ({ value: value / unit, text })) };
}

function drawBottomAxis(context: Context, scene: Scene, camera: Camera, left: number): void {
  const { width, height } = camera;
  const top = height - BOTTOM_STRIP;
  const [least, most] = [left, width].map((x) => placeAt(camera, x, 0, 0)[0]);
  const count = Math.max(2, (width - left) / PIXELS_PER_TICK.across);
  const { title, ticks } = rulerAlong(scene, 0, least, most, count);
  context.fillStyle = scene.palette.background;
  context.fillRect(0, top, width, BOTTOM_STRIP);
  context.fillStyle = scene.palette.land;
  context.fillRect(left, top, width, 1);
  context.fillStyle = scene.palette.label;
  context.textAlign = 'center';
  let taken = 0;
  for (const { value, text } of ticks) {
    const x = screenX(camera, [value, 0, 0], 0);
    const half = context.measureText(text).width / 2;
    context.fillRect(Math.round(x), top, 1, TICK_LENGTH);
    if (x - half < taken || x + half > width) continue;
    context.fillText(text, x, top + 13);
    taken = x + half + 2 * TICK_LENGTH;
  }
  context.fillText(title, (left + width) / 2, top + 29, width - left);
}

/** Returns the width of its strip. */
function drawLeftAxis(context: Context, scene: Scene, camera: Camera): number {
  const bottom = camera.height - BOTTOM_STRIP;
  const [least, most] = [bottom, LEGEND_ROOM].map((y) => placeAt(camera, 0, y, 0)[1]);
  const { title, ticks } = rulerAlong(
    scene,
    1,
    least,
    most,
    Math.max(3, bottom / PIXELS_PER_TICK.up),
  );
  const widest = Math.max(0, ...ticks.map(({ text }) => context.measureText(text).width));
  const left = Math.ceil(TITLE_ROOM + widest + 2 * TICK_LENGTH);
  context.fillStyle = scene.palette.background;
  context.fillRect(0, 0, left, bottom);
  context.fillStyle = scene.palette.land;
  context.fillRect(left, LEGEND_ROOM, 1, bottom - LEGEND_ROOM);
  context.fillStyle = scene.palette.label;
  context.textAlign = 'right';
  for (const { value, text } of ticks) {
    const y = screenY(camera, [0, value, 0], 0);
    context.fillRect(left - TICK_LENGTH, Math.round(y), TICK_LENGTH, 1);
    context.fillText(text, left - TICK_LENGTH - 3, Math.min(y, bottom - 6));
  }
  context.save();
  context.translate(TITLE_ROOM / 2, (LEGEND_ROOM + bottom) / 2);
  context.rotate(-Math.PI / 2);
  context.textAlign = 'center';
  context.fillText(title, 0, 0, bottom - LEGEND_ROOM);
  context.restore();
  return left;
}

/** Labels one of the four edges of the points' box that run along `side`: the lowest or leftmost. */
function drawBoxEdge(context: Context, scene: Scene, camera: Camera, side: number): void {
  const { center, halfExtent } = scene.projection;
  const spotOf = (place: number[]): number[] => [
    screenX(camera, place, 0),
    screenY(camera, place, 0),
  ];
  const outward = side === 1 ? camera.right : camera.up;
  const middle = center.map((part, other) => {
    if (other === side) return part;
    // The two level edges lie on the box's floor.
    return part + (other !== 1 && outward[other] < 0 ? 1 : -1) * halfExtent[other];
  }) as Vector;
  const spotAt = (value: number): number[] => spotOf(middle.with(side, value));
  const [least, most] = [center[side] - halfExtent[side], center[side] + halfExtent[side]];
  const [[x0, y0], [x1, y1], [midX, midY], [centerX, centerY]] = [
    spotAt(least),
    spotAt(most),
    spotOf(middle),
    spotOf(center),
  ];
  const length = Math.hypot(x1 - x0, y1 - y0);
  context.strokeStyle = scene.palette.land;
  context.beginPath();
  context.moveTo(x0, y0);
  context.lineTo(x1, y1);
  context.stroke();
  if (length < SHORTEST_EDGE) return;

  // Labels stand off the edge at a right angle, away from the points.
  const away = Math.sign((y0 - y1) * (midX - centerX) + (x1 - x0) * (midY - centerY)) || 1;
  const [outX, outY] = [(away * (y0 - y1)) / length, (away * (x1 - x0)) / length];
  const write = (text: string, x: number, y: number, gap: number): void => {
    const half = context.measureText(text).width / 2;
    context.fillText(text, x + outX * (gap + half), y + outY * (gap + 5));
  };
  const { title, ticks } = rulerAlong(
    scene,
    side,
    least,
    most,
    Math.max(2, length / PIXELS_PER_TICK.across),
  );
  context.fillStyle = scene.palette.label;
  context.textAlign = 'center';
  for (const { value, text } of ticks) {
    const [x, y] = spotAt(value);
    context.fillRect(x - 1, y - 1, 2, 2);
    write(text, x, y, TICK_LENGTH);
  }
  const widest = Math.max(0, ...ticks.map(({ text }) => context.measureText(text).width));
  const gap = TITLE_ROOM + Math.abs(outX) * widest;
  context.save();
  context.translate(midX + outX * gap, midY + outY * gap);
  context.rotate(Math.atan((y1 - y0) / (x1 - x0 || -Number.EPSILON * Math.sign(y1 - y0))));
  context.fillText(title, 0, 0);
  context.restore();
}

export function drawAxes(context: Context, scene: Scene, camera: Camera): void {
  const { kind } = scene.projection;
  if (kind === 'map') return;
  context.font = FONT;
  context.textBaseline = 'middle';
  context.lineWidth = 1;
  if (kind === 'solid') for (const side of [0, 1, 2]) drawBoxEdge(context, scene, camera, side);
  else
    drawBottomAxis(
      context,
      scene,
      camera,
      kind === 'flat' ? drawLeftAxis(context, scene, camera) : 0,
    );
}
