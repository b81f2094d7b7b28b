// What a link costs, and which links are allowed.

import type { Dataset } from '../../../wasm/io/points/dataset';
import { fieldsOf } from '../../../wasm/io/points/fields';
import { scaleOf } from '../../../wasm/io/points/space';
import { SCALES } from '../../../wasm/io/settings/read-options';
import type { Settings } from '../../../wasm/io/settings/settings';
import { lengthUnit } from '../../../wasm/io/solve/describe';
import { chooseScale } from '../state/editing';
import { advisesScaling } from '../state/edits';
import { changeSettings, state, watch } from '../state/store';
import { byId, onClick } from './dom';
import { connectColumnSelect, connectNumberField } from './setting-fields';

function helpFor({ space }: Dataset, { transport }: Settings): string {
  const costs =
    'Squares favour many short links over one long one. Scale columns whose units differ.';
  const rules =
    'The longest link is a study’s caliper. With strata, only points that agree in that column link.';
  return [space.kind === 'sphere' ? '' : costs, transport ? '' : rules].join(' ').trim();
}

export function connectRuleControls(): void {
  const [metric, scale] = ['metric', 'scale'].map((id) => byId<HTMLSelectElement>(id));
  metric.addEventListener('change', () =>
    changeSettings({ metric: metric.value as Settings['metric'] }),
  );
  scale.addEventListener('change', () =>
    chooseScale(SCALES.find((known) => known === scale.value)),
  );
  onClick('standardise', () => {
    chooseScale('standardize');
    byId<HTMLDetailsElement>('rules').open = true;
    scale.focus();
  });
  const showLongest = connectNumberField(byId('maxDistance'), Infinity, (maxDistance) =>
    changeSettings({ maxDistance }),
  );
  const showStrata = connectColumnSelect('strata', 'strata', 'None');

  watch(['dataset', 'settings'], () => {
    const { dataset, settings } = state;
    if (!dataset) return;
    const places = dataset.space.kind === 'sphere';
    const fields = fieldsOf(dataset).filter(
      ({ holds }) => holds !== 'color' && (!places || holds === 'other'),
    );
    metric.value = settings.metric;
    scale.value = scaleOf(dataset.space) ?? 'none';
    showLongest(settings.maxDistance);
    showStrata(fields.map(({ name }) => name));
    byId('maxDistance-unit').textContent = lengthUnit(dataset);
    byId('about-rules').textContent = helpFor(dataset, settings);
    for (const id of ['metric', 'scale']) byId(`${id}-field`).hidden = places;
    for (const id of ['maxDistance', 'strata']) byId(`${id}-field`).hidden = settings.transport;
    byId('scale-advice').hidden = !dataset.notes.some(advisesScaling);
    byId('rules').hidden = places && settings.transport;
  });
}
