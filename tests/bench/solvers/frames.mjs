// The time of one small `assign` among many, from rows, as an animation frame makes it.
import { load } from 'linkcover';
import { munkres } from 'munkres';
import { uniformStream } from '../families.mjs';

const ROUND_MILLISECONDS = 300;
/** So many points in all, that no call finds its input in the branch predictor. */
const POINTS = 2000;

const distances = (a, b) =>
  a.map(([x, y]) => b.map(([u, v]) => Math.sqrt((x - u) ** 2 + (y - v) ** 2)));

function drawFrames(count, step) {
  const random = uniformStream(1);
  const anywhere = () => [640 * random(), 480 * random()];
  const moved = (point) => point.map((x) => x + step * (2 * random() - 1));
  return Array.from({ length: Math.ceil(POINTS / count) }, () => {
    const before = Array.from({ length: count }, anywhere);
    return [before, before.map(step ? moved : anywhere).reverse()];
  });
}

export async function prepare(_, { count, step, tool }) {
  const { assign } = await load();
  const frames = drawFrames(count, step);
  const call =
    tool === 'munkres'
      ? (a, b) => munkres(distances(a, b))
      : (a, b) => assign(a, b, { epsilon: 0 });
  function round() {
    const start = performance.now();
    let calls = 0;
    while (performance.now() - start < ROUND_MILLISECONDS) call(...frames[calls++ % frames.length]);
    return { seconds: (performance.now() - start) / 1000 / calls };
  }
  round();
  return round;
}
