import type { Dataset } from '../../../wasm/io/points/dataset';
import { labelText } from '../../../wasm/io/points/point-names';
import { setOptions } from './dom';

/** A longer list is of no use to a person, and slow to build. */
const MOST_OPTIONS = 300;

/** Offers the colours in use and, as the number after the last, a new one. */
export function setColorOptions(select: HTMLSelectElement, dataset: Dataset, chosen: number): void {
  const { length } = dataset.labels;
  const offered = new Set([...Array(Math.min(length, MOST_OPTIONS)).keys(), chosen]);
  const options = Array.from(offered, (color): [number, string] => [
    color,
    labelText(dataset, color),
  ]);
  setOptions(select, [...options, [length, 'New colour']], chosen);
}
