// A question is no setting of its own, but a pattern of degree bounds. So the raw settings, an
// address and a result saved by the command all show under the question that they ask.

import { colorCounts, type Dataset, twoColors } from '../points/dataset';
import { fieldsOf } from '../points/fields';
import {
  COLUMN_KEYS,
  type ColorDegrees,
  changedKeys,
  DEFAULT_SETTINGS,
  DEGREE_KEYS,
  defaultsWhere,
  keysWhere,
  NO_LENGTHS,
  pick,
  type SettingKey,
  type Settings,
} from '../settings/settings';
import { counted } from '../wording';
import { type Bounds, boundsOf } from './solver-call';
import { strataColumns } from './strata';
import { focalColor } from './weights';

export const QUESTIONS = {
  cover: {
    title: 'Link every point',
    about: 'Each point gets one or more links to other colours.',
  },
  pair: {
    title: 'Pair one to one',
    about:
      'Each point gets one partner at most: of another colour, or any point if there are no colours.',
  },
  assign: {
    title: 'Assign with capacities',
    about: 'Each customer goes to one depot, and no depot takes more than its capacity.',
  },
  transport: {
    title: 'Move mass',
    about: 'All the mass of one colour moves onto the other: the earth mover’s distance.',
  },
  custom: {
    title: 'Your own bounds',
    about: 'The least and most links of each point are under Solver settings.',
  },
};

export type Question = keyof typeof QUESTIONS;

/** Columns whose names say what they are for. The page shows the choice, and it can be changed. */
const CAPACITY_NAME = /^(max[ _]?)?capacity$/i;
const MASS_NAME = /^(mass|weight|supply|demand|population|count|amount)$/i;

const BOUND_KEYS: SettingKey[] = [...DEGREE_KEYS, 'colorDegrees', 'capacity'];

export function allowsDegreeBounds(dataset: Dataset, settings: Settings): boolean {
  return settings.method === 'auto' && twoColors(dataset) !== null;
}

export function hasDegreeBounds(settings: Settings): boolean {
  return changedKeys(settings).some((key) => BOUND_KEYS.includes(key));
}

/** Sets one colour's bounds. Bounds that both colours share become the common ones. */
export function withBounds(
  settings: Settings,
  labels: [string, string],
  label: string,
  change: Partial<Bounds>,
): Settings {
  const bounds = labels.map((own) => ({
    ...boundsOf(settings, own),
    ...(own === label && change),
  }));
  const common = { minDegree: settings.minDegree, maxDegree: settings.maxDegree };
  const colorDegrees: ColorDegrees[] = labels.map((own) => ({ label: own }));
  for (const key of DEGREE_KEYS) {
    if (bounds[0][key] === bounds[1][key]) common[key] = bounds[0][key];
    for (const side of [0, 1]) {
      if (bounds[side][key] !== common[key]) colorDegrees[side][key] = bounds[side][key];
    }
  }
  const own = colorDegrees.filter((entry) => Object.keys(entry).length > 1);
  return { ...settings, ...common, colorDegrees: own };
}

const isSingle = ({ minDegree, maxDegree }: Bounds): boolean => minDegree === 1 && maxDegree === 1;

/** The colour that the other is assigned to, or null if the bounds say something else. */
export function depotColor(dataset: Dataset, settings: Settings): number | null {
  const pair = twoColors(dataset);
  if (!pair) return null;
  const bounds = pair.map((color) => boundsOf(settings, dataset.labels[color]));
  return pair.find((_, side) => bounds[side].minDegree === 0 && isSingle(bounds[1 - side])) ?? null;
}

export function questionOf(dataset: Dataset, settings: Settings): Question {
  if (settings.transport) return 'transport';
  if (!hasDegreeBounds(settings)) return 'cover';
  const common = settings.colorDegrees.length === 0 && settings.capacity === null;
  if (common && isSingle(settings) && (settings.method === 'auto' || settings.partial))
    return 'pair';
  // Version 1 addresses may hold bounds that their points cannot use, and those are ignored.
  if (!allowsDegreeBounds(dataset, settings)) return common ? 'cover' : 'assign';
  return depotColor(dataset, settings) === null ? 'custom' : 'assign';
}

/** Whether points are paired that have no colours, or another number of them than two. */
export function pairsWithinOneSet(dataset: Dataset, settings: Settings): boolean {
  return twoColors(dataset) === null && questionOf(dataset, settings) === 'pair';
}

function fieldLike(dataset: Dataset, pattern: RegExp, color: number): string | null {
  const first = dataset.colors?.indexOf(color) ?? 0;
  const fields = fieldsOf(dataset).filter(({ holds }) => holds === 'other');
  return fields.find(({ name, text }) => pattern.test(name) && text(first) !== '')?.name ?? null;
}

/** Assigns the other colour to this one, with the least common capacity that has room for all. */
export function assignedTo(dataset: Dataset, settings: Settings, depots: number): Settings {
  const pair = twoColors(dataset);
  const counts = colorCounts(dataset);
  const maxDegree = pair ? Math.ceil(counts[pair[0] + pair[1] - depots] / counts[depots]) : 1;
  return {
    ...settings,
    minDegree: 1,
    maxDegree: 1,
    colorDegrees: [{ label: dataset.labels[depots] ?? '', minDegree: 0, maxDegree }],
    capacity: pair && fieldLike(dataset, CAPACITY_NAME, depots),
  };
}

/** The settings that ask a question of these points. The cost and the rules stay. */
export function asking(question: Question, dataset: Dataset, earlier: Settings): Settings {
  const { maxDistance, strata, focal } = earlier;
  const unasked = defaultsWhere(({ goesTo }) => goesTo !== 'options');
  const plain = { ...earlier, ...unasked, maxDistance, strata, focal };
  if (question === 'cover' || question === 'custom') return plain;
  const bounded: Settings = { ...plain, method: 'auto' };
  if (question === 'pair') return { ...bounded, maxDegree: 1, partial: true };
  if (question === 'assign') return assignedTo(dataset, bounded, focalColor(dataset, plain) ?? 0);
  const [massFrom = null, massTo = null] = (twoColors(dataset) ?? []).map((color) =>
    fieldLike(dataset, MASS_NAME, color),
  );
  return { ...bounded, transport: true, massFrom, massTo };
}

/** Keeps only what speaks of no particular points. */
export function solverChoices({ epsilon, p, method }: Settings): Settings {
  return { ...DEFAULT_SETTINGS, epsilon, p, method };
}

/** The same question, of other points. */
export function askedAfresh(
  dataset: Dataset,
  earlier: Dataset | null,
  settings: Settings,
): Settings {
  const question = earlier ? questionOf(earlier, settings) : 'cover';
  return asking(question, dataset, solverChoices(settings));
}

/** What still holds after the same tables were read with other roles for their columns. */
export function keptForColumns(dataset: Dataset, earlier: Dataset, settings: Settings): Settings {
  const same = (of: (points: Dataset) => unknown): boolean =>
    JSON.stringify(of(dataset)) === JSON.stringify(of(earlier));
  const names = fieldsOf(dataset).map(({ name }) => name);
  const kept = { ...settings, ...(!same(({ axes }) => axes) && NO_LENGTHS) };
  for (const key of COLUMN_KEYS) {
    const used = key === 'strata' ? strataColumns(dataset, kept.strata) : [kept[key] ?? ''];
    if (!used.every((name) => names.includes(name))) kept[key] = null;
  }
  return same(({ labels }) => labels) ? kept : asking(questionOf(earlier, settings), dataset, kept);
}

/** The settings without those that this question or these points cannot use. */
export function settingsInEffect(dataset: Dataset, settings: Settings): Settings {
  const unused: SettingKey[] = settings.partial ? ['penalty'] : [];
  if (!allowsDegreeBounds(dataset, settings) && !pairsWithinOneSet(dataset, settings))
    unused.push(...BOUND_KEYS);
  if (dataset.space.kind === 'sphere') unused.push('p', 'metric');
  if (settings.transport)
    unused.push('method', ...keysWhere(({ goesTo }) => goesTo === 'input' || goesTo === 'choices'));
  return { ...settings, ...pick(DEFAULT_SETTINGS, unused) };
}

/** Why the question cannot be asked of these points, or null if it can. */
export function obstacleTo(dataset: Dataset, settings: Settings): string | null {
  const question = questionOf(dataset, settings);
  if (question === 'cover') return null;
  if (question === 'pair' || twoColors(dataset)) {
    const usable = settings.transport || settings.method === 'auto';
    return usable ? null : 'This question needs the default method.';
  }
  const used = colorCounts(dataset).reduce((sum, count) => sum + Math.sign(count), 0);
  const found = dataset.colors ? counted(used, 'colour') : 'no colour column';
  return `This question needs two colours, and these points have ${found}. Choose a column with two kinds under Columns, or open two files.`;
}
