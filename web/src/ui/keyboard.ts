import { pointCount } from '../../../wasm/io/points/dataset';
import { add, deleteSelected, move, recolorSelected } from '../state/editing';
import { redo, undo } from '../state/history';
import { state, update } from '../state/store';
import type { Spot, Stage } from './stage';

const PAN_PIXELS = 60;
const MOVE_PIXELS = 8;
const TURN_RADIANS = 0.12;
const ZOOM_FACTOR = 1.5;
const ARROWS: Record<string, Spot> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function followArrow(stage: Stage, [dx, dy]: Spot, { shiftKey, repeat }: KeyboardEvent): void {
  const { selected, projection } = state;
  if (shiftKey && projection?.kind === 'solid') stage.turnBy(TURN_RADIANS * dx, TURN_RADIANS * dy);
  else if (selected < 0) stage.panBy(-PAN_PIXELS * dx, -PAN_PIXELS * dy);
  else {
    const [x, y] = stage.spotOf(selected);
    const position = stage.coordinatesAt([x + MOVE_PIXELS * dx, y + MOVE_PIXELS * dy], selected);
    if (position) move(selected, position, repeat);
  }
}

function selectNeighbor(stage: Stage, step: 1 | -1): void {
  const count = state.dataset ? pointCount(state.dataset) : 0;
  if (count === 0) return;
  const selected =
    state.selected < 0 && step < 0 ? count - 1 : (state.selected + step + count) % count;
  update({ selected });
  stage.reveal(selected, selected);
}

function addInMiddle(stage: Stage): void {
  const position = stage.coordinatesAt(stage.middle, stage.pointAt(stage.middle, Infinity));
  if (position) add(position);
}

function nextColor(): void {
  const { dataset, selected } = state;
  if (dataset?.colors && selected >= 0)
    recolorSelected((dataset.colors[selected] + 1) % dataset.labels.length);
}

export function connectKeyboard(stage: Stage): void {
  const commands: Record<string, () => void> = {
    '+': () => stage.zoomBy(ZOOM_FACTOR),
    '=': () => stage.zoomBy(ZOOM_FACTOR),
    '-': () => stage.zoomBy(1 / ZOOM_FACTOR),
    '0': () => stage.fit(),
    enter: () => update({ selected: stage.pointAt(stage.middle, Infinity) }),
    n: () => selectNeighbor(stage, 1),
    p: () => selectNeighbor(stage, -1),
    a: () => addInMiddle(stage),
    c: nextColor,
    delete: deleteSelected,
    backspace: deleteSelected,
  };
  stage.canvas.addEventListener('keydown', (event) => {
    const [arrow, command] = [ARROWS[event.key], commands[event.key.toLowerCase()]];
    if (event.ctrlKey || event.metaKey || event.altKey || state.dragging || !(arrow || command))
      return;
    event.preventDefault();
    if (arrow) followArrow(stage, arrow, event);
    else command();
  });

  document.addEventListener('keydown', (event) => {
    // Text fields and the dialogue have their own undo and Escape.
    if (event.target instanceof Element && event.target.closest('dialog[open], input[type=number]'))
      return;
    if (event.key === 'Escape')
      update({ selected: -1, hovered: -1, adding: false, notice: null, chosen: null });
    const key = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : '';
    if (key !== 'z' && key !== 'y') return;
    event.preventDefault();
    if (key === 'y' || event.shiftKey) redo();
    else undo();
  });
}
