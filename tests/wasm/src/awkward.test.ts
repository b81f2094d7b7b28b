import { runInNewContext } from 'node:vm';
import { verify } from 'linkcover';
import { describe, expect, test } from 'vitest';
import { generate } from '../../bench/families.mjs';
import { check } from '../support/check.ts';
import { fromRows, times } from '../support/entries.ts';
import { solve } from '../support/guarded.ts';

describe.each([{ epsilon: 0 }, { epsilon: 0.01 }, { epsilon: 0.25, method: 'shifting' }])(
  'with %o',
  (settings) => {
    async function solves(input, optimum, p = 2) {
      const options = { ...settings, p };
      const cover = await solve(input, options);
      check(input, cover, options, optimum);
      expect((await verify(input, cover, { p })).reason).toBeUndefined();
    }

    test('copies of one point', () =>
      solves(
        fromRows(
          times(2000, () => [7, 7]),
          (i) => i % 3,
        ),
        0,
      ));
    test('two heaps of copies', () =>
      solves(
        fromRows(
          times(2000, (i) => (i % 4 ? [0, 0] : [3, 4])),
          (i) => i % 4 > 0,
        ),
        7500,
      ));
    test('collinear ties', () =>
      solves(
        fromRows(
          times(1001, (i) => [3 * i, 4 * i]),
          (i) => i,
        ),
        2505,
      ));
    test('a huge offset', () =>
      solves(
        fromRows(
          times(1000, (i) => [2 ** 52 + i, -1e300]),
          (i) => i % 2,
        ),
        500,
      ));
    test('powers of two', () =>
      solves(
        fromRows(
          times(1800, (i) => [2 ** (i - 900)]),
          (i) => i % 2,
        ),
      ));
    test.each([1000, 1e300])('p = %s', (p) => solves(generate('mixed', 200), undefined, p));
    test.each([100, 1024])('%i dimensions', (dim) =>
      solves(
        fromRows(
          times(60, (i) => times(dim, (k) => Math.sin(i * i + k * k * i))),
          (i) => i % 3,
        ),
      ),
    );

    test.each([1e-250, 1e250])('coordinates near %s', async (scale) => {
      const input = generate('fiveColors', 300);
      const { cost } = await solve(input, { epsilon: 0 });
      await solves({ ...input, points: input.points.map((value) => value * scale) }, cost * scale);
    });
  },
);

describe.each(
  [
    Int8Array,
    Uint8Array,
    Uint8ClampedArray,
    Int16Array,
    Uint16Array,
    Int32Array,
    Uint32Array,
    Float32Array,
    Float64Array,
    BigInt64Array,
    BigUint64Array,
  ].map((Type) => [Type.name, Type]),
)('a view into a larger %s', (name, Type) => {
  const view = (...values) =>
    Type.from([9, ...values, 9], name.startsWith('Big') ? BigInt : Number).subarray(1, -1);

  test('holds points, rows or colours', async () => {
    const colors = view(1, 1, 2);
    expect((await solve({ points: view(0, 0, 0, 8, 3, 4), dim: 2, colors })).cost).toBe(10);
    expect((await solve({ points: [view(0, 0), view(0, 8), view(3, 4)], colors })).cost).toBe(10);
  });
});

test.each([
  ['frozen arrays', Object.freeze([0, 0, 3, 4])],
  ['array-likes', { length: 4, 0: 0, 1: 0, 2: 3, 3: 4 }],
  ['arrays of another realm', runInNewContext('Float64Array.of(0, 0, 3, 4)')],
  ['shared memory', Object.assign(new Float64Array(new SharedArrayBuffer(32)), [0, 0, 3, 4])],
])('%s are points', async (_, points) => {
  expect((await solve({ points, dim: 2 })).cost).toBe(5);
});

describe('labels', () => {
  test.each([
    ['NA', 'na'],
    ['', ' '],
    [0.25, 0.5],
    ['__proto__', 'constructor'],
    [1, '1'],
    [0, 2 ** 32],
    [-1, 2 ** 32 - 1],
    [true, 'true'],
    [2n ** 60n, 2n ** 60n + 1n],
    [Infinity, -Infinity],
  ])('%o and %o are two colours', async (a, b) => {
    expect((await solve({ points: [0, 1, 5], dim: 1, colors: [a, a, b] })).cost).toBe(9);
  });

  test('0 and -0 are one colour', async () => {
    expect((await solve({ points: [0, 1, 5], dim: 1, colors: [0, -0, 'b'] })).cost).toBe(9);
  });
});
