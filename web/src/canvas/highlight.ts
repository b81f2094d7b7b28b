import { linksAt } from '../../../wasm/io/solve/answer';
import { type Camera, screenX, screenY } from './camera';
import { traceLink } from './link-path';
import { dotRadiusFor } from './paint';
import { hueOf } from './palette';
import type { Scene } from './scene';

/** One point can have a million partners; so many show where they are. */
const MOST_PARTNERS = 400;

/** Draws a point and its links over the picture. */
export function drawHighlight(
  context: CanvasRenderingContext2D,
  scene: Scene,
  camera: Camera,
  point: number,
): void {
  const { places, palette, dataset, answer } = scene;
  if (point < 0 || point >= places.length / 3) return;
  const all = answer ? linksAt(answer, point).map(({ partner }) => partner) : [];
  const step = Math.ceil(all.length / MOST_PARTNERS);
  const partners = all.filter((_, at) => at % step === 0);
  const at = (index: number): [number, number] => [
    screenX(camera, places, index),
    screenY(camera, places, index),
  ];

  context.strokeStyle = palette.ink;
  context.lineWidth = 1.5;
  context.beginPath();
  for (const partner of partners) {
    traceLink(scene, camera, point, partner, (x0, y0, x1, y1) => {
      context.moveTo(x0, y0);
      context.lineTo(x1, y1);
    });
  }
  context.stroke();

  const radius = Math.max(3, dotRadiusFor(camera, places));
  for (const index of [...partners, point]) {
    context.fillStyle = hueOf(palette, dataset.colors?.[index] ?? 0);
    context.beginPath();
    context.arc(...at(index), index === point ? radius + 3.5 : radius, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
  }
}
