/** 1: the input was understood, and the answer is no. 2: something cannot be read or used. */
export const STATUS = { no: 1, unusable: 2 } as const;

/** Ends the command with one line for the user. */
export class Failure extends Error {
  readonly status: number;

  constructor(message: string, status: number = STATUS.unusable) {
    super(message);
    this.status = status;
  }
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

export function errorCode(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? '';
}

/** What the operating system refused, as in "cannot read a.csv: it is a folder." */
export function systemFailure(attempt: string, error: unknown): Failure {
  if (error instanceof Failure) return error;
  return new Failure(
    `cannot ${attempt}: ${SYSTEM_CAUSES[errorCode(error)] ?? (error as Error).message}.`,
  );
}
