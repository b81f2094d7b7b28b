import { CoverError } from '../errors.js';
import type { Failure } from './job.js';

/** An error as plain data, since its class does not survive the way out of a worker. */
export function toFailure(error: unknown): Failure {
  if (error instanceof CoverError) return { ...error, message: error.message };
  return { message: error instanceof Error ? error.message : String(error) };
}

export function toError({ code, message, ...at }: Failure): Error {
  return code ? new CoverError(code, message, at) : new Error(message);
}

/** The core numbers two sets as one. This names its `point 7` as the caller did, say `b[2]`. */
export function inCallersTerms(failure: Failure, split: number | undefined): Failure {
  if (split === undefined || failure.point === undefined) return failure;
  const set = failure.point < split ? 'a' : 'b';
  const point = failure.point - (set === 'a' ? 0 : split);
  const message = failure.message.replace(`point ${failure.point}`, `${set}[${point}]`);
  return { ...failure, message, point, set };
}

/** JavaScript reports an allocation that failed as a RangeError. */
export function explainExhaustion(error: unknown): unknown {
  if (!(error instanceof RangeError)) return error;
  return new CoverError('TOO_LARGE', `out of memory: ${error.message}`);
}

export function withinMemory<T>(allocate: () => T): T {
  try {
    return allocate();
  } catch (error) {
    throw explainExhaustion(error);
  }
}
