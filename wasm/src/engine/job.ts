// A call, checked and in typed arrays, as it goes to the engine or to a worker.
import type { CoverError, CoverErrorCode } from '../errors.js';
import type { Cover, Links, Metric, Neighbors, Pairs, Plan, Progress, Verdict } from '../types.js';

/** A list of numbers. A number stands for a list of one, and `undefined` for an empty one. */
export type Item = Float64Array | Int32Array | Uint32Array | Int8Array | number | undefined;

/** Absent for the default, or one value for all points, or one for each. */
export type Demand = Float64Array | number | undefined;

export interface PackedInput {
  points: Float64Array;
  /** Whether the buffer of `points` is not the job's alone. Those of the other arrays are. */
  borrowed: boolean;
  dim: number;
  /** For two sets, the point at which `b` starts. */
  sizeOfA: number;
  /** Absent when every point has its own colour, and for two sets. */
  colors: Int32Array | undefined;
  strata: Int32Array | undefined;
  penalty: Demand;
  minDegree: Demand;
  maxDegree: Demand;
  maxDistance: number;
  partial: boolean;
  /** Absent for equal masses. */
  massOfA: Float64Array | undefined;
  massOfB: Float64Array | undefined;
}

/** The options. Every job has all of them, and uses those that its function takes. */
export interface Settings {
  epsilon: number;
  improve: boolean;
  p: number;
  metric: Metric;
  shifting: boolean;
  partition: boolean;
}

export interface Results {
  solve: Cover;
  link: Links;
  assign: Pairs;
  transport: Plan;
  verify: Verdict;
  verifyLink: Verdict;
  verifyTransport: Verdict;
  nearestForeign: Neighbors;
}

export type Kind = keyof Results;

export interface Job<K extends Kind = Kind> {
  kind: K;
  settings: Settings;
  input: PackedInput;
  /** For a checker: the answer as the core reads it, or the reason why it cannot be read. */
  claim: Item[] | string | undefined;
}

/** The caller's means to watch and end a job. They stay on the calling thread. */
export interface Control {
  signal?: AbortSignal | undefined;
  onProgress?: ((progress: Progress) => void) | undefined;
}

export interface Call<K extends Kind> {
  job: Job<K>;
  control: Control;
}

/** `code` is absent for a fault of the library itself, as opposed to a refusal. */
export interface Failure extends Pick<CoverError, 'point' | 'set'> {
  code?: CoverErrorCode | undefined;
  message: string;
}
