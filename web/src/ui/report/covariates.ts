// The variables whose balance a study wants to see: the coordinates, then the table's other columns.

import { type Dataset, pointCount } from '../../../../wasm/io/points/dataset';
import { type Field, fieldsOf, nameFields } from '../../../../wasm/io/points/fields';
import { labelCells } from '../../../../wasm/io/table/labels';
import { numbersIn, sampledCells } from '../column-kinds';

export interface Covariate {
  name: string;
  /** The field that it comes from. */
  field: string;
  isCoordinate: boolean;
  /** One for each point; NaN where it is missing. */
  values: Float64Array;
}

/** A text column with more kinds than this is a name or a note, not a category. */
const MOST_KINDS = 8;

/** One indicator for each kind, but only one for two kinds, since the other mirrors it. */
function* indicators(dataset: Dataset, { name, text }: Field): Generator<Covariate> {
  const { indices, labels } = labelCells(pointCount(dataset), text, dataset.options.exactLabels);
  if (labels.length > MOST_KINDS || labels.length === indices.length) return;
  for (let kind = labels.length <= 2 ? 1 : 0; kind < labels.length; kind++) {
    const values = new Float64Array(indices.length).map((_, point) =>
      Number(indices[point] === kind),
    );
    yield {
      name: `${name}: ${labels[kind] || '(empty)'}`,
      field: name,
      isCoordinate: false,
      values,
    };
  }
}

/** Made one at a time, so that a caller can pause between them and need not keep them all. */
export function* covariatesOf(dataset: Dataset): Generator<Covariate> {
  const { axes, coordinates } = dataset;
  for (const [axis, { name }] of axes.entries()) {
    const values = new Float64Array(pointCount(dataset)).map(
      (_, point) => coordinates[point * axes.length + axis],
    );
    yield { name, field: name, isCoordinate: true, values };
  }
  const fields = fieldsOf(dataset);
  const naming = nameFields(fields);
  const categories: Field[] = [];
  for (const field of fields) {
    if (field.holds !== 'other' || naming.includes(field)) continue;
    const values = numbersIn(dataset, field);
    if (values) {
      const countsRows = values.every((value, point) => value === values[0] + point);
      if (!countsRows) yield { name: field.name, field: field.name, isCoordinate: false, values };
    } else if (new Set(sampledCells(dataset, field)).size <= MOST_KINDS) categories.push(field);
  }
  for (const field of categories) yield* indicators(dataset, field);
}
