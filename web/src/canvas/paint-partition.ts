import { mix, type Pixel } from './raster';
import { drawEach, hueAt, type Painting, type Steps } from './scene';

/** The first two hues are left to the points. */
const FIRST_BAND_HUE = 2;

interface BoxStyle {
  padding: number;
  thickness: number;
  colorOf(point: number): Pixel;
}

/** The box around the points of each part. */
function* paintBoxes(
  painting: Painting,
  partOf: Int32Array,
  parts: number,
  style: BoxStyle,
): Steps {
  const { raster, xs, ys } = painting;
  const lefts = new Float32Array(parts).fill(Infinity);
  const tops = lefts.slice();
  const rights = new Float32Array(parts).fill(-Infinity);
  const bottoms = rights.slice();
  const members = new Int32Array(parts).fill(-1);
  yield* drawEach(raster, partOf.length, 1, (point) => {
    const part = partOf[point];
    if (part < 0) return;
    lefts[part] = Math.min(lefts[part], xs[point]);
    rights[part] = Math.max(rights[part], xs[point]);
    tops[part] = Math.min(tops[part], ys[point]);
    bottoms[part] = Math.max(bottoms[part], ys[point]);
    members[part] = point;
  });
  const { padding, thickness, colorOf } = style;
  yield* drawEach(raster, parts, painting.draftStep, (part) => {
    if (members[part] < 0) return;
    const [left, right] = [lefts[part] - padding, rights[part] + padding];
    const [top, bottom] = [tops[part] - padding, bottoms[part] + padding];
    raster.outline(
      [left, top, right, top, right, bottom, left, bottom],
      thickness,
      colorOf(members[part]),
      0.7,
    );
  });
}

/** The bands, windows and cells of the shifting method. */
export function* paintPartition(painting: Painting): Steps {
  const { raster, xs, ys, layers, dotRadius, ratio, hues, background, ink } = painting;
  const shifting = painting.answer?.cover?.stats.shifting;
  if (!shifting?.partition) return;
  const { band, window, cell } = shifting.partition;
  if (layers.includes('bands')) {
    const tints = hues.slice(FIRST_BAND_HUE).map((hue) => mix(background, hue, 0.25));
    yield* drawEach(raster, band.length, painting.draftStep, (point) => {
      if (band[point] >= 0)
        raster.dot(xs[point], ys[point], 3.5 * dotRadius, tints[band[point] % tints.length], 1);
    });
  }
  if (layers.includes('cells')) {
    const colorOf = (point: number): Pixel => hueAt(painting, point);
    const style = { padding: 2 * dotRadius, thickness: Math.min(ratio, dotRadius / 2), colorOf };
    yield* paintBoxes(painting, cell, shifting.cells, style);
  }
  if (layers.includes('windows')) {
    const style = {
      padding: 2 * dotRadius + 5 * ratio,
      thickness: 1.3 * ratio,
      colorOf: (): Pixel => ink,
    };
    yield* paintBoxes(painting, window, shifting.windows, style);
  }
}
