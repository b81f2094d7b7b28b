// The question, and the few controls that belong to it alone.

import { type Dataset, twoColors } from '../../../wasm/io/points/dataset';
import { labelText } from '../../../wasm/io/points/point-names';
import {
  asking,
  assignedTo,
  depotColor,
  QUESTIONS,
  type Question,
  questionOf,
} from '../../../wasm/io/solve/question';
import { boundsOf } from '../../../wasm/io/solve/solver-call';
import { exampleOf, FEATURED_EXAMPLES } from '../gallery/catalog';
import { openExample } from '../state/opening';
import { changeSettings, state, watch } from '../state/store';
import { numericFields } from './column-kinds';
import { byId, onClick, setOptions } from './dom';
import { connectColumnSelect, connectNumberField } from './setting-fields';

const MASS_KEYS = ['massFrom', 'massTo'] as const;

function connectCapacities(): (dataset: Dataset) => void {
  const depots = byId<HTMLSelectElement>('depots');
  depots.addEventListener('change', () => {
    if (state.dataset)
      changeSettings(assignedTo(state.dataset, state.settings, Number(depots.value)));
  });
  const showColumns = connectColumnSelect('capacity-column', 'capacity', 'The same for all');
  const showCapacity = connectNumberField(byId('capacity'), Infinity, (maxDegree) => {
    const label = state.dataset?.labels[Number(depots.value)] ?? '';
    changeSettings({
      minDegree: 1,
      maxDegree: 1,
      colorDegrees: [{ label, minDegree: 0, maxDegree }],
    });
  });

  return (dataset) => {
    const { settings } = state;
    const color = questionOf(dataset, settings) === 'assign' ? depotColor(dataset, settings) : null;
    byId('capacities').hidden = color === null;
    if (color === null) return;
    const options = (twoColors(dataset) ?? []).map((own): [number, string] => [
      own,
      labelText(dataset, own),
    ]);
    setOptions(depots, options, color);
    const columns = numericFields(dataset, color);
    showColumns(columns);
    byId('capacity-column-field').hidden = columns.length === 0 && settings.capacity === null;
    byId('capacity-label').textContent = settings.capacity === null ? 'Capacity' : 'If empty';
    showCapacity(boundsOf(settings, dataset.labels[color]).maxDegree);
  };
}

function connectMasses(): (dataset: Dataset) => void {
  const selects = MASS_KEYS.map((key) => connectColumnSelect(key, key, 'Equal masses'));
  return (dataset) => {
    const pair = state.settings.transport ? twoColors(dataset) : null;
    byId('masses').hidden = !pair;
    pair?.forEach((color, side) => {
      byId(`${MASS_KEYS[side]}-label`).textContent = `Mass of ${labelText(dataset, color)}`;
      selects[side](numericFields(dataset, color));
    });
  };
}

export function connectQuestionControls(): void {
  const select = byId<HTMLSelectElement>('question');
  const ask = (question: Question): void => {
    if (state.dataset) changeSettings(asking(question, state.dataset, state.settings));
  };
  select.addEventListener('change', () => ask(select.value as Question));
  onClick('ask-cover', () => {
    ask('cover');
    select.focus();
  });
  onClick('question-example', () => {
    void openExample({ id: FEATURED_EXAMPLES[select.value as keyof typeof FEATURED_EXAMPLES] });
    select.focus();
  });
  const parts = [connectCapacities(), connectMasses()];

  watch(['dataset', 'settings'], () => {
    const { dataset, settings } = state;
    const question = dataset ? questionOf(dataset, settings) : 'cover';
    const offered = Object.entries(QUESTIONS).filter(([id]) => id !== 'custom' || id === question);
    setOptions(
      select,
      offered.map(([id, { title }]) => [id, title]),
      question,
    );
    select.disabled = !dataset;
    byId('about-question').textContent = QUESTIONS[question].about;
    if (!dataset) return;
    const example = exampleOf(dataset.example?.id);
    byId('question-example-line').hidden =
      !example || question === 'custom' || question === 'cover' || question === example.question;
    for (const show of parts) show(dataset);
  });
}
