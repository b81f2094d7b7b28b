// How the files were read and what came out, in words.

import { colorCounts, type Dataset, pointCount, twoColors } from '../io/points/dataset';
import { fieldsOf } from '../io/points/fields';
import { DELIMITER_NAMES, WHOLE_LINES } from '../io/settings/read-options';
import type { Settings } from '../io/settings/settings';
import type { Answer } from '../io/solve/answer';
import { costUnit, distanceInWords, gapInWords } from '../io/solve/describe';
import { depotColor } from '../io/solve/question';
import { boundsOf } from '../io/solve/solver-call';
import { strataColumns, strataOf } from '../io/solve/strata';
import { focalColor } from '../io/solve/weights';
import type { Source } from '../io/table/table';
import { counted, formatDuration, formatNumber, listed, quoted } from '../io/wording';
import type { Request } from './request';

function sourceInWords({ table, roles }: Source): string {
  const { name, places, delimiter, named, columns } = table;
  const parts = [`Read ${counted(places.length, 'row')} of ${name}`];
  if (delimiter && delimiter !== WHOLE_LINES)
    parts.push(`cut at each ${DELIMITER_NAMES.get(delimiter) ?? quoted(delimiter)}`);
  if (delimiter && !named) parts.push('without a header');
  const withRole = (wanted: string[]): string[] =>
    columns.filter((_, at) => wanted.includes(roles[at])).map((column) => quoted(column.name));
  const angles = withRole(['longitude']).concat(withRole(['latitude']));
  const position = angles.length > 0 ? ` Longitude and latitude are ${listed(angles)}.` : '';
  return `${parts.join(', ')}.${position}`;
}

function colorsInWords(dataset: Dataset): string {
  const { colors, labels, sources } = dataset;
  if (!colors) return 'No colour column, so any two points may link. Choose one with --color.';
  const counts = colorCounts(dataset);
  const column = sources[0].table.columns[sources[0].roles.indexOf('color')];
  const kinds = labels.map((label, color) => `${quoted(label)} (${formatNumber(counts[color])})`);
  return `Colours by ${column ? quoted(column.name) : 'file'}: ${listed(kinds)}.`;
}

/** Which colour plays which part, where the question has parts. */
function partsInWords(dataset: Dataset, settings: Settings): string[] {
  const { transport, massFrom, massTo, capacity } = settings;
  const nameOf = (color: number): string => quoted(dataset.labels[color]);
  if (transport) {
    const [from, to] = (twoColors(dataset) ?? []).map((color, side) => {
      const column = [massFrom, massTo][side];
      return `${nameOf(color)}, ${column === null ? 'in equal parts' : `by ${quoted(column)}`}`;
    });
    return [`Mass moves from ${from}, to ${to}. Each colour has a total of 1.`];
  }
  const depots = depotColor(dataset, settings);
  if (depots === null) return [];
  const most = boundsOf(settings, dataset.labels[depots]).maxDegree;
  const usual = most < Infinity ? `up to ${counted(most, 'link')}` : 'any number of links';
  const room =
    capacity === null ? usual : `as many links as ${quoted(capacity)} says, or else ${usual}`;
  return [`Each point of ${nameOf(depots)} takes ${room}.`];
}

export function readingInWords(dataset: Dataset, settings: Settings): string[] {
  const { strata, capacity, massFrom, massTo } = settings;
  const strataNames = strataColumns(dataset, strata);
  const used = [...strataNames, capacity, massFrom, massTo];
  const lines = [
    ...dataset.sources.map(sourceInWords),
    distanceInWords(dataset, settings),
    colorsInWords(dataset),
    ...partsInWords(dataset, settings),
  ];
  if (strata !== null) {
    const { labels, merged } = strataOf(dataset, strata);
    const spellings = merged ? ` Labels like ${listed(merged.map(quoted))} count as one.` : '';
    lines.push(
      `${counted(labels.length, 'stratum', 'strata')} by ${listed(strataNames.map(quoted))}.${spellings}`,
    );
  }
  const unused = fieldsOf(dataset).filter(
    ({ name, holds, isId }) => holds === 'other' && !isId && !used.includes(name),
  );
  if (unused.length > 0)
    lines.push(`Not measured: ${listed(unused.map(({ name }) => quoted(name)))}.`);
  return [...lines, ...dataset.notes];
}

/** With all the digits that a reader may want to compare, and none of rounding's. */
export function costInWords(dataset: Dataset, settings: Settings, cost: number): string {
  return `${Number(cost.toPrecision(10))} ${costUnit(dataset, settings)}`.trim();
}

export function answerInWords(
  { dataset, settings, edges, cost, gap, milliseconds, leftOut, plan }: Answer,
  { format, out }: Request,
): string[] {
  const lines = [
    `${counted(edges.length / 2, plan ? 'flow' : 'link')} among ${counted(pointCount(dataset), 'point')}, ` +
      `found in ${formatDuration(milliseconds)}.`,
    `The cost of ${costInWords(dataset, settings, cost)} is ${gapInWords(gap)}.`,
  ];
  if (leftOut.length > 0)
    lines.push(
      `Without a link, or with fewer than asked for: ${counted(leftOut.length, 'point')}.`,
    );
  const focal = format === 'rows' ? focalColor(dataset, settings) : null;
  if (focal !== null) {
    const renamed = fieldsOf(dataset).some(({ name }) => name === 'weight')
      ? ' Your own “weight” is now “weight (2)”.'
      : '';
    lines.push(`Linked points of ${quoted(dataset.labels[focal])} have weight 1.${renamed}`);
  }
  if (out !== undefined) lines.push(`Wrote ${out} with --format ${format}.`);
  return lines;
}
