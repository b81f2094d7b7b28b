import { pointCount } from '../../../wasm/io/points/dataset';
import type { Scale } from '../../../wasm/io/settings/read-options';
import { NO_LENGTHS } from '../../../wasm/io/settings/settings';
import { fitProjection } from '../canvas/layout';
import { addLabel, addPoint, deletePoint, movePoint, recolorPoint, rescaled } from './edits';
import { commit } from './history';
import { state, update } from './store';

export function add(position: number[]): void {
  const { dataset, brush } = state;
  if (dataset)
    commit({
      dataset: addPoint(dataset, position, brush),
      selected: state.adding ? -1 : pointCount(dataset),
    });
}

/** All the moves of one drag, or of one held key, are one step to undo. */
export function move(point: number, position: number[], continues: boolean): void {
  if (!state.dataset) return;
  const change = { dataset: movePoint(state.dataset, point, position) };
  if (continues) update(change);
  else commit(change);
}

export function deleteSelected(): void {
  const { dataset, selected } = state;
  if (dataset && selected >= 0)
    commit({ dataset: deletePoint(dataset, selected), selected: -1, hovered: -1 });
}

/** A colour one past the last makes a new one. */
export function recolorSelected(color: number): void {
  const { dataset, selected } = state;
  if (!dataset?.colors || selected < 0) return;
  const labelled = color < dataset.labels.length ? dataset : addLabel(dataset);
  commit({ dataset: recolorPoint(labelled, selected, color) });
}

/** A colour one past the last makes a new one. */
export function chooseBrush(brush: number): void {
  const { dataset } = state;
  if (dataset && brush >= dataset.labels.length) commit({ dataset: addLabel(dataset), brush });
  else update({ brush });
}

export function chooseScale(scale: Scale | undefined): void {
  if (!state.dataset) return;
  const dataset = rescaled(state.dataset, scale);
  const projection = fitProjection(dataset, state.projection?.axes);
  commit({ dataset, projection, settings: { ...state.settings, ...NO_LENGTHS }, answer: null });
}
