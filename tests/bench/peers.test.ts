// The benchmark is fair only if its peers solve the same problem.
import { solve } from 'linkcover';
import { expect, test } from 'vitest';
import { generate } from './families.mjs';

test.each([
  ['munkres', 'mixed', {}],
  ['munkres', 'fewAgainstMany', {}],
  ['munkres', 'apart', { maxDegree: 1 }],
  ['blossom', 'allDistinct', {}],
  ['blossom', 'apart', {}],
  ['highs', 'mixed', {}],
  ['highs', 'allDistinct', {}],
])('%s finds the optimum of %s points with %o', async (peer, family, demands) => {
  const input = { ...generate(family, 120), ...demands };
  const { prepare } = await import(`./solvers/${peer}.mjs`);
  const run = await prepare(input);
  expect(run().cost).toBeCloseTo((await solve(input, { epsilon: 0 })).cost, 6);
});
