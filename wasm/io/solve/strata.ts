// Strata by one column, or by several that must all agree.

import Papa from 'papaparse';
import { type Dataset, pointCount } from '../points/dataset';
import { fieldsOf } from '../points/fields';
import { type Labelling, labelCells } from '../table/labels';
import { fieldNamed } from './setting-error';

/** Names between commas. One that has a comma stands in double quotes. */
export function namesInList(list: string): string[] {
  return Papa.parse<string[]>(list, { delimiter: ',' }).data[0] ?? [''];
}

/** The columns that the `strata` setting names: the one of just that name, or else those of its list. */
export function strataColumns(dataset: Dataset, strata: string | null): string[] {
  if (strata === null) return [];
  return fieldsOf(dataset).some(({ name }) => name === strata) ? [strata] : namesInList(strata);
}

/** A stratum for each combination that occurs. */
function combined(parts: Labelling[]): Labelling {
  const cells = parts.map(({ labels }) => labels.map((label) => Papa.unparse([[label]])));
  const cellAt = (point: number): string =>
    parts.map(({ indices }, at) => cells[at][indices[point]]).join();
  const merged = parts.find((part) => part.merged)?.merged;
  return { ...labelCells(parts[0].indices.length, cellAt, true), merged };
}

/** By `rows`, which only a move or a new colour leaves as it is. */
const cache = new WeakMap<Int32Array, { setting: string; strata: Labelling }>();

export function strataOf(dataset: Dataset, setting: string): Labelling {
  const cached = cache.get(dataset.rows);
  if (cached?.setting === setting) return cached.strata;
  const fields = strataColumns(dataset, setting).map((name) => fieldNamed(dataset, name));
  const parts = fields.map(({ text }) =>
    labelCells(pointCount(dataset), text, dataset.options.exactLabels),
  );
  const strata = parts.length === 1 ? parts[0] : combined(parts);
  if (fields.every(({ holds }) => holds === 'other')) cache.set(dataset.rows, { setting, strata });
  return strata;
}
