// Penalties and degree bounds, against the linear program on all pairs.
import loadHighs from 'highs';
import { link, verify } from 'linkcover';
import { describe, expect, test } from 'vitest';
import { generate, uniformStream } from '../bench/families.mjs';
import { check, termsOf } from './support/check.ts';
import { times } from './support/entries.ts';
import { solve } from './support/guarded.ts';

const highs = await loadHighs();

/** The optimum, or Infinity if there is none. With two colours the program has whole solutions. */
function optimumOf(input, p) {
  const { n, color, distance, least, most, penalty } = termsOf(input, p);
  const [objective, constraints, ranges] = [[], [], []];
  for (let i = 0; i < n; i++) {
    const partners = times(n, (j) => j).filter((j) => color(i) !== color(j));
    const name = (j) => `x${Math.min(i, j)}_${Math.max(i, j)}`;
    for (const j of partners.filter((j) => j > i)) {
      objective.push(`${distance(i, j)} ${name(j)}`);
      ranges.push(`${name(j)} <= 1`);
    }
    const degree = partners.map(name).join(' + ');
    if (penalty(i) < Infinity) objective.push(`${penalty(i)} lack${i}`);
    constraints.push(`${degree}${penalty(i) < Infinity ? ` + lack${i}` : ''} >= ${least(i)}`);
    if (most(i) < Infinity) constraints.push(`${degree} <= ${most(i)}`);
  }
  const program = [
    'Minimize',
    objective.join('\n+ '),
    'Subject To',
    ...constraints,
    'Bounds',
    ...ranges,
    'End',
  ];
  const { Status, ObjectiveValue } = highs.solve(program.join('\n'), { output_flag: false });
  expect(['Optimal', 'Infeasible']).toContain(Status);
  return Status === 'Optimal' ? ObjectiveValue : Infinity;
}

const SETTINGS = {
  'k links each': (pick) => ({ minDegree: pick(2, 3, 5) }),
  'a capacity for all': (pick) => ({ maxDegree: pick(1, 2) }),
  'clients and depots': (pick, colors) => ({
    minDegree: colors.map((color) => color),
    maxDegree: colors.map((color) => (color ? 1 : pick(0, 1, 2, 3))),
  }),
  'bounds for each point': (pick, colors) => {
    const minDegree = colors.map(() => pick(0, 1, 1, 2, 4));
    return { minDegree, maxDegree: minDegree.map((least) => least + pick(0, 0, 1, Infinity)) };
  },
  'bounds and penalties': (pick, colors) => ({
    ...SETTINGS['bounds for each point'](pick, colors),
    penalty: colors.map(() => pick(0, 0.3, 2, Infinity, Infinity)),
  }),
  'partial matching': (pick, colors) => ({
    maxDegree: 1,
    penalty: colors.map((color) => (color ? pick(0.2, 3) : Infinity)),
  }),
};

test.each(Object.entries(SETTINGS))('%s agrees with HiGHS', async (_, settings) => {
  const outcomes = new Set();
  for (let seed = 1; seed <= 120; seed++) {
    const random = uniformStream(seed);
    const pick = (...choices) => choices[Math.floor(random() * choices.length)];
    const n = pick(2, 4, 7, 12, 20, 36);
    const colors = times(n, (i) => (i < 2 ? i : pick(0, 1, i % 2)));
    const { points, dim } = generate(
      pick('mixed', 'mixed3d', 'apart', 'line', 'lattice', 'duplicates'),
      n,
      seed,
    );
    const input = { points, dim, colors, ...settings(pick, colors) };
    const p = pick(1, 2, 2, 3, Infinity);
    const optimum = optimumOf(input, p);
    outcomes.add(optimum < Infinity);
    for (const epsilon of [0, 0.05]) {
      const where = `seed ${seed}, epsilon ${epsilon}`;
      if (optimum === Infinity) {
        await expect(solve(input, { p, epsilon }), where).rejects.toMatchObject({
          code: 'NO_COVER',
          message: expect.stringMatching(/\d/),
        });
        continue;
      }
      const cover = await solve(input, { p, epsilon });
      expect(() => check(input, cover, { p, epsilon }), where).not.toThrow();
      expect(cover.cost, where).toBeGreaterThan(optimum - 1e-6);
      expect(cover.lowerBound, where).toBeLessThan(optimum + 1e-6);
      expect((await verify(input, cover, { p })).reason, where).toBeUndefined();
    }
  }
  expect(outcomes, 'both feasible and infeasible inputs').toEqual(new Set([true, false]));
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
    expect(Array.from(links.a, (i, k) => `${i}-${links.b[k]}`).join(' ')).toBe(pairs);
    expect(links.cost).toBeCloseTo(cost, 9);
  });

  test('takes an array for a set of one point', async () => {
    expect((await link([[0]], [[1], [5]], { a: { maxDegree: [1] }, b: { penalty: 7 } })).cost).toBe(
      8,
    );
  });
});
