import { count } from '../format.mjs';

export const MILLION = 1e6;
/** Their million points stand in the first table of that size, and in no other. */
export const HEADLINE_FAMILIES = [
  'mixed',
  'allDistinct',
  'overlapping',
  'mixed3d',
  'apart',
  'apart3d',
  'threeApart',
];

export function ours(bench, family, n, { epsilon = 0.01, method, metric, p, ...rest } = {}) {
  const options = JSON.parse(JSON.stringify({ epsilon, method, metric, p }));
  return bench.measure('linkcover', family, n, { options, ...rest });
}

/** A peer is stopped after ten times linkcover's time for the same input, and never before 3 s. */
export function peer(bench, name, family, n, own, spec = {}) {
  const limit = Math.max(3, Math.ceil(10 * (own.seconds ?? 0)));
  return bench.measure(name, family, n, { limit, ...spec });
}

export const points = (bench, n) => count(bench.size(n));

/** Like `map`, but one at a time, so that no measurement disturbs another. */
export async function each(items, measure) {
  const results = [];
  for (const item of items) results.push(await measure(item));
  return results;
}
