import { readFileSync } from 'node:fs';
import { CoverError, solve } from 'linkcover';
import { describe, expect, test } from 'vitest';
import { entries, example, exampleEdges } from '../support/entries.ts';

const pair = { points: [0, 0, 1, 1], dim: 2 };

const PLACES = { metric: 'haversine' };

const BAD_INPUTS = [
  [undefined, /input is undefined/],
  [[[0, 0]], /input is an array/],
  [{}, /points is undefined/],
  [{ ...pair, colours: [0, 1] }, /unknown key "colours"/],
  [{ ...pair, points: '0011' }, /points is "0011"/],
  [{ ...pair, points: [0, 0, 1, NaN] }, /points\[3\] is NaN/],
  [{ ...pair, points: Float64Array.of(0, Infinity, 1, 1) }, /points\[1\] is Infinity/],
  [{ ...pair, points: Float32Array.of(0, 0, NaN, 1) }, /points\[2\] is NaN/],
  [{ ...pair, points: [0, 0, 1, null] }, /points\[3\] is null/],
  [{ ...pair, points: [0, 0, 1, '1'] }, /points\[3\] is "1"/],
  [
    { ...pair, points: BigInt64Array.of(0n, 0n, 1n, 2n ** 60n + 1n) },
    /points\[3\] is 1152921504606846977n/,
  ],
  [
    {
      points: [
        [0, 0],
        [1, undefined],
      ],
    },
    /points\[1\]\[1\] is undefined/,
  ],
  [{ points: [[0, 0], [1]] }, /points\[1\] is an array of length 1; expected an array of length 2/],
  [
    {
      points: [
        [0, 0],
        [1, 1],
      ],
      dim: 3,
    },
    /points\[0\] is an array of length 2/,
  ],
  [{ points: [[], []] }, /points\[0\] has no coordinates/],
  [{ points: [{ x: 0, y: 0 }] }, /points\[0\] is an object/],
  [{ points: pair.points }, /dim is required/],
  [{ ...pair, dim: 3 }, /length 4, which is no multiple of dim 3/],
  [{ ...pair, dim: 0 }, /dim is 0/],
  [{ ...pair, dim: 1.5 }, /dim is 1.5/],
  [{ ...pair, colors: [0] }, /colors has length 1; expected 2/],
  [{ ...pair, colors: [] }, /colors has length 0; expected 2/],
  [{ ...pair, colors: ['a', null] }, /colors\[1\] is null/],
  [{ ...pair, colors: [undefined, 'a'] }, /colors\[0\] is undefined/],
  [{ ...pair, colors: Float64Array.of(0, NaN) }, /colors\[1\] is NaN/],
  [{ ...pair, colors: [{}, {}] }, /colors\[0\] is an object/],
  [{ ...pair, penalty: -1 }, /penalty is -1/],
  [{ ...pair, penalty: [1] }, /penalty has length 1; expected 2/],
  [{ ...pair, penalty: [1, NaN] }, /penalty\[1\] is NaN/],
  [{ ...pair, minDegree: [1, 0.5] }, /minDegree\[1\] is 0.5/],
  [{ ...pair, minDegree: Infinity }, /minDegree is Infinity/],
  [{ ...pair, maxDegree: '2' }, /maxDegree is "2"/],
  [{ ...pair, minDegree: [1, 3], maxDegree: 2 }, /minDegree\[1\] is 3, and maxDegree is 2/],
  [{ points: [0, 1, 2], dim: 1, maxDegree: 2 }, /two colours/],
  [{ ...pair, strata: [0] }, /strata has length 1; expected 2/],
  [{ ...pair, strata: ['a', null] }, /strata\[1\] is null/],
  [{ ...pair, maxDistance: -1 }, /maxDistance is -1/],
  [{ ...pair, maxDistance: NaN }, /maxDistance is NaN/],
  [{ ...pair, maxDistance: '1' }, /maxDistance is "1"/],
  [{ ...pair, partial: 1 }, /partial is 1/],
  [{ ...pair, partial: true, penalty: 3 }, /partial is true, and penalty is 3/],
];

const BAD_OPTIONS = [
  [null, /options is null/],
  [0.1, /options is 0.1/],
  [{ eps: 0.1 }, /unknown key "eps"/],
  [{ epsilon: -1 }, /epsilon.*-1/],
  [{ epsilon: NaN }, /epsilon.*NaN/],
  [{ epsilon: '0' }, /epsilon is "0"/],
  [{ p: 0.5 }, /p.*0\.5/],
  [{ p: NaN }, /p.*NaN/],
  [{ method: 'fast' }, /method is "fast"/],
  [{ method: 'shifting', epsilon: 0 }, /epsilon.*auto/],
  [{ metric: 'cosine' }, /metric is "cosine"; expected "distance" or "squared" or "haversine"/],
  [{ metric: 'haversine', p: 2 }, /p is 2, but metric "haversine"/],
  [{ partition: 1 }, /partition is 1/],
  [{ signal: new AbortController() }, /signal is an object/],
  [{ onProgress: true }, /onProgress is true/],
];

const BAD_LINKS = [
  [[[0]], [[1], [NaN]], {}, /b\[1\]\[0\] is NaN/],
  [[[0]], [[1, 2]], {}, /b has 2 dimensions, and a has 1/],
  [[[0]], [1], {}, /dim is required, because b/],
  [[[0]], [[1]], { penalty: [1, 1] }, /penalty is an array/],
  [[[0]], [[1]], { a: { capacity: 1 } }, /options.a has the unknown key "capacity"/],
  [[[0]], [[1], [2]], { b: { penalty: [1] } }, /b.penalty has length 1; expected 2/],
  [
    [[0]],
    [[1], [2]],
    { minDegree: 2, b: { maxDegree: [2, 1] } },
    /minDegree is 2, and b.maxDegree\[1\] is 1/,
  ],
  [[[0]], [[1]], { a: { strata: [0] } }, /b.strata is undefined; expected strata for both sets/],
  [[[0]], [[1], [2]], { a: { strata: [0] }, b: { strata: [0, NaN] } }, /b.strata\[1\] is NaN/],
  [[[0]], [[1]], { partial: true, b: { penalty: 1 } }, /partial is true, and b.penalty is 1/],
  [
    [[0, 0]],
    [
      [0, 90],
      [37.8, -122.4],
    ],
    PLACES,
    /b\[1\]\[1\] is -122.4.*longitude comes first/,
  ],
  [[0, 0, 1, 91], [0, 0], { ...PLACES, dim: 2 }, /a\[3\] is 91/],
  [[[0, 0, 0]], [[1, 1, 1]], PLACES, /a has dim 3; metric "haversine" needs 2/],
];

const BAD_PAIR_CALLS = [
  ['assign', { partial: true }, /unknown key "partial"/],
  ['assign', { penalty: -1 }, /penalty is -1; expected a number from 0/],
  ['assign', { a: { maxDegree: 2 } }, /options.a has the unknown key "maxDegree"/],
  ['assign', { method: 'shifting' }, /method is "shifting"; expected "auto"/],
  ['transport', { method: 'shifting' }, /method is "shifting"; expected "auto"/],
  ['transport', { maxDistance: 1 }, /unknown key "maxDistance"/],
  ['transport', { epsilon: -1 }, /epsilon is -1/],
  ['transport', { b: { mass: [1, -2] } }, /b.mass\[1\] is -2/],
  ['transport', { b: { mass: [NaN, 1] } }, /b.mass\[0\] is NaN/],
  ['transport', { a: { mass: [Infinity] } }, /a.mass\[0\] is Infinity/],
  ['transport', { b: { mass: [0, 0] } }, /b.mass is 0 for every point/],
  ['transport', { b: { mass: [1] } }, /b.mass has length 1; expected 2/],
];

const UNSERVED = [
  [{ points: [0, 1, 9], dim: 1, maxDistance: 2 }, /point 2\b/],
  [{ points: [0, 1, 2], dim: 1, colors: [0, 1, 0], strata: [0, 0, 1] }, /point 2\b/],
  [
    {
      points: [9, 1, 0, 2],
      dim: 1,
      colors: [1, 1, 0, 0],
      minDegree: [0, 0, 1, 1],
      maxDegree: 1,
      maxDistance: 2,
    },
    /point [23]\b/,
  ],
];

describe.each(entries)('%s', (_, api) => {
  async function expectRefusal(pending, code, message) {
    const error = await pending.catch((thrown) => thrown);
    expect(error).toBeInstanceOf(CoverError);
    expect(error).toMatchObject({
      name: 'CoverError',
      code,
      message: expect.stringMatching(message),
    });
    expect((await api.solve(example)).edges).toEqual(exampleEdges);
  }

  test.each(BAD_INPUTS)('refuses the input %o', (input, message) =>
    expectRefusal(api.solve(input), 'INVALID_INPUT', message),
  );
  test.each(BAD_OPTIONS)('refuses the options %o', (options, message) =>
    expectRefusal(api.solve(pair, options), 'INVALID_INPUT', message),
  );
  test.each(BAD_LINKS)('refuses to link %o and %o with %o', (a, b, options, message) =>
    expectRefusal(api.link(a, b, options), 'INVALID_INPUT', message),
  );

  test.each(BAD_PAIR_CALLS)('refuses to %s with %o', (name, options, message) =>
    expectRefusal(api[name]([[0]], [[1], [2]], options), 'INVALID_INPUT', message),
  );

  test('refuses to transport to nowhere', () =>
    expectRefusal(api.transport([[0]], []), 'INVALID_INPUT', /b has no points/));

  test('refuses a latitude past 90 in an array that it does not copy', () =>
    expectRefusal(
      api.solve({ points: Float64Array.of(0, 0, 40, 116), dim: 2 }, PLACES),
      'INVALID_INPUT',
      /points\[3\] is 116.*longitude comes first/,
    ));

  test.each(UNSERVED)(
    'names a point that %o cannot serve, and offers partial',
    async (input, point) => {
      await expectRefusal(api.solve(input), 'NO_COVER', point);
      await expectRefusal(api.solve(input), 'NO_COVER', /partial/);
    },
  );

  test("names a point of link in its own set's numbering", async () => {
    const linking = (options) => api.link([0, 1], [0, 1, 2], { dim: 1, ...options });
    await expectRefusal(linking({ b: { minDegree: [1, 1, 5] } }), 'NO_COVER', /\bb\[2\]/);
    await expectRefusal(linking({ b: { minDegree: [5, 1, 1] } }), 'NO_COVER', /\bb\[0\]/);
    await expectRefusal(linking({ a: { minDegree: [1, 5] } }), 'NO_COVER', /\ba\[1\]/);
  });

  test('checks the input of the other functions too', async () => {
    const input = { points: [[0], [NaN]] };
    await expectRefusal(api.nearestForeign(input), 'INVALID_INPUT', /points\[1\]\[0\]/);
    await expectRefusal(
      api.verify(input, await api.solve(pair)),
      'INVALID_INPUT',
      /points\[1\]\[0\]/,
    );
  });

  test('says when there is no cover', async () => {
    await expectRefusal(api.solve({ ...pair, colors: [3, 3] }), 'NO_COVER', /colour/);
    await expectRefusal(api.solve({ points: [[0, 0]] }), 'NO_COVER', /colour/);
    await expectRefusal(api.link([[0]], []), 'NO_COVER', /^b has no points, so a\[0\]/);
    await expectRefusal(api.nearestForeign({ ...pair, colors: [3, 3] }), 'NO_COVER', /colour/);
  });

  test('refuses a total that no double holds', async () => {
    const input = { points: [-8e307, -8e307, 8e307, 8e307], dim: 1, colors: [0, 0, 1, 1] };
    await expectRefusal(
      api.solve(input),
      expect.stringMatching(/TOO_LARGE|INVALID_INPUT/),
      /double/,
    );
  });
});

describe('the limits are those of the C++ header, and are checked before any value is read', () => {
  const header = readFileSync(
    new URL('../../../core/include/linkcover/linkcover.hpp', import.meta.url),
    'utf8',
  );
  const limit = (name) => Number(header.match(`${name} = ([\\d']+)`)[1].replaceAll("'", ''));

  test.each([
    ['kMaxPoints', (most) => ({ points: { length: most + 1 }, dim: 1 })],
    ['kMaxPoints', (most) => ({ points: { length: most + 1, 0: [0, 0] } })],
    ['kMaxDimensions', (most) => ({ points: { length: most + 1 }, dim: most + 1 })],
    ['kMaxDimensions', (most) => ({ points: [{ length: most + 1 }] })],
    ['kMaxCoordinates', (most) => ({ points: { length: most + 10 }, dim: 10 })],
    ['kMaxCoordinates', (most) => ({ points: { length: most / 10 + 1, 0: { length: 10 } } })],
  ])('%s', async (name, make) => {
    await expect(solve(make(limit(name)))).rejects.toMatchObject({
      code: 'TOO_LARGE',
      message: expect.stringMatching(`the limit is ${limit(name)}$`),
    });
  });
});
