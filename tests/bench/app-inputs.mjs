// Two related sets, as apps have them. Each takes the number of points in both together.
import { normal, uniformStream } from './families.mjs';

const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));

function joined(a, b, masses) {
  const colors = Int32Array.from({ length: a.length + b.length }, (_, i) => Number(i >= a.length));
  const points = Float64Array.from([...a, ...b].flat());
  return { points, colors, dim: a[0].length, ...(masses && { masses }) };
}

/** Points at unit density, of which a share is replaced and the others take a step. */
const twoFrames = (step, replaced) => (u, n) => {
  const anywhere = () => [u(), u()].map((x) => x * Math.sqrt(n / 2));
  const before = times(n / 2, anywhere);
  const next = (point) => (u() < replaced ? anywhere() : point.map((x) => x + step * normal(u)));
  return joined(before, before.map(next));
};

function pixelsOf(n) {
  const side = Math.round(Math.sqrt(n / 2));
  return [side, times(side * side, (i) => [i % side, Math.floor(i / side)])];
}

/** A bell of mass on pixels, and the same a little to the side. */
const twoBells = (steepness) => (_, n) => {
  const [side, pixels] = pixelsOf(n);
  const height = (x, y) => Math.exp(-steepness * Math.hypot(x, y) ** 2);
  const at = (centre) => pixels.map(([x, y]) => height(x / side - centre, y / side - 0.5));
  return joined(pixels, pixels, [at(0.4), at(0.45)]);
};

/** Smooth patches of colour, as x, y, red, green and blue from 0 to 255. */
function picture(u, n) {
  const [side, pixels] = pixelsOf(n);
  const patches = times(14, () => ({ at: [u(), u()], width: 0.05 + 0.2 * u(), rgb: times(3, u) }));
  return pixels.map((pixel) => {
    const [x, y] = pixel.map((value) => value / side);
    const weights = patches.map(
      ({ at, width }) => 1e-9 + Math.exp(-((Math.hypot(x - at[0], y - at[1]) / width) ** 2)),
    );
    const weighted = (value) => weights.reduce((sum, weight, k) => sum + weight * value(k), 0);
    const channel = (c) => (255 * weighted((k) => patches[k].rgb[c])) / weighted(() => 1);
    return [256 * x, 256 * y, ...times(3, (c) => Math.round(channel(c) + 4 * normal(u)))];
  });
}

const inputs = {
  unmoved: twoFrames(0, 0),
  moved: twoFrames(0.03, 0),
  turnover: twoFrames(0.1, 0.2),
  resampled: twoFrames(0, 1),
  shifted(u, n) {
    const square = (left) => times(n / 2, () => [left + u(), u()].map((x) => x * Math.sqrt(n / 2)));
    return joined(square(0), square(0.3));
  },
  stars(u, n) {
    const anywhere = () => [20 * u(), 10 * u() - 5];
    const deep = times(Math.round((15 / 16) * n), anywhere);
    const seenAgain = (i) => deep[10 * i].map((degrees) => degrees + 2e-4 * normal(u));
    return joined(
      deep,
      times(n - deep.length, (i) => (i % 2 ? seenAgain(i) : anywhere())),
    );
  },
  sparsePictures(u, n) {
    const [, pixels] = pixelsOf(n);
    return joined(
      pixels,
      pixels,
      times(2, () => pixels.map((_, i) => Number(i === 0 || u() < 0.01))),
    );
  },
  blob: twoBells(50),
  wideBlob: twoBells(10),
  morph: (u, n) => joined(picture(u, n), picture(u, n)),
};

export const isAppInput = (name) => Object.hasOwn(inputs, name);
export const appInput = (name, n, seed = 1) => inputs[name](uniformStream(seed), n);
