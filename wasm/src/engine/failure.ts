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
