// Holds the settings against the points, and turns what was typed into the dataset's own names.

import { type Dataset, twoColors } from '../io/points/dataset';
import { fieldsOf } from '../io/points/fields';
import {
  COLUMN_KEYS,
  type ColorDegrees,
  DEFAULT_SETTINGS,
  type SettingKey,
  type Settings,
  settingOf,
} from '../io/settings/settings';
import { hasDegreeBounds } from '../io/solve/question';
import { looseSpelling } from '../io/table/labels';
import { counted, listed, quoted } from '../io/wording';
import { Failure } from './failure';
import { findColumn } from './load-points';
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

function fieldFor(dataset: Dataset, key: SettingKey, typed: string | null): string | null {
  if (typed === null) return null;
  const columns = dataset.sources.map(({ table }) => findColumn(table, typed));
  const field = fieldsOf(dataset).find(({ bySource }) =>
    columns.every((column, at) => !column || bySource[at] === column),
  );
  if (!field)
    throw new Failure(
      `--${settingOf(key).flag} needs a column that has one name in all files, which ${quoted(typed)} is not.`,
    );
  return field.name;
}

function refuseMisfits(
  dataset: Dataset,
  { readOptions, format }: Request,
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
  if ((hasDegreeBounds(settings) || settings.focal !== null) && !twoColors(dataset)) {
    const subject = hasDegreeBounds(settings) ? 'bounds on the degrees need' : '--focal needs';
    const found = dataset.colors
      ? `there ${dataset.labels.length === 1 ? 'is' : 'are'} ${counted(dataset.labels.length, 'colour')}`
      : 'no column was taken for the colour';
    throw new Failure(`${subject} two colours, and ${found}. Choose the column with --color.`);
  }
}

export function fitSettings(dataset: Dataset, request: Request): Settings {
  const { files } = request;
  const settings = { ...request.settings };
  for (const key of COLUMN_KEYS) settings[key] = fieldFor(dataset, key, settings[key]);
  refuseMisfits(dataset, request, settings);
  const byLabel = new Map<string, ColorDegrees>();
  for (const bounds of settings.colorDegrees) {
    const label = labelFor(dataset, files, bounds.label);
    byLabel.set(label, { ...byLabel.get(label), ...bounds, label });
  }
  const focal = settings.focal === null ? null : labelFor(dataset, files, settings.focal);
  return { ...settings, colorDegrees: [...byLabel.values()], focal };
}
