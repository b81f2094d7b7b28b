import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rulerFor } from '../../../../web/src/canvas/ticks';
import { sampleSizes, standardisedDifference } from '../../../../web/src/ui/report/balance';
import { covariatesOf } from '../../../../web/src/ui/report/covariates';
import { histogramOf, largestOf, linksInBins } from '../../../../web/src/ui/report/histogram';
import { dataset } from '../../../wasm/io/support';

const SEEDED = { seed: 15, numRuns: 300 };
const someLengths = fc.oneof(
  fc.array(fc.double({ min: 0, max: 1e300, noNaN: true }), { minLength: 1 }),
  fc.array(
    fc.nat(30).map((tenths) => tenths / 10),
    { minLength: 1 },
  ),
);

test('each link is in one bar, the one whose edges hold its length', () => {
  fc.assert(
    fc.property(someLengths, (list) => {
      const lengths = Float64Array.from(list);
      const histogram = histogramOf(lengths, null);
      const { edges, counts } = histogram;
      expect(counts.reduce((a, b) => a + b)).toBe(list.length);
      counts.forEach((count, bin) => {
        const isLast = bin === counts.length - 1;
        const inside = [...list.keys()].filter(
          (at) => list[at] >= edges[bin] && (isLast || list[at] < edges[bin + 1]),
        );
        expect([...linksInBins(lengths, histogram, { first: bin, last: bin })]).toEqual(inside);
        expect(count).toBe(inside.length);
      });
    }),
    SEEDED,
  );
});

test('the bars of flows add up their mass', () => {
  const { heights, counts } = histogramOf(
    Float64Array.of(0, 0, 20),
    Float64Array.of(0.125, 0.125, 0.75),
  );
  expect([heights[0], counts[0], heights.at(-1), counts.at(-1)]).toEqual([0.25, 2, 0.75, 1]);
});

test('the largest values are those that sorting finds', () => {
  fc.assert(
    fc.property(someLengths, (list) => {
      const sorted = [...list.keys()].sort((a, b) => list[b] - list[a]);
      expect(largestOf(Float64Array.from(list), 3)).toEqual(sorted.slice(0, 3));
    }),
    SEEDED,
  );
});

const STUDY = {
  colors: Int32Array.of(1, 1, 1, 0, 0, 0),
  focal: 1,
  weights: Float64Array.of(1, 1, 0, 1.5, 0.5, 0),
};

test.each([
  ['the treated give the deviation', [2, 4, 6, 1, 5, 9], -0.5, 0.5],
  ['missing values are passed over', [2, 4, 6, 1, Number.NaN, 9], -0.5, 1],
  ['the pooled deviation stands in for none', [3, 3, 3, 0, 2, 4], Math.SQRT1_2, 2.5 * Math.SQRT1_2],
  ['a constant is balanced', [0.1, 0.1, 0.1, 0.1, 0.1, 0.1], 0, 0],
])('standardised differences: %s', (_, values, before, after) => {
  expect(standardisedDifference(Float64Array.from(values), STUDY)).toEqual({
    before: expect.closeTo(before, 12),
    after: expect.closeTo(after, 12),
  });
});

test('unequal weights leave fewer effective controls than linked ones', () => {
  expect(sampleSizes(STUDY)).toEqual({
    focal: 3,
    focalLinked: 2,
    controls: 3,
    controlsLinked: 2,
    effectiveControls: 1.6,
  });
});

test('with no links there is no difference after, and no control', () => {
  const unlinked = { ...STUDY, weights: new Float64Array(6) };
  expect(standardisedDifference(Float64Array.of(2, 4, 6, 1, 5, 9), unlinked).after).toBeNaN();
  expect(sampleSizes(unlinked).effectiveControls).toBe(0);
});

test('covariates are the coordinates, the other numbers and the categories, but no names', () => {
  const table = dataset(
    'id,x,y,race,pay,note,color\n7,1,2,a,10,p,t\n3,3,4,b,NA,q,t\n9,5,6,c,30,r,c\n4,7,8,a,5,s,c\n',
  );
  expect(
    Object.fromEntries(Array.from(covariatesOf(table), ({ name, values }) => [name, [...values]])),
  ).toEqual({
    x: [1, 3, 5, 7],
    y: [2, 4, 6, 8],
    pay: [10, Number.NaN, 30, 5],
    'race: a': [1, 0, 0, 1],
    'race: b': [0, 1, 0, 0],
    'race: c': [0, 0, 1, 0],
  });
});

test.each([
  ['number', 1990, 2011, 'v', ['1990', '2000', '2010']],
  ['number', 0, 21_000, 'v', ['0', '10,000', '20,000']],
  ['days', 19_723, 19_783, 'v, from 2024-01-01', ['2024', 'February', 'March']],
  ['clock', 3600, 3 * 3600, 'v', ['01:00:00', '02:00:00', '03:00:00']],
])('an axis of unit %s from %d is labelled in that unit', (unit, least, most, title, texts) => {
  const ruler = rulerFor({ name: 'v', unit }, least, most, 2);
  expect([ruler.title, ruler.ticks.map(({ text }) => text)]).toEqual([title, texts]);
  expect(ruler.ticks[0].value).toBe(least);
});
