import { chooseBrush } from '../state/editing';
import { redo, undo } from '../state/history';
import { state, update, watch } from '../state/store';
import { setColorOptions } from './color-options';
import { byId, onClick } from './dom';
import type { Stage } from './stage';

function hint(stage: Stage): string {
  const touch = matchMedia('(pointer: coarse)').matches;
  const [press, zoom] = touch ? ['Tap', 'Pinch'] : ['Click', 'Scroll'];
  if (state.adding) return `${press} to add a point.`;
  if (state.projection?.kind === 'solid')
    return `Drag to turn. ${zoom} to zoom. ${press} a point to edit it.`;
  if (stage.isCrowded()) return `${zoom} to zoom in. ${press} a point to edit or drag it.`;
  return `Drag a point and watch the links follow. ${touch ? '' : 'Click one to edit it. Scroll to zoom.'}`;
}

export function connectToolbar(stage: Stage): void {
  const brush = byId<HTMLSelectElement>('brush');
  brush.addEventListener('change', () => chooseBrush(Number(brush.value)));
  onClick('add', () => update({ adding: !state.adding, selected: -1 }));
  onClick('undo', undo);
  onClick('redo', redo);
  onClick('fit', () => stage.fit());

  const showHint = (): void => {
    byId('hint').textContent = hint(stage);
  };
  stage.zoom.on('end.hint', showHint);
  watch(['adding', 'brush', 'dataset', 'projection'], () => {
    const { adding, dataset } = state;
    byId('add').ariaPressed = String(adding);
    showHint();
    const kind = state.projection?.kind;
    byId('viewport').dataset.ruled = String(kind === 'flat' || kind === 'lanes');
    brush.hidden = !adding || !dataset?.colors;
    if (dataset && !brush.hidden) setColorOptions(brush, dataset, state.brush);
  });
  watch(['past', 'future'], () => {
    byId<HTMLButtonElement>('undo').disabled = state.past.length === 0;
    byId<HTMLButtonElement>('redo').disabled = state.future.length === 0;
  });
}
