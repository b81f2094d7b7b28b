import { twoColors } from '../../../wasm/io/points/dataset';
import { isSolution, type Solution } from '../../../wasm/io/solve/answer';
import { costUnit } from '../../../wasm/io/solve/describe';
import { hasDegreeBounds, pairsWithinOneSet } from '../../../wasm/io/solve/question';
import { formatNumber } from '../../../wasm/io/wording';
import { fitProjection, type Vector } from '../canvas/layout';
import { LAYERS } from '../canvas/scene';
import { answerIsImminent, matchingAnswer, state, update, watch } from '../state/store';
import { byId, setOptions } from './dom';

function proofInWords({ dataset, settings, cover }: Solution): string {
  const bound = `${formatNumber(cover.lowerBound)} ${costUnit(dataset, settings)}`.trim();
  const caveats = [
    hasDegreeBounds(settings) &&
      (pairsWithinOneSet(dataset, settings)
        ? 'Grey moats surround odd clusters, which a link must leave. Negative balls are not drawn.'
        : 'With bounds on links, balls may overlap at a price, and negative ones are not drawn.'),
    settings.metric === 'squared' &&
      'With squared costs, a ball is drawn as far as the root of its radius.',
    (settings.strata !== null || settings.maxDistance < Infinity) &&
      'The balls of points that may not link can overlap.',
    cover.certificate.price !== undefined &&
      'Each missing link is counted at one price, which is then taken off.',
  ].filter(Boolean);
  if (caveats.length > 0)
    return `${caveats.join(' ')} The balls prove that no answer costs less than ${bound}.`;
  const moats =
    cover.certificate.setWidth.length > 0 ? ' and the grey moats around odd clusters' : '';
  const orPay = settings.penalty < Infinity ? ', or the point pays at least as much' : '';
  const flattened = dataset.axes.length > 2 ? ' Seen from one side, they may seem to overlap.' : '';
  return `Balls of different colours never overlap, and each point's link has to cross its ball${orPay}. So no cover costs less than their radii${moats} add up to: ${bound}.${flattened}`;
}

function connectLayers(): void {
  const box = (layer: string): HTMLInputElement => byId(`layer-${layer}`);
  for (const layer of LAYERS) {
    box(layer).addEventListener('change', () =>
      update({ layers: LAYERS.filter((other) => box(other).checked) }),
    );
  }
  watch(['layers'], () => {
    if (state.layers.includes('balls')) byId<HTMLDetailsElement>('show').open = true;
  });
  watch(['layers', 'answer', 'settings', 'status'], () => {
    for (const layer of LAYERS) box(layer).checked = state.layers.includes(layer);
    byId('balls-field').hidden = state.settings.transport;
    const answer = matchingAnswer();
    if (!answer?.cover && answerIsImminent()) return;
    byId('about-balls').textContent =
      isSolution(answer) && state.layers.includes('balls') ? proofInWords(answer) : '';
    // A saved result does not keep its partition.
    byId('partition-layers').hidden =
      state.settings.method !== 'shifting' || answer?.reopened === true;
    for (const part of ['bands', 'windows', 'cells'] as const) {
      const count = answer?.cover?.stats.shifting?.[part];
      const figure = byId<HTMLDataElement>(`count-${part}`);
      figure.value = String(count ?? '');
      figure.textContent = count === undefined ? '' : formatNumber(count);
    }
  });
}

function connectMorph(): void {
  const slider = byId<HTMLInputElement>('morph');
  slider.addEventListener('input', () => update({ morph: slider.valueAsNumber }));
  watch(['dataset', 'morph'], () => {
    const { dataset, morph } = state;
    const pair = dataset && twoColors(dataset);
    byId('morph-field').hidden = !pair;
    slider.valueAsNumber = morph;
    if (pair)
      slider.title = `Moves ${dataset.labels[pair[0]]} along the links to ${dataset.labels[pair[1]]}`;
  });
}

function connectAxes(): void {
  const selects = [0, 1, 2].map((side) => byId<HTMLSelectElement>(`axis-${side}`));
  selects.forEach((select, side) => {
    select.addEventListener('change', () => {
      const { dataset, projection } = state;
      if (!dataset || !projection) return;
      const axes: Vector = [...projection.axes];
      const chosen = Number(select.value);
      // An axis shown elsewhere trades places, with an unused one if this side had none.
      const spare =
        axes[side] >= 0 ? axes[side] : dataset.axes.findIndex((_, axis) => !axes.includes(axis));
      if (chosen >= 0 && axes.includes(chosen)) axes[axes.indexOf(chosen)] = spare;
      axes[side] = chosen;
      update({ projection: fitProjection(dataset, axes) });
    });
  });
  watch(['projection'], () => {
    const { dataset, projection } = state;
    byId('axes').hidden = !dataset || dataset.axes.length < 3;
    if (!dataset || !projection) return;
    const options = dataset.axes.map(({ name }, axis): [number, string] => [axis, name]);
    selects.forEach((select, side) => {
      setOptions(select, side === 2 ? [[-1, 'none'], ...options] : options, projection.axes[side]);
    });
  });
}

export function connectViewControls(): void {
  connectLayers();
  connectMorph();
  connectAxes();
}
