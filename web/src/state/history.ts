import { type Snapshot, type State, state, update } from './store';

const MOST_STEPS = 200;
/** Each step holds a copy of the points, so large data gets fewer steps. */
const MOST_BYTES = 400e6;

function snapshot(): Snapshot[] {
  const { dataset, projection, settings, files } = state;
  return dataset && projection ? [{ dataset, projection, settings, files }] : [];
}

/** Applies a change that undo can take back. */
export function commit(change: Partial<State>): void {
  const past = [...state.past, ...snapshot()].slice(-MOST_STEPS);
  let bytes = past.reduce((sum, { dataset }) => sum + dataset.points.byteLength, 0);
  while (past.length > 1 && bytes > MOST_BYTES)
    bytes -= past.shift()?.dataset.points.byteLength ?? 0;
  update({ ...change, past, future: [] });
}

function restore(step: Snapshot | undefined, stacks: Pick<State, 'past' | 'future'>): void {
  if (!step || state.dragging) return;
  const { dataset } = step;
  const selected = dataset.rows === state.dataset?.rows ? state.selected : -1;
  const brush = state.brush < dataset.labels.length ? state.brush : 0;
  // Taking back an edit leaves the view and the settings; other data or another scale restores them.
  const isEdit =
    dataset.sources === state.dataset?.sources && dataset.space.kind === state.dataset.space.kind;
  const restored = isEdit ? { dataset } : { ...step, morph: 0 };
  update({ ...restored, ...stacks, selected, hovered: -1, brush });
}

export function undo(): void {
  restore(state.past.at(-1), {
    past: state.past.slice(0, -1),
    future: [...state.future, ...snapshot()],
  });
}

export function redo(): void {
  restore(state.future.at(-1), {
    past: [...state.past, ...snapshot()],
    future: state.future.slice(0, -1),
  });
}
