import type { Failure, Job } from '../engine/job.js';
import type { Progress } from '../types.js';

export interface Request {
  module: WebAssembly.Module;
  job: Job;
  wantsProgress: boolean;
}

/** Any number of reports, then one outcome. `spent` asks for the thread to be ended. */
export type Reply =
  | { progress: Progress }
  | { result: unknown; spent: boolean }
  | { failure: Failure; spent: boolean };

/** The buffers of a message's typed arrays. They are all the library's own, so they can move. */
export function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  if (typeof value !== 'object' || value === null) return [];
  return [...new Set(Object.values(value).flatMap(buffersIn))];
}

/** Node's threads, fetched without an import that a browser's bundler would try to resolve. */
export function nodeThreads(): typeof import('node:worker_threads') | undefined {
  return globalThis.process?.getBuiltinModule?.('node:worker_threads');
}
