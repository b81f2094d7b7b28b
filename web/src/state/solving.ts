// Keeps the answer in step with the points and the settings. One solve runs at a time.
import { solve, transport } from 'linkcover/worker';
import { type Dataset, pointCount } from '../../../wasm/io/points/dataset';
import type { Settings } from '../../../wasm/io/settings/settings';
import { findAnswer } from '../../../wasm/io/solve/ask';
import { obstacleTo, settingsInEffect } from '../../../wasm/io/solve/question';
import { type Failure, failureOf } from './explanations';
import { state, update, watch } from './store';

/** A solve that takes longer gets a progress bar, and is aborted once it is out of date. */
const QUICK_MILLISECONDS = 150;
/** Up to this size, a drag shows every answer as it comes instead of aborting it. */
const LIVE_POINTS = 50_000;
/** With no epsilon, the solver may go on improving for longer than a drag can wait. */
const DRAG_EPSILON = 0.01;

interface Run {
  dataset: Dataset;
  settings: Settings;
  controller: AbortController;
  slow: boolean;
  /** It uses `DRAG_EPSILON`, and so counts only until the drag ends. */
  hurried: boolean;
}

let running: Run | null = null;
/** The last to start, unless it was stopped. */
let latest: Run | null = null;

function isWanted({ dataset, settings, hurried }: Run): boolean {
  return dataset === state.dataset && settings === state.settings && (state.dragging || !hurried);
}

function abortIfOutdated(): void {
  if (!running?.slow || isWanted(running)) return;
  if (!state.dragging || pointCount(running.dataset) > LIVE_POINTS) running.controller.abort();
}

function fail(failure: Failure): void {
  update({ answer: null, status: { phase: 'failed', ...failure } });
}

async function perform(run: Run): Promise<void> {
  const { dataset, controller } = run;
  const settings = settingsInEffect(dataset, run.settings);
  if (run.hurried) settings.epsilon = DRAG_EPSILON;
  let fraction = 0;
  const report = (): void => {
    if (running === run && run.slow) update({ status: { phase: 'solving', fraction } });
  };
  const timer = setTimeout(() => {
    run.slow = true;
    report();
    abortIfOutdated();
  }, QUICK_MILLISECONDS);

  try {
    const answer = await findAnswer({ solve, transport }, dataset, settings, {
      ...(settings.method === 'shifting' && { partition: true }),
      signal: controller.signal,
      onProgress(progress) {
        fraction = progress.fraction;
        report();
      },
    });
    if (running !== run) return;
    if (isWanted(run)) update({ answer, status: { phase: 'solved' } });
    else if (state.dragging) update({ answer });
  } catch (error) {
    if (running === run && isWanted(run) && !controller.signal.aborted) {
      fail(failureOf(dataset, settings, error));
    }
  } finally {
    clearTimeout(timer);
    if (running === run) {
      running = null;
      if (state.status.phase === 'solving') solveNow();
    }
  }
}

function stop(): void {
  running?.controller.abort();
  running = latest = null;
}

export function solveNow(): void {
  const { dataset, settings } = state;
  if (!dataset) return;
  const reason = obstacleTo(dataset, settings);
  if (reason) {
    stop();
    fail({ reason, remedy: 'cover' });
    return;
  }
  if (running) {
    abortIfOutdated();
    return;
  }
  const hurried = state.dragging && settings.epsilon === null;
  const run = { dataset, settings, controller: new AbortController(), slow: false, hurried };
  running = latest = run;
  // A progress bar that is already there stays, at its start.
  const shown = state.status.phase === 'solving' && state.status.fraction !== null;
  update({ status: { phase: 'solving', fraction: shown ? 0 : null } });
  void perform(run);
}

export function cancelSolving(): void {
  if (!running) return;
  stop();
  update({ answer: null, status: { phase: 'cancelled' } });
}

/** Must be the first to watch the state, so that no one sees new points as already solved. */
export function startSolving(): void {
  // Starts the solver's worker while the first points load. A real solve will report any failure.
  solve({ points: [0, 0, 0, 1, 0, 0, 3, 1, 0, 4, 0, 1], dim: 3, colors: [0, 1, 0, 1] }).catch(
    () => {},
  );

  watch(['dataset', 'settings'], () => {
    const { answer, dataset, settings } = state;
    if (answer?.reopened && answer.dataset === dataset && answer.settings === settings) {
      stop();
      update({ status: { phase: 'solved' } });
    } else solveNow();
  });
  watch(['dragging'], () => {
    if (latest && !isWanted(latest)) solveNow();
  });
}
