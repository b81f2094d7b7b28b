import { twoColors } from '../../../wasm/io/points/dataset';
import { hasOwnMasses } from '../../../wasm/io/solve/masses';
import { greatCircle, piecesFor, strokeAcrossSeam, traceLink } from './link-path';
import { mix, type Pixel, pixelOf } from './raster';
import {
  drawEach,
  hueAt,
  overdraw,
  type Painting,
  type Steps,
  seamShift,
  worldWidth,
} from './scene';

/** Links beyond this many coats of ink change nothing that can be seen. */
const MOST_OVERDRAW = 4;
/** The morph passes through purple, because blue and orange mix to mud. */
const HALFWAY_HUE = 3;
/** A flow's width follows its mass. The largest is this many times as wide as a plain link. */
const LARGEST_FLOW_WIDTH = 6;
/** Thinner lines, in device pixels, are drawn fainter instead, but never so faint as to vanish. */
const THINNEST = { width: 0.8, strength: 0.4 };
/** Links step back behind a morph, or behind those that the report picks out. */
const ALPHA = { plain: 0.55, behind: 0.15, chosen: 0.95 };

type Pen = (from: number, to: number, thickness: number, alpha: number) => void;

function penFor(painting: Painting, color: Pixel): Pen {
  const { raster, xs, ys, ratio, camera, projection } = painting;
  if (projection.kind !== 'map') {
    return (from, to, thickness, alpha) =>
      raster.line(xs[from], ys[from], xs[to], ys[to], thickness, color, alpha);
  }
  const world = ratio * worldWidth(projection, camera);
  return (from, to, thickness, alpha) => {
    const stroke = (x0: number, y0: number, x1: number, y1: number): void =>
      raster.line(x0, y0, x1, y1, thickness, color, alpha);
    const pixels = (Math.abs(xs[to] - xs[from]) + Math.abs(ys[to] - ys[from])) / ratio;
    const pieces = piecesFor(painting, from, to, pixels);
    if (pieces === 1) return strokeAcrossSeam(xs[from], ys[from], xs[to], ys[to], world, stroke);
    traceLink(painting, camera, from, to, (x0, y0, x1, y1) =>
      stroke(ratio * x0, ratio * y0, ratio * x1, ratio * y1),
    );
    // A piece of an arc takes about as long to work out as this many pixels to fill.
    raster.work += 40 * pieces;
  };
}

/** Draws `count` links, the `index`th being `linkAt(index)`, or a share of them in a crowd. */
function* strokeLinks(
  painting: Painting,
  count: number,
  linkAt: (index: number) => number,
  style: { color: Pixel; alpha: number; growth: number },
): Steps {
  const { raster, xs, ys, nearness, ratio, dotRadius, answer } = painting;
  if (!answer) return;
  const { edges, plan } = answer;
  const plain = style.growth * Math.min(1.4 * ratio, Math.max(0.7 * ratio, 0.42 * dotRadius));
  // Among equal masses no flow stands out, so none is drawn wide.
  const widest = plain * (hasOwnMasses(answer.settings) ? LARGEST_FLOW_WIDTH : 1);
  const widthOf = (link: number): number =>
    plan ? (widest * plan.flows[link]) / plan.largestFlow : plain;
  const coats = overdraw(raster, count, (index) => {
    const link = linkAt(index);
    const [from, to] = [edges[2 * link], edges[2 * link + 1]];
    const length = Math.hypot(xs[to] - xs[from], ys[to] - ys[from]);
    return raster.shows(xs[from], ys[from], length)
      ? widthOf(link) * Math.min(length, raster.width)
      : 0;
  });
  const step = Math.max(count > 1 ? painting.draftStep : 1, Math.ceil(coats / MOST_OVERDRAW));
  const alpha = style.alpha / Math.max(1, (8 * coats) / step);
  const draw = penFor(painting, style.color);
  yield* drawEach(raster, count, step, (index) => {
    const link = linkAt(index);
    const from = edges[2 * link];
    const to = edges[2 * link + 1];
    // A link this short lies under its own two dots.
    if (Math.abs(xs[to] - xs[from]) + Math.abs(ys[to] - ys[from]) < 2 * dotRadius) return;
    const width = widthOf(link);
    const faintness = Math.max(THINNEST.strength, Math.min(1, width / THINNEST.width));
    draw(
      from,
      to,
      Math.max(THINNEST.width, width),
      Math.max(0.012, alpha * faintness * nearness[from]),
    );
  });
}

export function* paintLinks(painting: Painting): Steps {
  const { answer, morph, chosen, ink } = painting;
  const alpha = morph > 0 || chosen ? ALPHA.behind : ALPHA.plain;
  const count = (answer?.edges.length ?? 0) / 2;
  yield* strokeLinks(painting, count, (link) => link, { color: ink, alpha, growth: 1 });
}

/** The links picked in the report, and their ends, on top of everything. */
export function* paintChosen(painting: Painting): Steps {
  const { raster, xs, ys, answer, chosen, dotRadius, ratio } = painting;
  if (!answer || !chosen) return;
  const color = pixelOf(painting.palette.chosen);
  // A few links among a million points need dots of their own size to be found.
  const few = chosen.length * 1000 < raster.pixels.length / ratio ** 2;
  const radius = few ? Math.max(dotRadius, 2.5 * ratio) : dotRadius;
  const style = { color, alpha: ALPHA.chosen, growth: 1.6 };
  yield* strokeLinks(painting, chosen.length, (index) => chosen[index], style);
  yield* drawEach(raster, chosen.length, painting.draftStep, (index) => {
    for (let end = 2 * chosen[index]; end < 2 * chosen[index] + 2; end++) {
      const point = answer.edges[end];
      if (few) raster.dot(xs[point], ys[point], radius + ratio, color, 1);
      raster.dot(xs[point], ys[point], radius, few ? hueAt(painting, point) : color, 1);
    }
  });
}

/** One dot for each link, on its way from the first colour to the second. */
export function* paintMorph(painting: Painting): Steps {
  const { raster, xs, ys, nearness, dataset, answer, morph, hues, ratio, camera } = painting;
  const pair = twoColors(dataset);
  const { colors } = dataset;
  if (morph === 0 || !answer || !pair || !colors) return;
  const { edges } = answer;
  const world = ratio * worldWidth(painting.projection, camera);
  const end = hues[pair[morph < 0.5 ? 0 : 1] % hues.length];
  const hue = mix(hues[HALFWAY_HUE], end, Math.abs(2 * morph - 1));
  yield* drawEach(raster, edges.length / 2, painting.draftStep, (link) => {
    const start = colors[edges[2 * link]] === pair[0] ? 2 * link : 2 * link + 1;
    const from = edges[start];
    const to = edges[start ^ 1];
    const shift = seamShift(xs[from], xs[to], world);
    let x = xs[from] + morph * (xs[to] + shift - xs[from]) - (morph > 0.5 ? shift : 0);
    let y = ys[from] + morph * (ys[to] - ys[from]);
    if (
      world > 0 &&
      piecesFor(painting, from, to, Math.hypot(xs[to] - xs[from], ys[to] - ys[from])) > 1
    )
      [x, y] = greatCircle(painting, camera, from, to)(morph).map((part) => ratio * part);
    raster.dot(x, y, painting.dotRadius, hue, nearness[from]);
  });
}
