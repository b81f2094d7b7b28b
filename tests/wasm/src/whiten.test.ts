import { load, whiten } from 'linkcover';
import * as worker from 'linkcover/worker';
import { describe, expect, test } from 'vitest';
import { normal, uniformStream } from '../../bench/families.mjs';
import { times } from '../support/entries.ts';

const mahalanobis = (rows) => whiten(rows, { method: 'mahalanobis' });
const columnOf = (flat, dim, k) => Array.from(flat.filter((_, slot) => slot % dim === k));

function normalRows(n, dim) {
  const u = uniformStream(n + dim);
  return times(n, () => times(dim, () => normal(u)));
}

/** The distances of the first point from the others. */
function distances(flat, dim) {
  return times(flat.length / dim, (i) =>
    Math.hypot(...times(dim, (k) => flat[i * dim + k] - flat[k])),
  );
}

function expectClose(values, expected, tolerance) {
  expect(values).toHaveLength(expected.length);
  const errors = Array.from(values, (value, i) => Math.abs(value - expected[i]));
  expect(Math.max(...errors)).toBeLessThan(tolerance);
}

test('all entries standardise by the sample deviation', async () => {
  for (const entry of [{ whiten }, worker, await load()]) {
    const points = Float64Array.of(1, 5, 2, 5, 3, 5);
    expect([...entry.whiten(points, { dim: 2, method: 'standardize' })]).toEqual([
      -1, 0, 0, 0, 1, 0,
    ]);
    expect([...points]).toEqual([1, 5, 2, 5, 3, 5]);
  }
});

test('distances are those of the inverse covariance', () => {
  const rows = normalRows(50, 2).map(([x, y]) => [3 * x + 10, x + y]);
  const mean = (k) => rows.reduce((sum, row) => sum + row[k], 0) / 50;
  const cov = (j, k) =>
    rows.reduce((sum, row) => sum + (row[j] - mean(j)) * (row[k] - mean(k)), 0) / 49;
  const [xx, xy, yy] = [cov(0, 0), cov(0, 1), cov(1, 1)];
  const expected = rows.map((row) => {
    const [x, y] = [row[0] - rows[0][0], row[1] - rows[0][1]];
    return Math.sqrt((yy * x * x - 2 * xy * x * y + xx * y * y) / (xx * yy - xy * xy));
  });
  const white = mahalanobis(rows);
  expectClose(distances(white, 2), expected, 1e-12);
  expectClose(
    [0, 1].map((k) => columnOf(white, 2, k).reduce((sum, v) => sum + v)),
    [0, 0],
    1e-12,
  );
});

describe('the Mahalanobis distance', () => {
  const rows = normalRows(300, 3);
  const expected = distances(mahalanobis(rows), 3);

  test.each([
    ['units 600 orders apart', ([x, y, z]) => [1e300 * x, 1e-300 * y, z], 1e-12],
    ['a large offset', ([x, y, z]) => [x + 1e9, y, z - y], 1e-5],
    ['a direction that is 1e-10 of another', ([x, y, z]) => [x, x + 1e-10 * y, z], 1e-4],
    ['a constant column', ([x, y, z]) => [0.1, x, y, z], 1e-12],
    [
      'a column that is constant but for rounding',
      ([x, y, z]) => [x, y, z, x > 0 ? 0.3 : 0.1 + 0.2],
      1e-12,
    ],
    ['a repeated column', ([x, y, z]) => [x, x, y, z], 1e-12],
    ['a sum of columns', ([x, y, z]) => [x, y, 0.1 * x + 0.7 * y, z], 1e-12],
    ['a sum with a large offset', ([x, y, z]) => [x, y, z, x + y + 1e9], 1e-12],
    ['a difference of nearly equal columns', ([x, y, z]) => [x, x + 1e-7 * y, y, z], 1e-7],
    [
      'a sum printed with 15 digits',
      ([x, y, z]) => [x, y, z, Number((x + y).toPrecision(15))],
      1e-12,
    ],
    ['a sum in single precision', ([x, y, z]) => Float32Array.of(x, y, z, x + y), 1e-5],
  ])('is unchanged by %s', (_, map, tolerance) => {
    const mapped = rows.map(map);
    expectClose(distances(mahalanobis(mapped), mapped[0].length), expected, tolerance);
  });

  test('makes a regular simplex of fewer points than columns', () => {
    expectClose(
      distances(mahalanobis(normalRows(5, 40)), 40).slice(1),
      times(4, () => Math.sqrt(8)),
      1e-10,
    );
  });

  test('drops the last of the indicators of a category', () => {
    const white = mahalanobis(times(90, (i) => times(3, (k) => +(i % 3 === k))));
    expect(new Set(columnOf(white, 3, 2))).toEqual(new Set([0]));
  });

  test('keeps copies equal to the last bit', () => {
    const white = mahalanobis([...rows, ...rows]);
    expect(white.slice(900)).toEqual(white.slice(0, 900));
  });
});

test.each(['standardize', 'mahalanobis'])('%s takes the smallest and largest inputs', (method) => {
  const flat = (values) => [...whiten(values, { dim: 1, method })];
  expect(flat([])).toEqual([]);
  expect(flat([7])).toEqual([0]);
  expect(flat([0, 0])).toEqual([0, 0]);
  expectClose(flat([-Number.MAX_VALUE, 0, Number.MAX_VALUE]), [-1, 0, 1], 1e-15);
  expectClose(flat([0, 5e-324, 1e-323]), [-1, 0, 1], 1e-15);
  expectClose(flat([1.7e15, 1.7e15 + 1, 1.7e15 + 2]), [-1, 0, 1], 1e-15);
});

test.each([
  [[[0], [1]], undefined, /options is undefined/],
  [[[0], [1]], {}, /method is undefined; expected "standardize" or "mahalanobis"/],
  [[[0], [1]], { method: 'standardize', p: 2 }, /unknown key "p"/],
  [[0, 1], { method: 'standardize' }, /dim is required/],
  [[[0], [NaN]], { method: 'mahalanobis' }, /points\[1\]\[0\] is NaN/],
  [
    Float64Array.of(0, 1, 2, Infinity),
    { dim: 2, method: 'mahalanobis' },
    /points\[3\] is Infinity/,
  ],
])('refuses %o with %o', (points, options, message) => {
  expect(() => whiten(points, options)).toThrow(
    expect.objectContaining({ code: 'INVALID_INPUT', message: expect.stringMatching(message) }),
  );
});
