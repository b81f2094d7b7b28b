// The one path from a dataset and settings to the arguments of the package's solve and verify.

import type { Input, Options } from 'linkcover';
import type { Dataset } from '../points/dataset';
import { pointNumbers } from '../points/point-numbers';
import { solverDim } from '../points/space';
import {
  type ColorDegrees,
  changedKeys,
  DEGREE_KEYS,
  keysWhere,
  pick,
  type Settings,
} from '../settings/settings';
import { fieldNamed, SettingError } from './setting-error';
import { strataOf } from './strata';

export type Bounds = Required<Omit<ColorDegrees, 'label'>>;
export type Metric = Settings['metric'] | 'haversine';

/** Places lie on great circles, except under the shifting method, whose lemmas need a norm. */
export function metricOf({ space }: Dataset, { metric, method }: Settings): Metric {
  if (space.kind !== 'sphere') return metric;
  return space.chords || method === 'shifting' ? 'distance' : 'haversine';
}

function applyCapacities(dataset: Dataset, name: string, bounds: Float64Array): void {
  const { text } = fieldNamed(dataset, name);
  for (let point = 0; point < bounds.length; point++) {
    const cell = text(point).trim();
    if (/^(|NA|NaN)$/.test(cell)) continue;
    if (!/^\d+([.,]0)?$/.test(cell)) {
      throw new SettingError(
        `Point ${pointNumbers(dataset)[point]} has “${cell}” in column “${name}”, where a capacity is a whole number.`,
      );
    }
    bounds[point] = Number.parseInt(cell, 10);
  }
}

export function boundsOf(settings: Settings, label: string): Bounds {
  const own = (key: keyof Bounds): number =>
    settings.colorDegrees.find((entry) => entry.label === label && key in entry)?.[key] ??
    settings[key];
  return { minDegree: own('minDegree'), maxDegree: own('maxDegree') };
}

/** One number for all points where that will do, else one for each. */
export function degreeBounds(
  dataset: Dataset,
  settings: Settings,
  key: keyof Bounds,
): number | Float64Array {
  const { colors, labels } = dataset;
  const capacity = key === 'maxDegree' ? settings.capacity : null;
  const differs = capacity !== null || settings.colorDegrees.some((entry) => key in entry);
  if (!colors || !differs) return settings[key];
  const byColor = labels.map((label) => boundsOf(settings, label)[key]);
  const bounds = new Float64Array(colors.length).map((_, point) => byColor[colors[point]]);
  if (capacity !== null) applyCapacities(dataset, capacity, bounds);
  return bounds;
}

/** The package's input. Limits at their defaults are left out. */
export function solverInput(dataset: Dataset, settings: Settings): Input {
  const input: Input =
    metricOf(dataset, settings) === 'haversine'
      ? { points: dataset.coordinates, dim: 2 }
      : { points: dataset.points, dim: solverDim(dataset.space, dataset.axes.length) };
  if (dataset.colors) input.colors = dataset.colors;
  if (settings.strata !== null) input.strata = strataOf(dataset, settings.strata).indices;
  Object.assign(input, pick(settings, changedKeys(settings, 'input')));
  for (const key of DEGREE_KEYS) {
    const bounds = degreeBounds(dataset, settings, key);
    if (typeof bounds !== 'number') input[key] = bounds;
  }
  return input;
}

/** What says how a link is costed: the options of `verify`, and part of those of `solve`. */
export function costOptions(dataset: Dataset, settings: Settings): { p?: number; metric?: Metric } {
  const metric = metricOf(dataset, settings);
  if (metric === 'haversine') return { metric };
  return metric === 'distance' ? { p: settings.p } : { p: settings.p, metric };
}

export function solverOptions(dataset: Dataset, settings: Settings): Options {
  const given = keysWhere(({ goesTo }) => goesTo === 'options').filter(
    (key) => settings[key] !== null,
  );
  const { p, metric, ...others } = pick(settings, given);
  return { ...(others as Options), ...costOptions(dataset, settings) };
}
