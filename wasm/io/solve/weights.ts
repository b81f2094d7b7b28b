import { colorCounts, type Dataset, pointCount, twoColors } from '../points/dataset';
import type { Settings } from '../settings/settings';
import type { Solution } from './answer';
import { degreesOf } from './links';

/** The colour that `focal` names, else the smaller one; null unless there are two. */
export function focalColor(dataset: Dataset, { focal }: Settings): number | null {
  const pair = twoColors(dataset);
  if (!pair) return null;
  const counts = colorCounts(dataset);
  const smaller = counts[pair[1]] < counts[pair[0]] ? pair[1] : pair[0];
  return pair.find((color) => dataset.labels[color] === focal) ?? smaller;
}

/**
 * A linked point of the focal colour has weight 1 and shares it equally among its partners; a point
 * with no link has 0. Null unless there are two colours.
 */
export function weightsOf({ dataset, settings, cover: { edges } }: Solution): Float64Array | null {
  const focal = focalColor(dataset, settings);
  const { colors } = dataset;
  if (focal === null || !colors) return null;
  const degrees = degreesOf(edges, pointCount(dataset));
  const weights = new Float64Array(degrees.length);
  for (let end = 0; end < edges.length; end++) {
    if (colors[edges[end]] !== focal) continue;
    weights[edges[end]] = 1;
    weights[edges[end ^ 1]] += 1 / degrees[edges[end]];
  }
  return weights;
}
