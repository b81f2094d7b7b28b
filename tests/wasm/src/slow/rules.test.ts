// Other costs, forbidden pairs, partial answers and `assign`.
import { assign, link, nearestForeign, verify } from 'linkcover';
import { describe, expect, test } from 'vitest';
import { generate, sidesOf } from '../../../bench/families.mjs';
import {
  compareWithHighs,
  drawPoints,
  drawRules,
  forSeeds,
  solveChecked,
} from '../../support/cases.ts';
import { entries, showLinks, times } from '../../support/entries.ts';
import { solve } from '../../support/guarded.ts';
import { termsOf } from '../../support/terms.ts';

const EXACT = { dim: 1, epsilon: 0 };
const KM_A_DEGREE = (6371 * Math.PI) / 180;

describe.each(entries)('%s', (_, api) => {
  test.each([
    [
      'squares move a row up by one',
      [0, 1, 2, 3],
      [1, 2, 3, 4],
      { metric: 'squared' },
      '0-0 1-1 2-2 3-3',
      4,
    ],
    ['the sets may differ in size', [0], [2, 1], {}, '0-1', 1],
    [
      'more links come before shorter ones',
      [0, 1],
      [0.75, 1.75],
      { maxDistance: 1 },
      '0-0 1-1',
      1.5,
    ],
    ['a link may be exactly maxDistance', [0, 0], [3, 4], { dim: 2, maxDistance: 5 }, '0-0', 5],
    ['maxDistance is not squared', [0], [3], { metric: 'squared', maxDistance: 3 }, '0-0', 9],
    ['a maxDistance of 0 pairs equal points', [0, 1], [1, 2], { maxDistance: 0 }, '1-0', 0],
    ['nothing may be in reach', [0], [9], { maxDistance: 1 }, '', 0],
    ['a set may be empty', [0, 1], [], {}, '', 0],
    [
      'strata come before distance',
      [0, 10],
      [1, 11],
      { a: { strata: ['f', 'm'] }, b: { strata: ['m', 'f'] } },
      '0-1 1-0',
      20,
    ],
    [
      'links cross the date line',
      [179.5, 0],
      [-179.5, 0, 178, 0],
      { dim: 2, metric: 'haversine' },
      '0-0',
      KM_A_DEGREE,
    ],
    [
      'links cross a pole',
      [10, 89],
      [-170, 89],
      { dim: 2, metric: 'haversine', maxDistance: 223 },
      '0-0',
      2 * KM_A_DEGREE,
    ],
    [
      'links reach the antipode',
      [0, 0],
      [180, 0],
      { dim: 2, metric: 'haversine' },
      '0-0',
      180 * KM_A_DEGREE,
    ],
  ])('assign: %s', async (_, a, b, options, pairs, cost) => {
    const links = await api.assign(a, b, { ...EXACT, ...options });
    expect(showLinks(links)).toBe(pairs);
    expect(links.cost).toBeCloseTo(cost, 6);
  });

  test('a partial cover counts what it misses, and proves that none misses less', async () => {
    const input = {
      points: [0, 1, 3, 9],
      dim: 1,
      colors: [0, 1, 1, 1],
      maxDegree: 1,
      partial: true,
    };
    const cover = await api.solve(input);
    expect(cover).toMatchObject({
      edges: Uint32Array.of(0, 1),
      cost: 1,
      missing: 2,
      certificate: { price: expect.any(Number), shortage: expect.any(Int8Array) },
    });
    const { missing, ...uncounted } = cover;
    const { price, shortage, ...unproved } = cover.certificate;
    const reasonFor = async (claimed) => (await api.verify(input, claimed)).reason;
    const withProof = (parts) => reasonFor({ ...cover, certificate: { ...unproved, ...parts } });
    expect(await reasonFor(uncounted)).toBeUndefined();
    expect(await withProof({ price, shortage: [...shortage] })).toBeUndefined();
    expect(await reasonFor({ ...cover, missing: 1 })).toMatch(/missing/);
    expect(await reasonFor({ ...cover, missing: 2.5 })).toMatch(/missing is 2.5/);
    expect(await withProof({ shortage })).toMatch(/price/);
    expect(await withProof({ price })).toMatch(/shortage/);
    expect(await withProof({ price, shortage: [0, 0, 0, 0] })).toMatch(/shortage/);
    expect(await withProof({ price, shortage: [255, 1, 1, 1] })).toMatch(/shortage\[0\] is 255/);
  });
});

test.each([
  [[1, 2], Int8Array.of(2, 1), '0-1 1-0'],
  [[1, 'x'], ['x', 1], '0-1 1-0'],
  [[0, 1], ['x', 0], '0-1'],
  [[1, 2], ['1', '2'], ''],
  [Int32Array.of(-1, 5), Uint32Array.of(2 ** 32 - 1, 5), '1-1'],
])('the strata %o and %o are compared across the sets as given', async (first, second, pairs) => {
  const options = { ...EXACT, partial: true, a: { strata: first }, b: { strata: second } };
  expect(showLinks(await link([0, 10], [1, 11], options))).toBe(pairs);
});

test('assign is link with one link at most, and partial', () =>
  forSeeds(20, async (source) => {
    const [input, measure] = drawPoints(source, 80, 2, source.pick(['distance', 'squared']));
    const options = { ...measure, dim: input.dim, maxDistance: source.pick([0.5, Infinity]) };
    const linked = await link(...sidesOf(input), { ...options, maxDegree: 1, partial: true });
    const { stats, ...links } = linked;
    expect(await assign(...sidesOf(input), options)).toMatchObject(links);
  }));

test('missing counts past 32 bits', async () => {
  const input = { points: [0, 1], dim: 1, colors: [0, 1], minDegree: 1e10, partial: true };
  expect((await solveChecked(input)).missing).toBe(2e10 - 2);
});

test.each([
  ['too long', { maxDistance: 2 }, {}],
  ['across strata', { strata: [0, 0, 1] }, {}],
  ['costed by another metric', {}, { metric: 'squared' }],
])('verify rejects a link that is %s', async (_, rules, options) => {
  const input = { points: [0, 1, 5], dim: 1, colors: [0, 1, 1] };
  const { reason } = await verify({ ...input, ...rules }, await solve(input), options);
  expect(reason).toMatch(options.metric ? /cost/ : /edge/);
});

test.each([
  ['two colours', 2, [2, 5, 12, 30], 500],
  ['more colours', 4, [3, 7, 12], 150],
])('mixes of all rules agree with HiGHS, in %s', async (_, colorCount, sizes, seeds) => {
  const outcomes = new Set();
  await forSeeds(seeds, async (source) => {
    outcomes.add(await compareWithHighs(...drawRules(source, source.pick(sizes), colorCount)));
  });
  expect(outcomes).toEqual(new Set(['whole', 'partial', 'none']));
});

test('mixes of all rules are certified on hundreds of points', () =>
  forSeeds(60, (source) => {
    const [input, measure] = drawRules(source, 400, source.pick([2, 2, 3, 50]));
    const { penalty, ...rest } = input;
    const excused = Number.isFinite(penalty) ? input : { ...rest, partial: true };
    return solveChecked(excused, { ...measure, epsilon: source.pick([0, 0.01]) });
  }));

test.each([1e-9, 1e9])('partial answers in strata are certified at a scale of %d', (scale) =>
  forSeeds(100, (source) => {
    const { pick } = source;
    const [{ points, ...input }, measure] = drawPoints(
      source,
      16,
      2,
      pick(['distance', 'squared']),
    );
    const rules = { strata: times(16, () => pick([0, 0, 1, 2, 3])), maxDegree: 1, partial: true };
    const scaled = { ...input, ...rules, points: points.map((value) => value * scale) };
    return solveChecked(scaled, { ...measure, epsilon: pick([0, 0.5]) });
  }),
);

test.each(['distance', 'squared', 'haversine'])(
  'nearestForeign gives the least %s cost in a stratum',
  (metric) =>
    forSeeds(10, async (source) => {
      const [points, options] = drawPoints(source, 100, 2, metric);
      const input = { ...points, strata: times(100, (i) => (i >> 1) % 2) };
      const { costOf, mayLink } = termsOf(input, options);
      const { index, distance } = await nearestForeign(input, options);
      for (let i = 0; i < 100; i++) {
        const least = Math.min(...times(100, (j) => (mayLink(i, j) ? costOf(i, j) : Infinity)));
        expect(mayLink(i, index[i])).toBe(true);
        expect(costOf(i, index[i])).toBeCloseTo(least, 6);
        expect(distance[i]).toBeCloseTo(least, 6);
      }
    }),
);

describe('the shifting method', () => {
  const input = generate('fiveColors', 600);
  const options = { method: 'shifting', epsilon: 0.25 };

  test('keeps to strata', async () => {
    const { stats } = await solveChecked({ ...input, strata: times(600, (i) => i % 3) }, options);
    expect(stats.shifting.largestSubproblem).toBeGreaterThan(0);
  });

  test.each([
    [{ maxDistance: 1 }, {}, /maxDistance/],
    [{}, { metric: 'squared' }, /metric/],
  ])('refuses %o and %o by name', (rules, measure, message) =>
    expect(solve({ ...input, ...rules }, { ...options, ...measure })).rejects.toMatchObject({
      code: 'INVALID_INPUT',
      message: expect.stringMatching(message),
    }),
  );
});
