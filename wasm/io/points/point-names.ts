import type { Dataset } from './dataset';
import { fieldsOf, nameFields, originOf } from './fields';
import { pointNumbers } from './point-numbers';

export function labelText({ labels }: Dataset, color: number): string {
  return labels[color] || '(empty)';
}

/** Gives each point's name in the user's table, or '' for none. Null if no column names points. */
export function namesOf(dataset: Dataset): ((point: number) => string) | null {
  const naming = nameFields(fieldsOf(dataset));
  if (naming.length === 0) return null;
  // Two files may name their points in different columns.
  return (point) => naming.map(({ text }) => text(point)).find(Boolean) ?? '';
}

/** Gives what to call each point on the page. */
export function titlesOf(dataset: Dataset): (point: number) => string {
  const naming = nameFields(fieldsOf(dataset));
  return (point) => {
    const field = naming.find(({ text }) => text(point) !== '');
    const name = field?.text(point);
    if (name) return /^\d+$/.test(name) ? `${field?.name} ${name}` : name;
    const number = `Point ${pointNumbers(dataset)[point]}`;
    return dataset.colors ? `${number}, ${labelText(dataset, dataset.colors[point])}` : number;
  };
}

/** Where a point stands in the user's file; '' for an example's. */
export function originText(dataset: Dataset, point: number): string {
  const origin = originOf(dataset, point);
  if (!origin) return 'Added on this page';
  const { name, placeWord, places } = dataset.sources[origin.source].table;
  return dataset.example ? '' : `${name}, ${placeWord} ${places[origin.row]}`;
}
