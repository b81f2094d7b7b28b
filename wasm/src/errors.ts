/**
 * Why a call was refused. `INVALID_INPUT`: an argument is malformed or out of range. `NO_COVER`:
 * a link that no penalty excuses cannot be made. `TOO_LARGE`: past a limit, or out of memory.
 */
export type CoverErrorCode = 'INVALID_INPUT' | 'NO_COVER' | 'TOO_LARGE';

/** A refused call. The message names the argument, the index and the value. */
export class CoverError extends Error {
  override readonly name = 'CoverError';
  /** Why the call was refused. */
  readonly code: CoverErrorCode;

  constructor(code: CoverErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}
