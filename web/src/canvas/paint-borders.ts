import { wrapLongitude } from '../../../wasm/io/points/space';
import { screenX, screenY } from './camera';
import { pixelOf } from './raster';
import { drawEach, type Painting, type Steps, seamShift, worldWidth } from './scene';

/** Pixels to a degree at which the borders have faded out, being too coarse to trust. */
const FADED_SCALE = 900;

export function* paintBorders({
  raster,
  borders,
  projection,
  camera,
  ratio,
  palette,
}: Painting): Steps {
  const alpha = Math.min(1, 2 - (2 * camera.scaleX) / FADED_SCALE);
  if (projection.kind !== 'map' || alpha <= 0) return;
  const color = pixelOf(palette.land);
  const world = ratio * worldWidth(projection, camera);
  const place = new Float64Array(3);
  yield* drawEach(raster, borders.length, 1, (index) => {
    const border = borders[index];
    let lastX = 0;
    let lastY = 0;
    for (let at = 0; at < border.length; at += 2) {
      place[0] = projection.stretch * wrapLongitude(border[at] - projection.meridian);
      place[1] = border[at + 1];
      const x = ratio * screenX(camera, place, 0);
      const y = ratio * screenY(camera, place, 0);
      if (at > 0 && seamShift(lastX, x, world) === 0)
        raster.line(lastX, lastY, x, y, 0.9 * ratio, color, alpha);
      lastX = x;
      lastY = y;
    }
    raster.work += border.length;
  });
}
