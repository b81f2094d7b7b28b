// People use the links, not their sum.
import { assign, solve } from 'linkcover';
import { describe, expect, test } from 'vitest';
import { generate, normal, uniformStream } from '../../../bench/families.mjs';
import { entries, times } from '../../support/entries.ts';
import { termsOf } from '../../support/terms.ts';

const SQUARED = { metric: 'squared' };
const strayed = (partners) => partners.filter((j, i) => j !== i).length;

/** How near two drones come, when all fly straight and arrive together. */
function closestPass(from, to, { a, b }) {
  const less = (u, v) => u.map((x, k) => x - v[k]);
  const dot = (u, v) => u.reduce((sum, x, k) => sum + x * v[k], 0);
  let closest = Infinity;
  for (let one = 0; one < a.length; one++) {
    for (let other = 0; other < one; other++) {
      const start = less(from[a[one]], from[a[other]]);
      const change = less(less(to[b[one]], to[b[other]]), start);
      const time = Math.min(1, Math.max(0, -dot(start, change) / dot(change, change) || 0));
      closest = Math.min(closest, Math.hypot(...start.map((x, k) => x + time * change[k])));
    }
  }
  return closest;
}

describe.each(entries)('%s', (_, api) => {
  test.each([undefined, 0.01])('a stray swaps no others at epsilon %s', async (epsilon) => {
    const random = uniformStream(1);
    for (const count of [6, 1000]) {
      const still = times(count, () => [10 * random(), 10 * random()]);
      const sets = [1000, 20].map((x) => [[x, -30], ...still]);
      const exact = await api.assign(...sets, { ...SQUARED, epsilon: 0 });
      const found = await api.assign(...sets, { ...SQUARED, epsilon });
      const longest = (sets[0][0][0] - sets[1][found.partnerOfA[0]][0]) ** 2;
      expect(found.cost - exact.cost).toBeLessThanOrEqual(0.01 * (found.cost - longest));
      if (epsilon === undefined) expect(found.partnerOfA).toEqual(exact.partnerOfA);
    }
  });
});

describe('with epsilon left out', () => {
  test('4,900 points are laid out on a grid as the optimum has them', async () => {
    const random = uniformStream(2);
    const points = times(4900, () => [normal(random), normal(random)]);
    const grid = times(4900, (i) => [i % 70, Math.floor(i / 70)]);
    const { partnerOfA } = await assign(points, grid, { ...SQUARED, epsilon: 0 });
    expect((await assign(points, grid, SQUARED)).partnerOfA).toEqual(partnerOfA);
  });

  test('900 drones fly to 600 slots and keep apart', async () => {
    const from = times(900, (i) => [2 * (i % 30), 2 * Math.floor(i / 30), 0]);
    const to = times(600, (i) => [2 * (i % 30), 30, 50 + 2 * Math.floor(i / 30)]);
    expect(closestPass(from, to, await assign(from, to, SQUARED))).toBeGreaterThan(1.41);
  });

  test('a hard input runs out of budget, and gets the best proved answer', async () => {
    const { optimum, ...input } = generate('apart', 40_000);
    const fractions = [];
    const { gap } = await solve(input, { onProgress: ({ fraction }) => fractions.push(fraction) });
    expect(gap).toBeGreaterThan(1e-9);
    expect(gap).toBeLessThanOrEqual((await solve(input, { epsilon: 0.01 })).gap);
    expect(fractions).toEqual(fractions.toSorted((x, y) => x - y));
  });
});

test('far points leave the gap within epsilon of the other links', async () => {
  const { points, colors, dim } = generate('apart', 5000);
  const input = { points: [...points, 1e4, 0, 0, 1e5], colors: [...colors, 0, 1], dim };
  const { edges, cost, lowerBound } = await solve(input, { ...SQUARED, epsilon: 0.01 });
  const { costOf } = termsOf(input, SQUARED);
  const costs = times(edges.length / 2, (k) => costOf(edges[2 * k], edges[2 * k + 1]));
  const ordinary = costs.sort((x, y) => x - y).slice(0, -Math.ceil(costs.length / 100));
  const allowed = 0.01 * ordinary.reduce((sum, one) => sum + one) + 1e-9 * cost;
  expect(cost - lowerBound).toBeLessThanOrEqual(allowed);
});

test('a penalty keeps the identity of particles while others leave and enter', async () => {
  const random = uniformStream(3);
  const anywhere = () => [70 * random(), 70 * random()];
  const lasting = times(4900, anywhere);
  const moved = lasting.map((point) => point.map((x) => x + 0.05 * normal(random)));
  const frames = [lasting, moved].map((frame) => [...frame, ...times(100, anywhere)]);
  const changed = async (options) =>
    strayed((await assign(...frames, { ...SQUARED, ...options })).partnerOfA.slice(0, 4900));
  expect(await changed({ maxDistance: 2 })).toBeGreaterThan(500);
  expect(await changed({ penalty: 0.1 })).toBeLessThan(100);
});
