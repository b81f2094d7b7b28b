import * as worker from 'linkcover/worker';

const HANG_MILLISECONDS = 120_000;

/** `solve` in the worker, where an endless loop fails one test instead of hanging them all. */
export function solve(input, options = {}) {
  return worker.solve(input, { ...options, signal: AbortSignal.timeout(HANG_MILLISECONDS) });
}
