import { normName } from '../../../wasm/io/solve/describe';
import { questionOf, settingsInEffect } from '../../../wasm/io/solve/question';
import { metricOf } from '../../../wasm/io/solve/solver-call';
import { formatNumber } from '../../../wasm/io/wording';
import { changeSettings, state, watch } from '../state/store';
import { byId, setOptions } from './dom';

const EPSILONS = [0, 0.001, 0.01, 0.05, 0.1, 0.25, 0.5, 1];
const NORMS = [1, 1.5, 2, 3, Infinity];

/** The usual values, and also one that came from an address or a file. */
function offered(
  usual: number[],
  chosen: number,
  name: (value: number) => string,
): [number, string][] {
  return [...new Set([...usual, chosen])]
    .sort((a, b) => a - b)
    .map((value) => [value, name(value)]);
}

function epsilonName(epsilon: number): string {
  return epsilon === 0 ? '0, exact' : `${epsilon}, within ${formatNumber(100 * epsilon)}%`;
}

export function connectSolverControls(): void {
  const [epsilon, norm, method] = ['epsilon', 'norm', 'method'].map((id) =>
    byId<HTMLSelectElement>(id),
  );
  epsilon.addEventListener('change', () =>
    changeSettings({ epsilon: epsilon.value === '' ? null : Number(epsilon.value) }),
  );
  norm.addEventListener('change', () => changeSettings({ p: Number(norm.value) }));
  method.addEventListener('change', () => {
    // The paper's scheme has no exact form.
    if (method.value === 'auto') changeSettings({ method: 'auto' });
    else changeSettings({ method: 'shifting', epsilon: state.settings.epsilon || null });
  });
  watch(['settings', 'dataset'], () => {
    const { dataset } = state;
    const settings = dataset ? settingsInEffect(dataset, state.settings) : state.settings;
    const onSphere = dataset?.space.kind === 'sphere';
    const epsilons = offered(EPSILONS, settings.epsilon ?? 0, epsilonName);
    setOptions(epsilon, [['', 'Default, 1% or better'], ...epsilons], settings.epsilon ?? '');
    epsilon.options[1].disabled = settings.method === 'shifting';
    const onGlobe =
      dataset && metricOf(dataset, settings) === 'haversine' ? 'Great circle' : 'Chord';
    const norms = offered(NORMS, settings.p, (p) =>
      onSphere && p === 2 ? `${onGlobe} on the globe` : normName(p),
    );
    setOptions(norm, norms, settings.p);
    norm.disabled = onSphere;
    norm.title = onSphere
      ? 'For another norm, make latitude and longitude plain coordinates under Columns.'
      : '';
    method.value = settings.method;
    // The paper's scheme knows neither degree bounds nor masses.
    byId('method-field').hidden =
      dataset !== null &&
      settings.method === 'auto' &&
      questionOf(dataset, state.settings) !== 'cover';
  });
}
