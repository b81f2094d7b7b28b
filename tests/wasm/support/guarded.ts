// The solvers in the worker, where an endless loop fails one test instead of hanging them all.
import * as worker from 'linkcover/worker';

const HANG_MILLISECONDS = 120_000;

const guard = (options) => ({ ...options, signal: AbortSignal.timeout(HANG_MILLISECONDS) });

export const solve = (input, options) => worker.solve(input, guard(options));
export const transport = (a, b, options) => worker.transport(a, b, guard(options));
