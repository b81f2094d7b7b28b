import { assign } from 'linkcover';
import { describe, expect, test } from 'vitest';
import { generate, normal, sidesOf } from '../../bench/families.mjs';
import { drawPoints, forSeeds } from '../support/cases.ts';
import { checkPlan } from '../support/check.ts';
import { entries, showLinks, times } from '../support/entries.ts';
import { transport } from '../support/guarded.ts';
import { checkAgainst, transportOptimumOf } from '../support/highs.ts';

/** Two sets whose masses are equal, or some 0 and the others `skew` apart on a log scale. */
function drawSets(source, n, skew) {
  const { pick, random } = source;
  const [input, measure] = drawPoints(source, n, 2, pick(['distance', 'squared', 'haversine']));
  const [a, b] = sidesOf(input);
  const mass = (i) => (i && random() < 0.1 ? 0 : Math.exp(skew * normal(random)));
  const masses = (set) => pick([undefined, { mass: times(set.length / input.dim, mass) }]);
  return [a, b, { ...measure, dim: input.dim, a: masses(a), b: masses(b) }];
}

describe.each(entries)('%s', (_, api) => {
  test('takes masses as shares of their set, and leaves them whole', async () => {
    const mass = Float64Array.of(3, 1);
    const plan = await api.transport(
      [
        [0, 0],
        [10, 0],
      ],
      [
        [1, 1],
        [11, 1],
      ],
      { a: { mass }, metric: 'squared', epsilon: 0 },
    );
    expect(showLinks(plan)).toBe('0-0 0-1 1-1');
    expect([...plan.flow]).toEqual([0.5, 0.25, 0.25].map((flow) => expect.closeTo(flow, 12)));
    expect(plan.cost).toBeCloseTo(32, 9);
    expect([...mass]).toEqual([3, 1]);
  });
});

test.each([
  ['huge', [1e308, 1e308, 0]],
  ['tiny', [5e-324, 5e-324, 0]],
])('%s masses are shares too', async (_, mass) => {
  expect((await transport([0, 2, 50], [1], { dim: 1, a: { mass } })).cost).toBeCloseTo(1, 12);
});

test('a set is at no distance from itself', async () => {
  const { points } = generate('duplicates', 500);
  const plan = await transport(points, points, { dim: 2 });
  checkPlan(points, points, plan, { dim: 2 });
  expect(plan.cost).toBe(0);
});

test('equal masses on sets of one size cost the mean link of an assignment', async () => {
  const sets = sidesOf(generate('overlapping', 600));
  const options = { dim: 2, epsilon: 0 };
  const { cost } = await assign(...sets, options);
  expect((await transport(...sets, options)).cost).toBeCloseTo(cost / 300, 8);
});

test('small sets agree with HiGHS', () =>
  forSeeds(200, async (source) => {
    const [a, b, measure] = drawSets(source, source.pick([2, 5, 12, 40]), source.pick([0, 1, 2]));
    const optimum = transportOptimumOf(a, b, measure);
    for (const epsilon of [0, 0.05]) {
      const options = { ...measure, epsilon };
      const plan = await transport(a, b, options);
      checkPlan(a, b, plan, options);
      checkAgainst(optimum, plan);
    }
  }));

test('plans for hundreds of very uneven masses are certified', () =>
  forSeeds(60, async (source) => {
    const [a, b, measure] = drawSets(source, 400, source.pick([1, 4, 8]));
    const options = { ...measure, epsilon: source.pick([0, 0.01]) };
    checkPlan(a, b, await transport(a, b, options), options);
  }));
