import type { Dataset } from '../../../wasm/io/points/dataset';
import { fieldsOf } from '../../../wasm/io/points/fields';
import { QUESTIONS, type Question } from '../../../wasm/io/solve/question';
import { formatNumber, listed } from '../../../wasm/io/wording';
import {
  EXAMPLES,
  type Example,
  exampleOf,
  FEATURED_EXAMPLES,
  isExampleId,
  MILLION_EXAMPLE,
  SIZES,
} from '../gallery/catalog';
import { openExample } from '../state/opening';
import { state, watch } from '../state/store';
import { byId, element, onClick } from './dom';

function groups(): HTMLElement[] {
  const examples = Object.entries<Example>(EXAMPLES);
  return Object.keys(FEATURED_EXAMPLES).map((asked) => {
    const own = examples.filter(([, { question = 'cover' }]) => question === asked);
    const options = own.map(([id, { title }]) => new Option(title, id));
    return element('optgroup', { label: QUESTIONS[asked as Question].title }, ...options);
  });
}

/** The guess about a user's file, in words. */
function columnsInWords(dataset: Dataset): string {
  const fields = fieldsOf(dataset);
  const unused = fields.filter(({ holds }) => holds === 'other').map(({ name }) => name);
  const column = fields.find(({ holds }) => holds === 'color')?.name;
  const color =
    dataset.sources.length > 1
      ? 'one for each file'
      : (column ?? 'none, so any two points may link');
  return `Coordinates: ${listed(dataset.axes.map(({ name }) => name))}. Colour: ${color}.${unused.length > 0 ? ` Other columns: ${listed(unused)}.` : ''}`;
}

export function connectGalleryPicker(): void {
  const picker = byId<HTMLSelectElement>('example');
  const size = byId<HTMLInputElement>('size');
  const ownPoints = element('option', { value: '', disabled: true });
  picker.append(ownPoints, ...groups());
  size.max = String(SIZES.length - 1);

  const showSize = (count: number): void => {
    byId('size-text').textContent = formatNumber(count);
    size.ariaValueText = `${formatNumber(count)} points`;
  };
  const open = (count?: number): void => {
    // Another size of the same example keeps its question and rules.
    const settingsFor = count === undefined ? undefined : () => state.settings;
    if (isExampleId(picker.value)) void openExample({ id: picker.value, size: count }, settingsFor);
  };
  picker.addEventListener('change', () => open());
  size.addEventListener('input', () => showSize(SIZES[size.valueAsNumber]));
  size.addEventListener('change', () => open(SIZES[size.valueAsNumber]));
  onClick('million', () => void openExample(MILLION_EXAMPLE));

  watch(['dataset', 'opening'], () => {
    const { dataset, opening } = state;
    // The user's choice stays in the controls while it is on its way.
    if (opening || !dataset) return;
    const { example } = dataset;
    ownPoints.hidden = example !== undefined;
    ownPoints.text = example ? 'Your points' : dataset.name;
    picker.value = example?.id ?? '';
    const about = exampleOf(example?.id)?.about ?? columnsInWords(dataset);
    byId('about').textContent = `${about} ${dataset.sources[0].table.credit ?? ''}`.trim();
    byId('notes').replaceChildren(...dataset.notes.map((note) => element('li', {}, note)));
    const count = example?.size;
    byId('size-field').hidden = count === undefined;
    if (count === undefined) return;
    size.valueAsNumber = SIZES.findIndex((step) => step >= count);
    showSize(count);
  });
}
