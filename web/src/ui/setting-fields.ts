// The two kinds of control that many settings share. Each returns the function that shows a value.
import type { ColumnKey } from '../../../wasm/io/settings/settings';
import { releaseAxis } from '../state/opening';
import { changeSettings, state } from '../state/store';
import { byId, setOptions } from './dom';

/** An empty field stands for `unset`. */
export function connectNumberField(
  input: HTMLInputElement,
  unset: number,
  change: (value: number) => void,
): (value: number) => void {
  let shown: number | undefined;
  input.addEventListener('change', () => {
    if (input.reportValidity()) change(input.value === '' ? unset : input.valueAsNumber);
  });
  return (value) => {
    // What the user is typing stays, and so does a typed default, so that the arrows can step past it.
    if (value !== shown && input.valueAsNumber !== value)
      input.value = value === unset ? '' : String(value);
    shown = value;
  };
}

/** Chooses one of the table's columns, or none. */
export function connectColumnSelect(
  id: string,
  key: ColumnKey,
  none: string,
): (names: string[]) => void {
  const select = byId<HTMLSelectElement>(id);
  // Strata may be a coordinate too, but a mass or a capacity must not count as distance.
  const axisOf = (name: string | null): number =>
    key === 'strata' ? -1 : (state.dataset?.axes.findIndex((axis) => axis.name === name) ?? -1);
  select.addEventListener('change', () => {
    const name = select.selectedIndex === 0 ? null : select.value;
    if (state.dataset && axisOf(name) >= 0)
      void releaseAxis(state.dataset, axisOf(name), { [key]: name });
    else changeSettings({ [key]: name });
  });
  return (names) => {
    const chosen = state.settings[key];
    const offered = new Set(chosen === null ? names : [...names, chosen]);
    setOptions(
      select,
      [
        ['', none],
        ...Array.from(offered, (name): [string, string] => [
          name,
          axisOf(name) < 0 ? name : `${name} (now a coordinate)`,
        ]),
      ],
      chosen ?? '',
    );
  };
}
