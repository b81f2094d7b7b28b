import { type Dataset, pointCount } from '../../../wasm/io/points/dataset';
import { placeInSpace, scaledSpace, solverDim } from '../../../wasm/io/points/space';
import type { Scale } from '../../../wasm/io/settings/read-options';

/** A copy of `array` with `removed` items at `start` replaced by `added`. */
function spliced<T extends Float64Array | Int32Array>(
  array: T,
  start: number,
  removed: number,
  added: ArrayLike<number>,
): T {
  const Kind = array.constructor as new (length: number) => T;
  const copy = new Kind(array.length - removed + added.length);
  copy.set(array.subarray(0, start));
  copy.set(added, start);
  copy.set(array.subarray(start + removed), start + added.length);
  return copy;
}

function splicePositions(
  dataset: Dataset,
  point: number,
  removed: 0 | 1,
  position: number[],
): Dataset {
  const { space, axes } = dataset;
  const dim = solverDim(space, axes.length);
  const coordinates = spliced(
    dataset.coordinates,
    point * axes.length,
    removed * axes.length,
    position,
  );
  // The globe stays as it is, so one point can be placed on it alone.
  const points =
    space.kind === 'sphere'
      ? spliced(
          dataset.points,
          point * dim,
          removed * dim,
          placeInSpace(space, Float64Array.from(position)),
        )
      : placeInSpace(space, coordinates);
  return { ...dataset, coordinates, points };
}

export function movePoint(dataset: Dataset, point: number, position: number[]): Dataset {
  return splicePositions(dataset, point, 1, position);
}

/** The new point comes last. */
export function addPoint(dataset: Dataset, position: number[], color: number): Dataset {
  const point = pointCount(dataset);
  return {
    ...splicePositions(dataset, point, 0, position),
    colors: dataset.colors && spliced(dataset.colors, point, 0, [color]),
    rows: spliced(dataset.rows, point, 0, [-1]),
  };
}

export function deletePoint(dataset: Dataset, point: number): Dataset {
  return {
    ...splicePositions(dataset, point, 1, []),
    colors: dataset.colors && spliced(dataset.colors, point, 1, []),
    rows: spliced(dataset.rows, point, 1, []),
  };
}

export function recolorPoint(dataset: Dataset, point: number, color: number): Dataset {
  return { ...dataset, colors: dataset.colors && spliced(dataset.colors, point, 1, [color]) };
}

/** The new label comes last, and no point has it yet. */
export function addLabel(dataset: Dataset): Dataset {
  let number = dataset.labels.length + 1;
  while (dataset.labels.includes(`colour ${number}`)) number++;
  // Counts are cached by array, and their length follows the labels.
  const colors = dataset.colors?.slice() ?? null;
  return { ...dataset, colors, labels: [...dataset.labels, `colour ${number}`] };
}

/** The reader's note on columns of very different spread. */
export function advisesScaling(note: string): boolean {
  return note.includes('standardise them');
}

/** The same points, measured on another scale. Places have only one. */
export function rescaled(dataset: Dataset, scale: Scale | undefined): Dataset {
  const { coordinates, axes, options } = dataset;
  if (dataset.space.kind === 'sphere') return dataset;
  const space = scaledSpace(axes.length, scale);
  return {
    ...dataset,
    space,
    notes: dataset.notes.filter((note) => !(scale && advisesScaling(note))),
    points: placeInSpace(space, coordinates),
    options: { ...options, scale },
  };
}
