// Numbers that people write, and that doubles do not hold exactly.
import { load } from 'linkcover';
import { expect, test } from 'vitest';
import { forSeeds } from '../support/cases.ts';
import { checkPlan } from '../support/check.ts';
import { times } from '../support/entries.ts';

const { assign, link, transport, verifyAssign, verifyTransport } = await load();

test('a link of exactly maxDistance is made, wherever it lies', () => {
  const options = { dim: 1, maxDistance: 0.05 };
  for (const hundredths of [100, 10_010, 123_456, 9_999_995]) {
    const sets = [[hundredths / 100], [(hundredths + 5) / 100]];
    const pairs = assign(...sets, options);
    expect(pairs.missing).toBe(0);
    expect(verifyAssign(...sets, pairs, options).valid).toBe(true);
  }
  expect(assign([1], [1.0500001], options).missing).toBe(2);
});

test('masses are moved onto the same in a Float32Array, exactly', () => {
  const [low, high] = Float32Array.of(0.3, 0.7);
  const options = { dim: 1, epsilon: 0, a: { mass: [0.3, 0.7] }, b: { mass: [low, high] } };
  const plan = transport([0, 1], [0, 1], options);
  expect(plan.cost).toBeCloseTo(low / (low + high) - 0.3, 14);
  expect(verifyTransport([0, 1], [0, 1], plan, options).valid).toBe(true);
});

test('histograms that differ by one count are one count apart', () =>
  forSeeds(20, ({ random }) => {
    const bins = times(256, Number);
    const counts = bins.map(() => Math.ceil(16_000 * random()));
    const moved = counts.with(100, counts[100] + 1).with(101, counts[101] - 1);
    const masses = { a: { mass: counts }, b: { mass: moved } };
    const { cost } = transport(bins, bins, { dim: 1, epsilon: 0, ...masses });
    expect(cost * counts.reduce((sum, count) => sum + count)).toBeCloseTo(1, 5);
  }));

test('a tiny mass far away is moved', () => {
  const options = { dim: 1, metric: 'squared', a: { mass: [1, 1e-15] } };
  expect(transport([0, 1e8], [1], options).cost).toBeCloseTo(11, 3);
});

test.each([1e9, 1e18, 1e100])('a point without mass may lie at %d', (far) => {
  const sets = [
    [0, 1, far],
    [0.25, 0.75],
  ];
  const options = { dim: 1, metric: 'squared', epsilon: 0, a: { mass: [1, 2, 0] } };
  const plan = transport(...sets, options);
  checkPlan(...sets, plan, options);
  expect(verifyTransport(...sets, plan, options).valid).toBe(true);
});

test('a far point that stays unpaired leaves the price as low as the links', () => {
  const { certificate, cost } = assign([0, 1], [0.25, 1.25, 1e12], { dim: 1, epsilon: 0 });
  expect(cost).toBe(0.5);
  expect(certificate.price).toBeLessThan(2);
});

test('an empty set is named as the cause', () => {
  expect(() => link([], [[1, 2]])).toThrow(
    expect.objectContaining({
      message: expect.stringMatching(/^a has no points/),
      point: 0,
      set: 'b',
    }),
  );
});

test('very uneven masses are moved along a line, where many plans tie', () =>
  forSeeds(300, ({ random }) => {
    const [a, b] = times(2, () => times(150, () => 30 * random() ** 3));
    const masses = () => ({ mass: times(150, () => Math.exp(40 * random())) });
    const options = { dim: 1, epsilon: 0, a: masses(), b: masses() };
    expect(verifyTransport(a, b, transport(a, b, options), options).valid).toBe(true);
  }));
