// Seeded inputs, and the loop that tries them.
import assert from 'node:assert/strict';
import { verify } from 'linkcover';
import { picker, uniformStream } from '../../bench/families.mjs';
import { wild } from '../../bench/wild.mjs';
import { check, checkEven } from './check.ts';
import { times } from './entries.ts';
import { solve } from './guarded.ts';
import { checkAgainst, optimumOf } from './highs.ts';
import { termsOf } from './terms.ts';

/** Runs `attempt` for the seeds from 1, and names the seed of a failure. */
export async function forSeeds(count, attempt) {
  for (let seed = 1; seed <= count; seed++) {
    const random = uniformStream(7919 * seed);
    try {
      await attempt({ seed, random, pick: picker(random) });
    } catch (error) {
      throw new Error(`seed ${seed}: ${error.message}`, { cause: error });
    }
  }
}

/** Points with the traits of real data, and the metric to measure them by. */
export function drawPoints({ seed, pick }, n, colorCount, metric = 'distance') {
  const { traits, ...input } = wild(seed, n, { colorCount });
  if (metric !== 'haversine') return [input, { metric, p: pick([1, 2, 2, 3, Infinity]) }];
  // Around the date line, close by or over the whole globe, with some at a pole.
  const spread = pick([0.01, 5, 60]);
  const degrees = (i, k) => spread * input.points[i * input.dim + (k % input.dim)];
  const latitude = (i) => Math.max(-90, Math.min(90, degrees(i, 1)));
  const points = times(n, (i) => [((degrees(i, 0) + 36_000) % 360) - 180, latitude(i)]).flat();
  return [{ ...input, points, dim: 2 }, { metric }];
}

/** Degree bounds for two colours. Each takes `pick` and the colours. */
export const DEGREE_BOUNDS = {
  'k links each': (pick) => ({ minDegree: pick([2, 3, 5]) }),
  'a capacity for all': (pick) => ({ maxDegree: pick([1, 2]) }),
  'clients and depots': (pick, colors) => ({
    minDegree: Array.from(colors),
    maxDegree: Array.from(colors, (color) => (color ? 1 : pick([0, 1, 2, 3]))),
  }),
  'bounds for each point': (pick, colors) => {
    const minDegree = Array.from(colors, () => pick([0, 1, 1, 2, 4]));
    return { minDegree, maxDegree: minDegree.map((least) => least + pick([0, 0, 1, Infinity])) };
  },
};

/** A small input under a random mix of every rule, and the options that measure it. */
export function drawRules(source, n, colorCount) {
  const { pick } = source;
  const metric = pick(['distance', 'squared', 'haversine']);
  const [input, options] = drawPoints(source, n, colorCount, metric);
  const { distance, costOf } = termsOf(input, options);
  const someLength = (measure) => measure(pick(times(n, Number)), pick(times(n, Number)));
  if (colorCount === 2 && pick([true, true, false])) {
    Object.assign(input, pick(Object.values(DEGREE_BOUNDS))(pick, input.colors));
  }
  if (colorCount > 2 && pick([true, false])) input.maxDegree = 1;
  // Off every distance by far more than rounding.
  if (pick([true, false])) input.maxDistance = 1.0001 * someLength(distance) + 1e-7;
  if (pick([true, false, false])) input.strata = times(n, () => pick(['north', 'north', 'south']));
  const price = someLength(costOf);
  const excuse = pick([
    {},
    { partial: true },
    { partial: true },
    { penalty: price },
    { penalty: times(n, () => pick([0, price / 3, price, 50 * price, Infinity])) },
  ]);
  return [{ ...input, ...excuse }, options];
}

/** Solves, and holds the cover to the checker, to even spreading and to `verify`. */
export async function solveChecked(input, options = {}, optimum = undefined) {
  const cover = await solve(input, options);
  check(input, cover, options, optimum);
  checkEven(input, cover);
  const { reason } = await verify(input, cover, { p: options.p, metric: options.metric });
  assert.equal(reason, undefined);
  return cover;
}

/** Solves exactly and approximately beside HiGHS. Tells which kind of answer there is. */
export async function compareWithHighs(input, measure) {
  const { cost, missing } = optimumOf(input, measure);
  for (const epsilon of [0, 0.05]) {
    const options = { ...measure, epsilon };
    if (cost === Infinity) {
      await assert.rejects(solve(input, options), {
        code: 'NO_COVER',
        message: /(point \d|odd).*partial/,
      });
      continue;
    }
    const cover = await solveChecked(input, options);
    checkAgainst(cost, cover);
    if (input.partial) assert.equal(cover.missing, missing);
  }
  if (cost === Infinity) return 'none';
  return missing ? 'partial' : 'whole';
}
