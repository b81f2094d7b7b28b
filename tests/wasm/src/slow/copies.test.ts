// Equal rows share their links evenly.
import { link } from 'linkcover';
import { describe, expect, test } from 'vitest';
import { uniformStream } from '../../../bench/families.mjs';
import { DEGREE_BOUNDS, drawPoints, forSeeds, solveChecked } from '../../support/cases.ts';
import { fromRows, times } from '../../support/entries.ts';
import { degreesOf } from '../../support/terms.ts';

/** How many equally weighted controls are worth as much as the controls weighted by their groups. */
function effectiveControls({ colors }, { groups }) {
  const counts = [];
  for (const [i, group] of groups.entries()) {
    counts[group] ??= [0, 0];
    counts[group][colors[i]]++;
  }
  const squares = counts.reduce((sum, [treated, controls]) => sum + treated ** 2 / controls, 0);
  return colors.filter((color) => color === 0).length ** 2 / squares;
}

describe.each([{ epsilon: 0 }, { epsilon: 0.01 }, { epsilon: 0.25, method: 'shifting' }])(
  'with %o',
  (options) => {
    test('three on three in one place make three pairs', async () => {
      expect((await link([0, 0, 0], [0, 0, 0], { dim: 1, ...options })).a).toHaveLength(3);
    });

    test.each([
      ['three equal colours', (i) => i % 3, 1500],
      ['a colour for each point', (i) => i, 1500],
      ['one colour of two thirds', (i) => Math.max(0, (i % 6) - 3), 2000],
    ])('3,000 points in one place are paired off, in %s', async (_, color, links) => {
      const { edges } = await solveChecked(
        fromRows(
          times(3000, () => [1, 1]),
          color,
        ),
        options,
      );
      expect(edges).toHaveLength(2 * links);
    });

    test('10,000 controls of 42 kinds count for over 9,000', async () => {
      const random = uniformStream(1);
      const rows = times(12_000, () => [2, 3, 7].map((kinds) => Math.floor(kinds * random())));
      const study = fromRows(rows, (i) => +(i >= 2000));
      expect(effectiveControls(study, await solveChecked(study, options))).toBeGreaterThan(9000);
    });

    test('copies share the links to a heap that lies apart', async () => {
      const input = fromRows(
        times(14, (i) => [+(i >= 4)]),
        (i) => i >= 4,
      );
      const { edges } = await solveChecked(input, options, 10);
      expect([...degreesOf(14, edges).subarray(0, 4).sort()]).toEqual([2, 2, 3, 3]);
    });

    test('copies among random points differ by one link at most', () =>
      forSeeds(30, (source) => {
        const [input, measure] = drawPoints(source, 200, source.pick([2, 3, 10]));
        return solveChecked(input, { ...measure, ...options });
      }));
  },
);

test.each(Object.entries(DEGREE_BOUNDS))('copies are treated alike under %s', (_, bounds) =>
  forSeeds(30, (source) => {
    const { pick } = source;
    const rows = times(150, () => [pick([0, 1, 2, 5]), pick([0, 0, 1])]);
    const input = fromRows(rows, () => pick([0, 1, 1]));
    const excuse = pick([{ partial: true }, { penalty: 0.75 }, { penalty: 100 }]);
    return solveChecked(
      { ...input, ...bounds(pick, input.colors), ...excuse },
      { epsilon: pick([0, 0.01]) },
    );
  }),
);

test('copies in two strata, or with two penalties, are no copies', async () => {
  const heap = { points: [0, 0, 1, 1, 1, 1], dim: 1, colors: [0, 0, 1, 1, 1, 1] };
  const { edges } = await solveChecked({ ...heap, strata: [0, 1, 0, 1, 1, 1] });
  expect([...edges]).toEqual([0, 2, 1, 3, 1, 4, 1, 5]);
  const cover = await solveChecked({ ...heap, maxDegree: 1, penalty: [9, 9, 0, 9, 0, 9] });
  expect([...degreesOf(6, cover.edges)]).toEqual([1, 1, 0, 1, 0, 1]);
});
