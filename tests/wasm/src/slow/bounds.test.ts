// Penalties and degree bounds, against the linear program on all pairs.
import { link } from 'linkcover';
import { describe, expect, test } from 'vitest';
import { generate, normal, uniformStream } from '../../../bench/families.mjs';
import {
  compareWithHighs,
  DEGREE_BOUNDS,
  drawPoints,
  forSeeds,
  solveChecked,
} from '../../support/cases.ts';
import { fromRows, showLinks, times } from '../../support/entries.ts';
import { solve } from '../../support/guarded.ts';

const SETTINGS = {
  ...DEGREE_BOUNDS,
  'bounds and penalties': (pick, colors) => ({
    ...DEGREE_BOUNDS['bounds for each point'](pick, colors),
    penalty: colors.map(() => pick([0, 0.3, 2, Infinity, Infinity])),
  }),
  'partial matching': (pick, colors) => ({
    maxDegree: 1,
    penalty: colors.map((color) => (color ? pick([0.2, 3]) : Infinity)),
  }),
};

test.each(Object.entries(SETTINGS))('%s agrees with HiGHS', async (_, settings) => {
  const outcomes = new Set();
  await forSeeds(120, async ({ seed, pick }) => {
    const n = pick([2, 4, 7, 12, 20, 36]);
    const colors = times(n, (i) => (i < 2 ? i : pick([0, 1, i % 2])));
    const family = pick(['mixed', 'mixed3d', 'apart', 'line', 'lattice', 'duplicates']);
    const input = { ...generate(family, n, seed), colors, ...settings(pick, colors) };
    outcomes.add(await compareWithHighs(input, { p: pick([1, 2, 2, 3, Infinity]) }));
  });
  expect(outcomes).toEqual(new Set(['whole', 'none']));
});

/** Many links at some points, and penalties from 0 up, all different from point to point. */
function drawDemands(source, n) {
  const { pick } = source;
  const [input, measure] = drawPoints(source, n, 2);
  const [many, room] = [pick([1, 3, 30]), pick([0, 2, Infinity])];
  const prices = pick([[0, 1e3], [0.1], [0, 0.5, 50]]);
  const minDegree = times(n, () => pick([0, 1, many, many]));
  const maxDegree = minDegree.map((least) => least + room);
  return [{ ...input, minDegree, maxDegree, penalty: times(n, () => pick(prices)) }, measure];
}

test('demands that differ from point to point agree with HiGHS', () =>
  forSeeds(80, (source) => compareWithHighs(...drawDemands(source, source.pick([10, 40, 70])))));

test('such demands on hundreds of points are solved exactly', () =>
  forSeeds(30, (source) => {
    const [input, measure] = drawDemands(source, source.pick([200, 600]));
    return solveChecked(input, { ...measure, epsilon: 0 });
  }));

test.each([100, 160])(
  'forty links each, with a third of %i points excused, agree with HiGHS',
  async (n) => {
    const input = fromRows(
      times(n, (i) => [Math.sin(i * i) + (i % 2)]),
      (i) => i % 2,
    );
    const penalty = times(n, (i) => (i % 3 ? Infinity : 0));
    expect(await compareWithHighs({ ...input, minDegree: 40, penalty }, {})).toBe('whole');
  },
);

test('two links each on 10,000 log-normal values are solved exactly', async () => {
  const random = uniformStream(1);
  const input = fromRows(
    times(10_000, () => [Math.exp(10 + 2 * normal(random))]),
    (i) => i % 2,
  );
  expect((await solveChecked({ ...input, minDegree: 2 }, { epsilon: 0 })).gap).toBeLessThan(1e-9);
});

test('with a finite penalty, one colour alone pays', async () => {
  const cover = await solve({ points: [0, 1, 2], dim: 1, colors: [7, 7, 7], penalty: [1, 2, 4] });
  expect(cover).toMatchObject({ edges: new Uint32Array(0), cost: 7 });
});

test('the shifting method refuses degree bounds', async () => {
  const pending = solve({ points: [[0], [1]], maxDegree: 1 }, { method: 'shifting' });
  await expect(pending).rejects.toMatchObject({
    code: 'INVALID_INPUT',
    message: expect.stringMatching(/method/),
  });
});

describe('link', () => {
  const [a, b] = [
    [0, 10],
    [1, 2, 3, 100],
  ];
  test.each([
    [{}, '0-0 0-1 0-2 1-3', 96],
    [{ penalty: 20 }, '0-0 0-1 1-2', 30],
    [{ a: { penalty: 0 }, b: { penalty: [0, 0, 9, 9] } }, '0-2', 12],
    [{ penalty: 20, b: { penalty: 1000 }, a: { penalty: undefined } }, '0-0 0-1 0-2 1-3', 96],
    [{ a: { maxDegree: 2 } }, '0-0 0-1 1-2 1-3', 100],
    [{ a: { maxDegree: [1, 3] } }, '0-0 1-1 1-2 1-3', 106],
    [{ maxDegree: 1, b: { minDegree: 0 } }, '0-0 1-2', 8],
    [{ minDegree: 0, a: { minDegree: [2, 0] } }, '0-0 0-1', 3],
  ])('takes %j', async (settings, pairs, cost) => {
    const links = await link(a, b, { dim: 1, epsilon: 0, ...settings });
    expect(showLinks(links)).toBe(pairs);
    expect(links.cost).toBeCloseTo(cost, 9);
  });

  test('takes an array for a set of one point', async () => {
    expect((await link([[0]], [[1], [5]], { a: { maxDegree: [1] }, b: { penalty: 7 } })).cost).toBe(
      8,
    );
  });
});
