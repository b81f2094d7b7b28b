// The two sets, with their masses, that the package's `transport` takes.

import { type Dataset, twoColors } from '../points/dataset';
import { originText } from '../points/point-names';
import { pointNumbers } from '../points/point-numbers';
import { solverDim } from '../points/space';
import { fieldNumbers } from '../read/columns/column-values';
import type { Settings } from '../settings/settings';
import { quoted } from '../wording';
import { fieldNamed, SettingError } from './setting-error';
import { metricOf } from './solver-call';

export interface Side {
  /** Each point's number in the dataset. */
  members: Uint32Array;
  points: Float64Array;
  mass: Float64Array;
  total: number;
}

export function hasOwnMasses({ massFrom, massTo }: Settings): boolean {
  return massFrom !== null || massTo !== null;
}

/** A point added on the page has no cell, and gets the mean mass of its colour. */
function massesOf(dataset: Dataset, name: string | null, members: Uint32Array): Float64Array {
  const masses = new Float64Array(members.length).fill(1);
  if (name === null) return masses;
  const field = fieldNamed(dataset, name);
  // The other colour's cells may be written in another way, and have no say.
  const isMember = (point: number): boolean =>
    dataset.colors?.[point] === dataset.colors?.[members[0]];
  const values = fieldNumbers(dataset, {
    ...field,
    text: (point) => (isMember(point) ? field.text(point) : ''),
  });
  const read = members.filter((point) => dataset.rows[point] >= 0);
  const bad = read.find((point) => !(values[point] >= 0 && values[point] < Infinity));
  if (bad !== undefined) {
    const cell = field.text(bad) === '' ? 'an empty cell' : quoted(field.text(bad));
    const place = originText(dataset, bad) || `Point ${pointNumbers(dataset)[bad]}`;
    throw new SettingError(
      `${place} has ${cell} in column ${quoted(name)}, where a mass is a number from 0.`,
    );
  }
  const mean = read.reduce((sum, point) => sum + values[point] / read.length, 0);
  return masses.map((_, at) => (dataset.rows[members[at]] < 0 ? mean : values[members[at]]));
}

function sideOf(
  dataset: Dataset,
  settings: Settings,
  color: number,
  massName: string | null,
): Side {
  const { colors, labels } = dataset;
  const onGlobe = metricOf(dataset, settings) === 'haversine';
  const all = onGlobe ? dataset.coordinates : dataset.points;
  const dim = onGlobe ? 2 : solverDim(dataset.space, dataset.axes.length);
  const members = new Uint32Array(dataset.rows.length)
    .map((_, point) => point)
    .filter((point) => colors?.[point] === color);
  const points = new Float64Array(members.length * dim);
  members.forEach((point, at) => {
    for (let axis = 0; axis < dim; axis++) points[at * dim + axis] = all[point * dim + axis];
  });
  const mass = massesOf(dataset, massName, members);
  const total = mass.reduce((sum, part) => sum + part, 0);
  if (total === 0) throw new SettingError(`Every mass of ${quoted(labels[color])} is 0.`);
  return { members, points, mass, total };
}

/** Mass moves from the first colour to the second. */
export function sidesOf(dataset: Dataset, settings: Settings): [Side, Side] {
  const pair = twoColors(dataset);
  if (!pair) throw new SettingError('Moving mass needs two colours.');
  return [
    sideOf(dataset, settings, pair[0], settings.massFrom),
    sideOf(dataset, settings, pair[1], settings.massTo),
  ];
}

/** Each point's mass, in its column's unit. */
export function pointMasses(dataset: Dataset, settings: Settings): Float64Array {
  const masses = new Float64Array(dataset.rows.length);
  for (const { members, mass } of sidesOf(dataset, settings)) {
    for (let at = 0; at < members.length; at++) masses[members[at]] = mass[at];
  }
  return masses;
}

/** Whether a point has its mass from this column. */
export function takesMassFrom(
  dataset: Dataset,
  { massFrom, massTo }: Settings,
  name: string,
): (point: number) => boolean {
  const first = twoColors(dataset)?.[0];
  return (point) => name === (dataset.colors?.[point] === first ? massFrom : massTo);
}
