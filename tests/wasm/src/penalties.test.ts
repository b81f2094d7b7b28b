// A penalty inflates the cost, and must not inflate the slack that epsilon allows.
import { link } from 'linkcover';
import { describe, expect, test } from 'vitest';
import { generate } from '../../bench/families.mjs';
import { check } from '../support/check.ts';
import { showLinks, times } from '../support/entries.ts';
import { solve } from '../support/guarded.ts';

describe.each([0, 0.01])('with epsilon %f', (epsilon) => {
  test.each([1e3, 1e6, 1e9, 1e12])('a penalty of %d still takes the nearest', async (penalty) => {
    const links = await link([13], [22, 12, 1], { dim: 1, maxDegree: 1, penalty, epsilon });
    expect(showLinks(links)).toBe('0-1');
  });

  test.each([1e3, 1e6, 1e9])('a penalty of %d gives the shortest assignment', async (penalty) => {
    const colors = times(630, (i) => +(i < 300));
    const input = { ...generate('mixed', 630), colors, maxDegree: 1 };
    const shortest = (await solve({ ...input, minDegree: colors }, { epsilon: 0 })).cost;
    const cover = await solve({ ...input, penalty }, { epsilon });
    const length = check({ ...input, penalty }, cover, { epsilon });
    expect(cover.missing).toBe(30);
    expect(length).toBeLessThanOrEqual(shortest * (1 + epsilon + 1e-9) + 1e-13 * cover.cost);
  });

  test.each(['apart', 'threeApart'])(
    'an outlier that pays buys %s points no slack',
    async (name) => {
      const input = generate(name, 600);
      const shortest = (await solve(input, { epsilon: 0 })).cost;
      const stray = {
        points: [...input.points, 1e9, 1e9],
        dim: 2,
        colors: [...input.colors, 0],
        penalty: 1e6,
      };
      const length = check(stray, await solve(stray, { epsilon }), { epsilon });
      expect(length).toBeLessThanOrEqual(shortest * (1 + epsilon + 1e-9));
    },
  );
});

test('two lone points link up to the sum of their penalties apart', async () => {
  const linksAt = async (x) => (await link([0], [x], { dim: 1, penalty: 0.5 })).a.length;
  expect([await linksAt(0.99), await linksAt(1.01)]).toEqual([1, 0]);
});
