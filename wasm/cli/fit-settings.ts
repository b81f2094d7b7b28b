// Holds the settings against the points, and turns what was typed into the dataset's own names.

import Papa from 'papaparse';
import { type Dataset, twoColors } from '../io/points/dataset';
import { type Field, fieldsOf } from '../io/points/fields';
import { DEFAULT_SETTINGS, type Settings } from '../io/settings/settings';
import { hasDegreeBounds, questionOf } from '../io/solve/question';
import { looseSpelling } from '../io/table/labels';
import { counted, listed, quoted } from '../io/wording';
import { Failure } from './failure';
import { findColumn, strataNames } from './load-points';
import { refineQuestion } from './refine-question';
import type { Request } from './request';

/** A colour by its label or, where files are colours, by a path or a name without its ending. */
function labelFor({ labels, sources }: Dataset, files: string[], typed: string): string {
  const isFile = (label: string, color: number): boolean =>
    sources.length > 1 && (files[color] === typed || label.replace(/\.\w+(\.gz)?$/, '') === typed);
  const isAlike = (label: string): boolean => looseSpelling(label) === looseSpelling(typed);
  const found = [
    labels.filter((label) => label === typed),
    labels.filter(isFile),
    labels.filter(isAlike),
  ].find(({ length }) => length === 1);
  if (!found)
    throw new Failure(
      `there is no colour ${quoted(typed)}. The colours are ${listed(labels.map(quoted))}.`,
    );
  return found[0];
}

function fieldFor(dataset: Dataset, flag: string, typed: string): Field {
  const columns = dataset.sources.map(({ table }) => findColumn(table, typed));
  const field = fieldsOf(dataset).find(({ bySource }) =>
    columns.every((column, at) => !column || bySource[at] === column),
  );
  if (!field)
    throw new Failure(
      `--${flag} needs a column that has one name in all files, which ${quoted(typed)} is not.`,
    );
  return field;
}

/** Of two files, one may lack the column of masses, and then has equal ones. */
function massFor(dataset: Dataset, side: number, typed: string): string | null {
  const { name, bySource } = fieldFor(dataset, 'mass', typed);
  return dataset.sources.length > 1 && !bySource[side] ? null : name;
}

/** What was typed, in the dataset's own labels and names. */
function inOwnNames(dataset: Dataset, { files, given }: Request): Partial<Settings> {
  const { strata, capacity, massFrom, massTo, focal, colorDegrees = [] } = given;
  const own = { ...given };
  const columns = strataNames(dataset.sources[0].table, strata).map(
    (typed) => fieldFor(dataset, 'strata', typed).name,
  );
  if (columns.length > 0) own.strata = columns.length === 1 ? columns[0] : Papa.unparse([columns]);
  if (typeof capacity === 'string') own.capacity = fieldFor(dataset, 'capacity', capacity).name;
  if (massFrom) own.massFrom = massFor(dataset, 0, massFrom);
  if (massTo) own.massTo = massFor(dataset, 1, massTo);
  if (typeof focal === 'string') own.focal = labelFor(dataset, files, focal);
  own.colorDegrees = colorDegrees.map((bounds) => ({
    ...bounds,
    label: labelFor(dataset, files, bounds.label),
  }));
  return own;
}

function refuseMisfits(
  dataset: Dataset,
  { readOptions, format, question }: Request,
  settings: Settings,
): void {
  const arePlaces = dataset.space.kind === 'sphere';
  if (arePlaces && (readOptions.scale || settings.p !== DEFAULT_SETTINGS.p)) {
    throw new Failure(
      `--${readOptions.scale ? 'scale' : 'p'} does not apply to places, which are measured on the globe. ` +
        'With --metric distance, their degrees are plain numbers.',
    );
  }
  if (!arePlaces && format === 'geojson') {
    throw new Failure(
      '--format geojson needs places. Name them, as in --coordinates lon,lat --metric haversine.',
    );
  }
  const bounds = { ...settings, method: DEFAULT_SETTINGS.method };
  const subject =
    ((question === 'assign' || question === 'transport') && `--question ${question} needs`) ||
    (hasDegreeBounds(bounds) &&
      questionOf(dataset, bounds) !== 'pair' &&
      'degree bounds other than --max-degree 1 need') ||
    (settings.focal !== null && '--focal needs');
  if (subject && !twoColors(dataset)) {
    const found = dataset.colors
      ? `there ${dataset.labels.length === 1 ? 'is' : 'are'} ${counted(dataset.labels.length, 'colour')}`
      : 'no column was taken for the colour';
    throw new Failure(`${subject} two colours, and ${found}. Choose the column with --color.`);
  }
}

export function fitSettings(dataset: Dataset, request: Request): Settings {
  const { question, given } = request;
  refuseMisfits(dataset, request, { ...DEFAULT_SETTINGS, ...given });
  return refineQuestion(question, dataset, inOwnNames(dataset, request));
}
