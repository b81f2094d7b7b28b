import type { Dataset } from './dataset';
import type { Settings } from './settings';
import { metricOf } from './solver-call';
import { scaleOf } from './space';

const WHOLE = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const FOUR_DIGITS = new Intl.NumberFormat('en', { maximumSignificantDigits: 4 });
const LIST = new Intl.ListFormat('en-GB');
/** The package's promises hold to this relative error. */
const EXACT_GAP = 1e-9;

export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e12 || (size > 0 && size < 1e-4)) return value.toExponential(3);
  return (size >= 1000 ? WHOLE : FOUR_DIGITS).format(value);
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${WHOLE.format(count)} ${count === 1 ? noun : plural}`;
}

/** A user's text in quotation marks, cut to a length that fits in a message. */
export function quoted(text: string): string {
  return `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;
}

/** "a, b and c", with the tail of a long list counted instead. */
export function listed(items: readonly string[], most = 5): string {
  if (items.length <= most) return LIST.format(items);
  return LIST.format([
    ...items.slice(0, most - 1),
    `${WHOLE.format(items.length - most + 1)} more`,
  ]);
}

export function formatDuration(milliseconds: number): string {
  if (milliseconds >= 999.5)
    return `${(milliseconds / 1000).toFixed(milliseconds < 1e4 ? 2 : 1)} s`;
  if (milliseconds < 0.1) return '< 0.1 ms';
  return `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
}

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

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
