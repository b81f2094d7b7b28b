// Lengths, costs and gaps in words.

import type { Dataset } from '../points/dataset';
import { scaleOf } from '../points/space';
import type { Settings } from '../settings/settings';
import { formatNumber, listed } from '../wording';
import { metricOf } from './solver-call';

/** The package's promises hold to this relative error. */
const EXACT_GAP = 1e-9;

/** Rounds up, so that the sentence stays true. */
export function gapInWords(gap: number): string {
  if (gap <= EXACT_GAP) return 'the best possible';
  const percent = 100 * gap;
  const step = Math.max(0.001, 10 ** (Math.floor(Math.log10(percent)) - 1));
  const rounded = Math.ceil(percent / step - EXACT_GAP) * step;
  return `at most ${formatNumber(rounded)}% above the best possible`;
}

/** The unit of lengths, or '' when the file does not tell. */
export function lengthUnit({ space, axes }: Dataset): string {
  if (space.kind === 'sphere') return 'km';
  if (scaleOf(space)) return 'σ';
  if (axes.every(({ unit }) => unit === 'days')) return 'days';
  return axes.every(({ unit }) => unit === 'seconds' || unit === 'clock') ? 's' : '';
}

export function formatLength(dataset: Dataset, length: number): string {
  return `${formatNumber(length)} ${lengthUnit(dataset)}`.trim();
}

export function normName(p: number): string {
  if (p === 1) return 'Manhattan (L1)';
  if (p === 2) return 'Euclidean (L2)';
  return p === Infinity ? 'Maximum (L∞)' : `L${p}`;
}

/** The unit of costs, penalties and radii, or '' when the file does not tell. */
export function costUnit(dataset: Dataset, settings: Settings): string {
  const unit = lengthUnit(dataset);
  return unit && metricOf(dataset, settings) === 'squared' ? `${unit}²` : unit;
}

export function distanceInWords(dataset: Dataset, settings: Settings): string {
  const { space, axes } = dataset;
  const metric = metricOf(dataset, settings);
  if (space.kind === 'sphere') {
    const path = metric === 'haversine' ? 'great circle' : 'straight chord';
    return `Distance is the ${path} between places on the globe, in kilometres.`;
  }
  const names = axes.map(({ name, unit }) => {
    if (unit === 'number' || scaleOf(space)) return name;
    return `${name} (in ${unit === 'days' ? 'days' : 'seconds'})`;
  });
  const whitened = space.kind === 'mahalanobis';
  const norm = whitened && settings.p === 2 ? 'Mahalanobis' : normName(settings.p);
  let scale = space.kind === 'standardised' ? ', each in standard deviations (σ)' : '';
  if (whitened && settings.p !== 2) scale = ', whitened';
  return `${metric === 'squared' ? 'Squared ' : ''}${norm} distance over ${listed(names)}${scale}.`;
}
