// The settings that the benchmark adds to an input, by the names that its tables show.

/** `choose` takes the ratio of two colours' sizes, and gives [least, most] for smaller and larger. */
function byColor(choose) {
  return ({ colors }) => {
    const ones = colors.reduce((sum, color) => sum + color, 0);
    const [smaller, few] = 2 * ones <= colors.length ? [1, ones] : [0, colors.length - ones];
    const bounds = choose(colors.length / few - 1);
    const column = (k) => Float64Array.from(colors, (color) => bounds[+(color !== smaller)][k]);
    return { minDegree: column(0), maxDegree: column(1) };
  };
}

const pairsWithin = (maxDistance) => () => ({ maxDegree: 1, partial: true, maxDistance });

export const RULES = {
  cover: () => ({}),
  'one to one': byColor(() => [
    [1, 1],
    [0, 1],
  ]),
  capacities: byColor((ratio) => [
    [0, Math.ceil(1.2 * ratio)],
    [1, 1],
  ]),
  'limited groups': byColor((ratio) => [
    [1, Math.ceil(3 * ratio)],
    [1, 3],
  ]),
  'three links each': () => ({ minDegree: 3 }),
  'a penalty of 0.002': () => ({ penalty: 0.002 }),
  '10,000 strata': ({ colors }) => ({ strata: colors.map((_, i) => (i >> 1) % 10_000) }),
  'pairs within 0.05': pairsWithin(0.05),
  'pairs within 0.7': pairsWithin(0.7),
  'pairs within 10': pairsWithin(10),
  'pairs within 2 arcseconds': pairsWithin(0.0618),
  'pairs at a penalty of 0.5': () => ({ maxDegree: 1, penalty: 0.5 }),
  pairs: pairsWithin(undefined),
};
