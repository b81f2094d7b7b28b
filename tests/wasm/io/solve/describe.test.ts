import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gapInWords } from '../../../../wasm/io/solve/describe';

test('the gap is put in plain words', () => {
  expect(gapInWords(0)).toBe('the best possible');
  expect(gapInWords(0.004)).toBe('at most 0.4% above the best possible');
  expect(gapInWords(0.00401)).toBe('at most 0.41% above the best possible');
});

test('the words never claim less than the gap', () => {
  fc.assert(
    fc.property(fc.double({ min: 2e-9, max: 1, noNaN: true }), (gap) => {
      const claimed = Number.parseFloat(gapInWords(gap).replace('at most ', '')) / 100;
      expect(claimed).toBeGreaterThanOrEqual(gap * (1 - 1e-9));
    }),
    { seed: 1, numRuns: 500 },
  );
});
