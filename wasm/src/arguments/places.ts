import { culprit, invalid, mismatch } from './checks.js';
import type { PointSet } from './points.js';

/** Refuses what cannot be longitudes and latitudes. `points` holds the sets one after another. */
export function requirePlaces(sets: PointSet[], points: Float64Array): void {
  let offset = 0;
  for (const { name, count, inRows, dim = 2 } of sets) {
    if (dim !== 2) {
      throw invalid(`${name} has dim ${dim}; metric "haversine" needs 2: longitude and latitude`);
    }
    for (let i = 0; i < count; i++) {
      const latitude = points[offset + 2 * i + 1] as number;
      if (Math.abs(latitude) <= 90) continue;
      const entry = inRows ? `${name}[${i}][1]` : `${name}[${2 * i + 1}]`;
      throw mismatch(
        entry,
        latitude,
        'a latitude from -90 to 90 (longitude comes first)',
        culprit(name, i),
      );
    }
    offset += 2 * count;
  }
}
