// What crosses into WebAssembly or to a worker. wasm/bindings.cpp reads these fields by name.
import type { CoverError, CoverErrorCode } from '../errors.js';
import type { Cover, Metric, Neighbors, Plan, Progress, Verdict } from '../types.js';

/** Each array is empty (the default), or holds one value for all points or one for each. */
export interface PackedDemands {
  penalty: Float64Array;
  minDegree: Float64Array;
  maxDegree: Float64Array;
}

export interface PackedPoints {
  points: Float64Array;
  /** Whether `points` is still the caller's own array. The other arrays are always copies. */
  borrowed: boolean;
  dim: number;
  /** For two sets, the point at which `b` starts. */
  split?: number;
}

/** The input, checked and in typed arrays. */
export interface PackedInput extends PackedPoints, PackedDemands {
  /** Empty when every point has its own colour. */
  colors: Int32Array;
  /** Empty for one stratum. */
  strata: Int32Array;
  maxDistance: number;
  partial: boolean;
}

/** Two sets, each with a mass for every point, or with none for equal ones. */
export interface PackedMasses extends PackedPoints {
  split: number;
  massOfA: Float64Array;
  massOfB: Float64Array;
}

export type PackedCover = Omit<Cover, 'stats'>;

/** The options. Every job has all of them, and uses those that its function takes. */
export interface Settings {
  epsilon: number;
  p: number;
  metric: Metric;
  shifting: boolean;
  partition: boolean;
}

export interface SolveJob extends Settings {
  kind: 'solve';
  input: PackedInput;
}

export interface VerifyJob extends Settings {
  kind: 'verify';
  input: PackedInput;
  /** The cover, or the reason why it could not even be read. */
  cover: PackedCover | string;
}

export interface NeighborsJob extends Settings {
  kind: 'nearestForeign';
  input: PackedInput;
}

export interface TransportJob extends Settings {
  kind: 'transport';
  input: PackedMasses;
}

export type Job = SolveJob | VerifyJob | NeighborsJob | TransportJob;

export type ResultOf<J extends Job> = {
  solve: Cover;
  verify: Verdict;
  nearestForeign: Neighbors;
  transport: Plan;
}[J['kind']];

/** The caller's means to watch and end a job. They stay on the calling thread. */
export interface Control {
  signal?: AbortSignal | undefined;
  onProgress?: ((progress: Progress) => void) | undefined;
}

/** `code` is absent for a fault of the library itself, as opposed to a refusal. */
export interface Failure extends Pick<CoverError, 'point' | 'set'> {
  code?: CoverErrorCode;
  message: string;
}

/** One instance of the WebAssembly module. */
export interface Core {
  /** `report` returns whether to go on. A job that it stops has neither result nor failure. */
  run<J extends Job>(
    job: J,
    report: ((stage: string, fraction: number) => boolean) | undefined,
  ): { result?: ResultOf<J>; failure?: Failure };
  memoryBytes(): number;
}
