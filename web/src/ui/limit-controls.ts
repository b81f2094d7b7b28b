// The raw limits, of which each question is a preset.

import { twoColors } from '../../../wasm/io/points/dataset';
import { labelText } from '../../../wasm/io/points/point-names';
import { DEFAULT_SETTINGS } from '../../../wasm/io/settings/settings';
import { allowsDegreeBounds, questionOf, withBounds } from '../../../wasm/io/solve/question';
import { boundsOf } from '../../../wasm/io/solve/solver-call';
import { changeSettings, state, watch } from '../state/store';
import { byId } from './dom';
import { connectNumberField } from './setting-fields';

const BOUNDS = { minDegree: 'Least links', maxDegree: 'Most links' };

function labelPair(): [string, string] | null {
  const { dataset } = state;
  const pair = dataset && twoColors(dataset);
  return pair && [dataset.labels[pair[0]], dataset.labels[pair[1]]];
}

function connectBound(key: keyof typeof BOUNDS, side: number): void {
  const input = byId<HTMLInputElement>(`${key}-${side}`);
  const show = connectNumberField(input, DEFAULT_SETTINGS[key], (value) => {
    const labels = labelPair();
    if (labels) changeSettings(withBounds(state.settings, labels, labels[side], { [key]: value }));
  });
  watch(['settings', 'dataset'], () => {
    const { dataset, settings } = state;
    const pair = dataset && twoColors(dataset);
    if (!pair) return;
    const name = labelText(dataset, pair[side]);
    byId(`degrees-${side}`).textContent = name;
    input.ariaLabel = `${BOUNDS[key]} of ${name}`;
    show(boundsOf(settings, dataset.labels[pair[side]])[key]);
  });
}

export function connectLimitControls(): void {
  const penalty = byId<HTMLInputElement>('penalty');
  const partial = byId<HTMLInputElement>('partial');
  const showPenalty = connectNumberField(penalty, Infinity, (value) =>
    // A penalty and a partial answer are two ways to go without links, and the package takes one.
    changeSettings({ penalty: value, partial: state.settings.partial && value === Infinity }),
  );
  partial.addEventListener('change', () =>
    changeSettings({
      partial: partial.checked,
      ...(partial.checked && { penalty: Infinity, method: 'auto' }),
    }),
  );
  for (const side of [0, 1]) {
    connectBound('minDegree', side);
    connectBound('maxDegree', side);
  }
  watch(['settings', 'dataset'], () => {
    const { dataset, settings } = state;
    if (!dataset) return;
    showPenalty(settings.penalty);
    partial.checked = settings.partial;
    const allowed = allowsDegreeBounds(dataset, settings);
    byId('limits').hidden = settings.transport;
    byId('degrees').hidden = !allowed;
    byId('about-degrees').hidden = allowed;
  });
  watch(['settings'], () => {
    const { dataset, settings } = state;
    const custom = dataset && questionOf(dataset, settings) === 'custom';
    if (custom || settings.penalty < Infinity || settings.method !== 'auto')
      byId<HTMLDetailsElement>('solver').open = true;
  });
}
