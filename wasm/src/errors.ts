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
  /** When one point is at fault: its index, from 0. */
  declare readonly point?: number;
  /** That point's set, in a call that has two. */
  declare readonly set?: 'a' | 'b';

  constructor(code: CoverErrorCode, message: string, at?: Pick<CoverError, 'point' | 'set'>) {
    super(message);
    this.code = code;
    if (at?.point !== undefined) this.point = at.point;
    if (at?.set !== undefined) this.set = at.set;
  }
}
