import { changedKeys, versionWith } from '../settings/settings';
import type { Answer } from '../solve/answer';
import { pairsWithinOneSet } from '../solve/question';
import { metricOf } from '../solve/solver-call';
import { strataColumns } from '../solve/strata';

/** Files that users saved must open in every later release: add versions, change none. */
export const SAVED_VERSIONS = [1, 2, 3] as const;

/** The oldest version that can hold the result, so that as many releases as possible open it. */
export function savedVersion({ dataset, settings, cover }: Answer): number {
  if (cover?.certificate.islands || pairsWithinOneSet(dataset, settings)) return 3;
  if (settings.transport || strataColumns(dataset, settings.strata).length > 1) return 3;
  const hasNewCost =
    metricOf(dataset, settings) !== 'distance' || dataset.space.kind === 'mahalanobis';
  // The focal colour plays no part in the check.
  const checked = changedKeys(settings).filter((key) => key !== 'focal');
  return Math.max(hasNewCost ? 2 : 1, versionWith(checked));
}

/**
 * Bounds for each point as a result holds them. JSON has no infinity, and no point can have as many
 * links as there are points.
 */
export function savedBounds(bounds: ArrayLike<number>): Float64Array {
  return Float64Array.from(bounds).map((bound) => (bound === Infinity ? bounds.length : bound));
}
