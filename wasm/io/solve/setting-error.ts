import type { Dataset } from '../points/dataset';
import { type Field, fieldsOf } from '../points/fields';
import { quoted } from '../wording';

/** A setting that does not fit the dataset. The message is meant for the user. */
export class SettingError extends Error {}

export function fieldNamed(dataset: Dataset, name: string): Field {
  const field = fieldsOf(dataset).find((candidate) => candidate.name === name);
  if (!field) throw new SettingError(`There is no column ${quoted(name)}.`);
  return field;
}
