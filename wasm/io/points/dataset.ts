import type { ReadOptions } from '../settings/read-options';
import type { Source } from '../table/table';
import type { Space } from './space';

export type AxisUnit = 'number' | 'days' | 'seconds' | 'clock';

/** Days and seconds count from 1970, and a clock counts seconds from midnight. */
export interface Axis {
  name: string;
  unit: AxisUnit;
}

/** The points on show. Never changed in place: an edit makes a new one, which gives undo. */
export interface Dataset {
  name: string;
  axes: Axis[];
  /** In the user's units, `axes.length` numbers a point. On the sphere: longitude, latitude. */
  coordinates: Float64Array;
  space: Space;
  /** `coordinates` placed in `space`: what the solver measures, but for great circles. */
  points: Float64Array;
  /** Indices into `labels`, or null when every point has its own colour. */
  colors: Int32Array | null;
  labels: string[];
  sources: Source[];
  options: ReadOptions;
  /** Each point's row, counted through all the sources, or -1 for a point added on the page. */
  rows: Int32Array;
  /** The arrays before any edit. They tell which cells of the sources still hold. */
  asRead: Pick<Dataset, 'coordinates' | 'colors' | 'rows'>;
  notes: string[];
  /** Set for an example from the gallery. */
  example?: { id: string; size?: number };
}

export function pointCount(dataset: Dataset): number {
  return dataset.rows.length;
}

export function coordinatesOf(dataset: Dataset, point: number): number[] {
  const dim = dataset.axes.length;
  return Array.from(dataset.coordinates.subarray(point * dim, (point + 1) * dim));
}

const colorCountCache = new WeakMap<Int32Array, Uint32Array>();

/** How many points have each label. */
export function colorCounts({ colors, labels }: Dataset): Uint32Array {
  if (!colors) return new Uint32Array(0);
  let counts = colorCountCache.get(colors);
  if (!counts) {
    counts = new Uint32Array(labels.length);
    for (let point = 0; point < colors.length; point++) counts[colors[point]]++;
    colorCountCache.set(colors, counts);
  }
  return counts;
}

/** The two colours in use, or null if there are more or fewer. */
export function twoColors(dataset: Dataset): [number, number] | null {
  const used: number[] = [];
  const counts = colorCounts(dataset);
  for (let color = 0; color < counts.length && used.length < 3; color++) {
    if (counts[color] > 0) used.push(color);
  }
  return used.length === 2 ? [used[0], used[1]] : null;
}
