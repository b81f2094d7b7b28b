import type { Dataset } from '../points/dataset';
import type { Settings } from '../settings/settings';
import { metricOf } from '../solve/solver-call';

/** Files that users saved must open in every later release: add versions, change none. */
export const SAVED_VERSIONS = [1, 2] as const;

/** The oldest version that can hold the result, so that as many releases as possible open it. */
export function savedVersion(dataset: Dataset, settings: Settings): 1 | 2 {
  const needsSecond =
    metricOf(dataset, settings) !== 'distance' ||
    settings.strata !== null ||
    settings.maxDistance !== Infinity ||
    settings.partial ||
    settings.colorDegrees.length > 0 ||
    settings.capacity !== null ||
    dataset.space.kind === 'mahalanobis';
  return needsSecond ? 2 : 1;
}

/**
 * Bounds for each point as a result holds them. JSON has no infinity, and no point can have as many
 * links as there are points.
 */
export function savedBounds(bounds: ArrayLike<number>): Float64Array {
  return Float64Array.from(bounds).map((bound) => (bound === Infinity ? bounds.length : bound));
}
