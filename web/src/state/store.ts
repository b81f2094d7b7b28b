import type { Dataset } from '../../../wasm/io/points/dataset';
import { DEFAULT_SETTINGS, type Settings } from '../../../wasm/io/settings/settings';
import type { Answer } from '../../../wasm/io/solve/answer';
import type { Source } from '../../../wasm/io/table/table';
import type { Projection } from '../canvas/layout';
import type { Layer } from '../canvas/scene';
import type { Failure } from './explanations';

/** What undo brings back. */
export interface Snapshot {
  dataset: Dataset;
  projection: Projection;
  settings: Settings;
  files: File[];
}

export interface Notice {
  title: string;
  text: string;
  actions?: { label: string; run(): void }[];
}

/** Tables whose columns the user is choosing. */
export interface ColumnChoice {
  sources: Source[];
  options: Dataset['options'];
  files: File[];
}

export type SolverStatus =
  | { phase: 'idle' | 'solved' | 'cancelled' }
  /** `fraction` stays null until the solve has taken long enough to deserve a progress bar. */
  | { phase: 'solving'; fraction: number | null }
  | ({ phase: 'failed' } & Failure);

export interface State {
  dataset: Dataset | null;
  /** The files that it was read from; none for an example, pasted text or a saved result. */
  files: File[];
  projection: Projection | null;
  settings: Settings;
  /** The latest one; while `status` is not 'solved', it answers an earlier question. */
  answer: Answer | null;
  /** Links picked in the report. They count only while their answer is on show. */
  chosen: { answer: Answer; links: Uint32Array } | null;
  status: SolverStatus;
  /** What is being opened or exported, in words. */
  opening: string | null;
  exporting: string | null;
  layers: Layer[];
  morph: number;
  dark: boolean;
  /** Point numbers, or -1. */
  selected: number;
  hovered: number;
  dragging: boolean;
  adding: boolean;
  /** The colour of new points. */
  brush: number;
  past: Snapshot[];
  future: Snapshot[];
  notice: Notice | null;
  columnChoice: ColumnChoice | null;
}

const current: State = {
  dataset: null,
  files: [],
  projection: null,
  settings: DEFAULT_SETTINGS,
  answer: null,
  chosen: null,
  status: { phase: 'idle' },
  opening: null,
  exporting: null,
  layers: [],
  morph: 0,
  dark: false,
  selected: -1,
  hovered: -1,
  dragging: false,
  adding: false,
  brush: 0,
  past: [],
  future: [],
  notice: null,
  columnChoice: null,
};

export const state: Readonly<State> = current;

const watchers: (() => void)[] = [];

export function update(change: Partial<State>): void {
  Object.assign(current, change);
  for (const watcher of watchers) watcher();
}

/** Calls `react` now, and again whenever one of these parts of the state has changed. */
export function watch(keys: (keyof State)[], react: () => void): void {
  let seen = keys.map((key) => state[key]);
  watchers.push(() => {
    if (keys.every((key, at) => state[key] === seen[at])) return;
    seen = keys.map((key) => state[key]);
    react();
  });
  react();
}

/** The answer, if its point numbers and colours are those of the points on show. */
export function matchingAnswer(): Answer | null {
  const { answer, dataset } = state;
  const matches =
    answer?.dataset.rows === dataset?.rows && answer?.dataset.colors === dataset?.colors;
  return matches ? answer : null;
}

export function changeSettings(change: Partial<Settings>): void {
  const { dataset } = state;
  const settings = { ...state.settings, ...change };
  // An old result's chords serve to verify it. A new question gets great circles.
  const hasChords = dataset?.space.kind === 'sphere' && dataset.space.chords;
  update(
    hasChords ? { settings, dataset: { ...dataset, space: { kind: 'sphere' } } } : { settings },
  );
}

/** True in the first moments of a solve, when the page keeps what it shows so as not to flicker. */
export function answerIsImminent(): boolean {
  return state.status.phase === 'solving' && state.status.fraction === null;
}
