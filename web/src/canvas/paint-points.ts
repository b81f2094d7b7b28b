import { colorCounts, pointCount } from '../../../wasm/io/points/dataset';
import { hasOwnMasses } from '../../../wasm/io/solve/masses';
import { drawEach, hueAt, type Painting, type Steps } from './scene';

/** Interleaved passes, so that in a crowd the colour that comes last in the file does not win. */
const PASSES = 7;
/** A colour with less than this share of the largest one's points is drawn larger and on top. */
const RARE_SHARE = 0.34;
const RARE_GROWTH = 1.7;
/** A dot's area follows its mass. The heaviest has this many times the usual radius, at most. */
const HEAVIEST_GROWTH = 5;
const HEAVIEST_RADIUS = 15;
/** Light points stay large enough to see. */
const LIGHTEST_SHRINKING = 0.45;
/** Dots that are large or crowded let what lies under them show through. */
const OVERLAP_OPACITY = 0.8;
/** Points step back while the report picks out links. */
const OPACITY_BESIDE_CHOSEN = 0.4;
/** More crosses than this in ink would hide the links. */
const MOST_INKED_CROSSES = 20;

/** Each point's radius where points have masses of their own. */
function radiusByMass({ answer, dotRadius, ratio }: Painting): ((point: number) => number) | null {
  if (!answer?.plan || !hasOwnMasses(answer.settings)) return null;
  const { shares, largestShare } = answer.plan;
  const heaviest = Math.min(HEAVIEST_GROWTH * dotRadius, HEAVIEST_RADIUS * ratio);
  const lightest = Math.max(Math.min(dotRadius, ratio), LIGHTEST_SHRINKING * dotRadius);
  return (point) => Math.max(lightest, heaviest * Math.sqrt(shares[point] / largestShare));
}

/** A few points left out are crossed in ink, to stand out. Many are only crosses, to step back. */
function crossesStandAlone({ answer }: Painting): boolean {
  return answer !== null && answer.leftOut.length > MOST_INKED_CROSSES;
}

export function* paintPoints(painting: Painting): Steps {
  const { raster, xs, ys, nearness, dotRadius, dataset, draftStep, background, ratio } = painting;
  const { colors } = dataset;
  const count = pointCount(dataset);
  const counts = dataset.labels.length <= painting.hues.length ? colorCounts(dataset) : [];
  const rare = Array.from(counts, (own) => own > 0 && own < RARE_SHARE * Math.max(...counts));
  const isRare = (point: number): boolean =>
    colors !== null && rare.length > 0 && rare[colors[point]];
  const rim = dotRadius >= 2 * ratio ? 0.7 * ratio : 0;
  const crossed = new Uint8Array(count);
  if (crossesStandAlone(painting))
    for (const point of painting.answer?.leftOut ?? []) crossed[point] = 1;
  const weighted = radiusByMass(painting);
  const fading = painting.morph > 0 ? 0.16 : painting.chosen ? OPACITY_BESIDE_CHOSEN : 1;
  const opacity = fading * (weighted || dotRadius < ratio ? OVERLAP_OPACITY : 1);
  const draw = (point: number, usualRadius: number): void => {
    if (crossed[point]) return;
    const radius = weighted ? weighted(point) : usualRadius;
    const alpha = opacity * nearness[point];
    if (rim > 0) raster.dot(xs[point], ys[point], radius + rim, background, alpha);
    raster.dot(xs[point], ys[point], radius, hueAt(painting, point), alpha);
  };
  for (let pass = 0; pass < PASSES; pass++) {
    const drawCommon = (point: number): void => {
      if (!isRare(point)) draw(point, dotRadius);
    };
    yield* drawEach(raster, count, PASSES * draftStep, drawCommon, pass * draftStep);
  }
  if (!rare.includes(true)) return;
  yield* drawEach(raster, count, draftStep, (point) => {
    if (isRare(point)) draw(point, Math.min(RARE_GROWTH * dotRadius, dotRadius + 1.6 * ratio));
  });
}

/** A cross on each point that went without a link. */
export function* paintUnlinked(painting: Painting): Steps {
  const { raster, xs, ys, answer, dotRadius, ink, ratio, draftStep } = painting;
  if (!answer) return;
  const { leftOut } = answer;
  const alone = crossesStandAlone(painting);
  const arm = alone ? Math.max(ratio, dotRadius) : 1.2 * dotRadius + 0.8 * ratio;
  const thickness = Math.min(1.3 * ratio, 0.55 * dotRadius);
  const alpha = painting.chosen ? OPACITY_BESIDE_CHOSEN : alone ? 0.65 : 0.9;
  yield* drawEach(raster, leftOut.length, draftStep, (index) => {
    const point = leftOut[index];
    const x = xs[point];
    const y = ys[point];
    const color = alone ? hueAt(painting, point) : ink;
    raster.line(x - arm, y - arm, x + arm, y + arm, thickness, color, alpha);
    raster.line(x - arm, y + arm, x + arm, y - arm, thickness, color, alpha);
  });
}
