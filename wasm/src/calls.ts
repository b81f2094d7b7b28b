// The four functions, each as a job and a last step. The entries differ in where the job runs.
import { packCover } from './arguments/cover.js';
import { packInput, packPair } from './arguments/input.js';
import { readOptions } from './arguments/options.js';
import { explainExhaustion } from './engine/failure.js';
import type { Control, Job, NeighborsJob, ResultOf, SolveJob, VerifyJob } from './engine/job.js';
import type { Cover, Links, Neighbors, Verdict } from './types.js';

export interface Call<J extends Job, T> {
  job: J;
  control: Control;
  finish(result: ResultOf<J>): T;
}

const unchanged = <T>(result: T): T => result;

function withinMemory<T>(allocate: () => T): T {
  try {
    return allocate();
  } catch (error) {
    throw explainExhaustion(error);
  }
}

/** The same job with nothing of the caller's in it, so that it can wait or move to a worker. */
export function snapshot<J extends Job>(job: J): J {
  if (!job.input.borrowed) return job;
  const points = withinMemory(() => new Float64Array(job.input.points));
  return { ...job, input: { ...job.input, points, borrowed: false } };
}

export function solveCall(given: unknown, options: unknown): Call<SolveJob, Cover> {
  const { settings, control } = readOptions('solve', options);
  const input = withinMemory(() => packInput(given));
  return { job: { kind: 'solve', input, ...settings }, control, finish: unchanged };
}

/** Every edge has i < j, so its first end is in `a` and its second in `b`. */
function splitEdges({ edges, cost, lowerBound, gap }: Cover, split: number): Links {
  const a = new Uint32Array(edges.length / 2);
  const b = new Uint32Array(edges.length / 2);
  for (let k = 0; k < a.length; k++) {
    a[k] = edges[2 * k] as number;
    b[k] = (edges[2 * k + 1] as number) - split;
  }
  return { a, b, cost, lowerBound, gap };
}

export function linkCall(a: unknown, b: unknown, options: unknown): Call<SolveJob, Links> {
  const { fields, settings, control } = readOptions('link', options);
  const { input, split } = withinMemory(() => packPair(a, b, fields));
  const finish = (cover: Cover): Links => withinMemory(() => splitEdges(cover, split));
  return { job: { kind: 'solve', input, ...settings }, control, finish };
}

export function verifyCall(
  given: unknown,
  claimed: unknown,
  options: unknown,
): Call<VerifyJob, Verdict> {
  const { settings, control } = readOptions('verify', options);
  const input = withinMemory(() => packInput(given));
  const cover = packCover(claimed, input.points.length / input.dim);
  return { job: { kind: 'verify', input, cover, p: settings.p }, control, finish: unchanged };
}

export function nearestForeignCall(
  given: unknown,
  options: unknown,
): Call<NeighborsJob, Neighbors> {
  const { settings, control } = readOptions('nearestForeign', options);
  const input = withinMemory(() => packInput(given));
  const { epsilon, p } = settings;
  return { job: { kind: 'nearestForeign', input, epsilon, p }, control, finish: unchanged };
}
