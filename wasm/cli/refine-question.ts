// The settings of a question, refined by the options that were given beside it.

import { type Dataset, twoColors } from '../io/points/dataset';
import { type ColorDegrees, DEFAULT_SETTINGS, type Settings } from '../io/settings/settings';
import { asking, assignedTo } from '../io/solve/question';
import { fieldNamed } from '../io/solve/setting-error';
import { focalColor } from '../io/solve/weights';
import type { Askable } from './options';

/** Later bounds of one colour replace earlier ones. */
function merged(entries: readonly ColorDegrees[]): ColorDegrees[] {
  const byLabel = new Map<string, ColorDegrees>();
  for (const entry of entries) byLabel.set(entry.label, { ...byLabel.get(entry.label), ...entry });
  return [...byLabel.values()];
}

/** The focal colour; else the only one that has capacities; else the smaller. */
function depotsIn(dataset: Dataset, settings: Settings): number {
  const { colors, labels } = dataset;
  const cellAt = settings.capacity === null ? null : fieldNamed(dataset, settings.capacity).text;
  const hasCapacity = (color: number): boolean =>
    settings.colorDegrees.some(
      ({ label, maxDegree = 1 }) => label === labels[color] && maxDegree > 1,
    ) || Boolean(cellAt && colors?.some((own, point) => own === color && /\d/.test(cellAt(point))));
  const able = settings.focal === null ? twoColors(dataset)?.filter(hasCapacity) : undefined;
  return able?.length === 1 ? able[0] : (focalColor(dataset, settings) ?? 0);
}

/** A bound without a label is the depots', since each customer has one link. */
function assigning(dataset: Dataset, given: Partial<Settings>): Settings {
  const { minDegree, maxDegree, colorDegrees = [], capacity, ...others } = given;
  const plain = { ...DEFAULT_SETTINGS, ...given };
  const asked = assignedTo(dataset, plain, depotsIn(dataset, plain));
  const [usual] = asked.colorDegrees;
  const depots = {
    ...usual,
    minDegree: minDegree ?? usual.minDegree,
    maxDegree: maxDegree ?? usual.maxDegree,
  };
  const hasOwnRoom = [given, ...colorDegrees].some((bounds) => bounds.maxDegree !== undefined);
  return {
    ...asked,
    ...others,
    colorDegrees: merged([depots, ...colorDegrees]),
    capacity: capacity ?? (hasOwnRoom ? null : asked.capacity),
  };
}

/** `given` has the dataset's own labels and names. */
export function refineQuestion(
  question: Askable,
  dataset: Dataset,
  given: Partial<Settings>,
): Settings {
  if (question === 'assign') return assigning(dataset, given);
  // Masses are equal unless they are named, so that a script's result never rests on a guess.
  const asked = {
    ...asking(question, dataset, DEFAULT_SETTINGS),
    massFrom: null,
    massTo: null,
    ...given,
  };
  return {
    ...asked,
    colorDegrees: merged(asked.colorDegrees),
    partial: asked.partial && asked.penalty === Infinity,
  };
}
