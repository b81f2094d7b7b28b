// Why a question has no answer, or an answer leaves points out, in the page's own terms.

import { CoverError } from 'linkcover';
import { colorCounts, type Dataset, pointCount, twoColors } from '../../../wasm/io/points/dataset';
import { labelText, titlesOf } from '../../../wasm/io/points/point-names';
import type { Settings } from '../../../wasm/io/settings/settings';
import type { Answer } from '../../../wasm/io/solve/answer';
import { formatLength } from '../../../wasm/io/solve/describe';
import { pairsWithinOneSet, questionOf } from '../../../wasm/io/solve/question';
import { type Bounds, boundsOf, degreeBounds } from '../../../wasm/io/solve/solver-call';
import { counted, formatNumber, listed, messageOf, quoted } from '../../../wasm/io/wording';

export interface Failure {
  reason: string;
  /** What the page can offer instead: the partial answer, or the question that any points allow. */
  remedy?: 'partial' | 'cover';
}

const nameOf = (dataset: Dataset, color: number): string => quoted(labelText(dataset, color));

/** Says so when one colour needs more links than the other can take. */
function lackOfRoom(dataset: Dataset, settings: Settings): string | null {
  const pair = twoColors(dataset);
  const { colors } = dataset;
  if (!pair || !colors) return null;
  const total = (key: keyof Bounds, color: number): number => {
    const bounds = degreeBounds(dataset, settings, key);
    if (typeof bounds === 'number') return bounds * colorCounts(dataset)[color];
    return bounds.reduce((sum, bound, point) => (colors[point] === color ? sum + bound : sum), 0);
  };
  for (const [asking, giving] of [pair, pair.toReversed()]) {
    const [needed, room] = [total('minDegree', asking), total('maxDegree', giving)];
    if (needed > room) {
      return `${nameOf(dataset, asking)} needs ${counted(needed, 'link')}, and ${nameOf(dataset, giving)} can take ${formatNumber(room)}.`;
    }
  }
  return null;
}

/** Says so when the counts alone leave a point of one set without a partner. */
function lackOfPartners(dataset: Dataset, settings: Settings): string | null {
  if (!pairsWithinOneSet(dataset, settings)) return null;
  const count = pointCount(dataset);
  const most = colorCounts(dataset).findIndex((own) => 2 * own > count);
  if (most >= 0)
    return `More than half of the points are ${nameOf(dataset, most)}, so not all can be paired.`;
  return count % 2 === 1
    ? `${formatNumber(count)} is an odd number, so not all points can be paired.`
    : null;
}

function crossedBounds(dataset: Dataset, settings: Settings): string | null {
  for (const color of twoColors(dataset) ?? []) {
    const { minDegree, maxDegree } = boundsOf(settings, dataset.labels[color]);
    if (minDegree > maxDegree)
      return `${nameOf(dataset, color)} cannot have at least ${counted(minDegree, 'link')} and at most ${maxDegree}.`;
  }
  return null;
}

export function rulesInWords(dataset: Dataset, { maxDistance, strata }: Settings): string {
  const rules = [
    ...(maxDistance < Infinity ? [`be at most ${formatLength(dataset, maxDistance)} long`] : []),
    ...(strata === null ? [] : [`join points of the same ${quoted(strata)}`]),
  ];
  return rules.length > 0 ? `Links must ${listed(rules)}.` : '';
}

export function failureOf(dataset: Dataset, settings: Settings, error: unknown): Failure {
  const message = messageOf(error);
  const crossed = crossedBounds(dataset, settings);
  if (crossed) return { reason: crossed };
  if (!(error instanceof CoverError && error.code === 'NO_COVER')) return { reason: message };
  if (colorCounts(dataset).filter(Boolean).length === 1)
    return { reason: 'All the points have one colour.' };
  const { point } = error;
  const who = point === undefined ? 'Some points' : titlesOf(dataset)(point).slice(0, 100);
  const unserved = `${who} cannot get enough links. ${rulesInWords(dataset, settings)}`.trim();
  const lack = lackOfRoom(dataset, settings) ?? lackOfPartners(dataset, settings);
  return { reason: lack ?? unserved, remedy: 'partial' };
}

/** How many of each colour are left out; '' if none is. */
export function leftOutInWords({ dataset, settings, leftOut }: Answer): string {
  if (leftOut.length === 0) return '';
  const pair = twoColors(dataset);
  const totals = colorCounts(dataset);
  const share = (color: number): string[] => {
    const count = leftOut.reduce(
      (sum, point) => sum + Number(dataset.colors?.[point] === color),
      0,
    );
    return count > 0
      ? [`${formatNumber(count)} of ${formatNumber(totals[color])} ${nameOf(dataset, color)}`]
      : [];
  };
  const who = pair ? listed(pair.flatMap(share)) : counted(leftOut.length, 'point');
  const best =
    questionOf(dataset, settings) === 'pair'
      ? 'No more pairs are possible.'
      : 'No answer misses fewer links.';
  const why = settings.partial ? ` ${best}` : '';
  return `${needsSeveralLinks(settings) ? 'Short of links' : 'Without a link'}: ${who}.${why}`;
}

export function needsSeveralLinks({ minDegree, colorDegrees }: Settings): boolean {
  return minDegree > 1 || colorDegrees.some((entry) => (entry.minDegree ?? 0) > 1);
}
