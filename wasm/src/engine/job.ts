// What crosses into WebAssembly or to a worker. wasm/bindings.cpp reads these fields by name.
import type { CoverErrorCode } from '../errors.js';
import type { Cover, Neighbors, Progress, Verdict } from '../types.js';

/** Each array is empty (the default), or holds one value for all points or one for each. */
export interface PackedDemands {
  penalty: Float64Array;
  minDegree: Float64Array;
  maxDegree: Float64Array;
}

/** The input, checked and in typed arrays. */
export interface PackedInput extends PackedDemands {
  points: Float64Array;
  /** Whether `points` is still the caller's own array. The other arrays are always copies. */
  borrowed: boolean;
  dim: number;
  /** Empty when every point has its own colour. */
  colors: Int32Array;
}

export type PackedCover = Omit<Cover, 'stats'>;

export interface SolveJob {
  kind: 'solve';
  input: PackedInput;
  epsilon: number;
  p: number;
  shifting: boolean;
  partition: boolean;
}

export interface VerifyJob {
  kind: 'verify';
  input: PackedInput;
  /** The cover, or the reason why it could not even be read. */
  cover: PackedCover | string;
  p: number;
}

export interface NeighborsJob {
  kind: 'nearestForeign';
  input: PackedInput;
  epsilon: number;
  p: number;
}

export type Job = SolveJob | VerifyJob | NeighborsJob;

export type ResultOf<J extends Job> = {
  solve: Cover;
  verify: Verdict;
  nearestForeign: Neighbors;
}[J['kind']];

/** The caller's means to watch and end a job. They stay on the calling thread. */
export interface Control {
  signal?: AbortSignal | undefined;
  onProgress?: ((progress: Progress) => void) | undefined;
}

/** `code` is absent for a fault of the library itself, as opposed to a refusal. */
export interface Failure {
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
