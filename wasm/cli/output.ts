import { randomUUID } from 'node:crypto';
import {
  accessSync,
  constants,
  createWriteStream,
  fstatSync,
  realpathSync,
  rmSync,
  type Stats,
  statSync,
} from 'node:fs';
import { chmod, open, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { errorCode, Failure, systemFailure } from './failure';

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const STANDARD_INPUT = 0;
const PERMISSION_BITS = 0o777;

function statsOf(path: string): Stats | undefined {
  return statSync(path, { throwIfNoEntry: false });
}

/** Refuses a destination that is an input, under any name, or that cannot be written. */
export function checkOutput(path: string, inputs: string[]): void {
  try {
    const stats = statsOf(path);
    if (stats?.isDirectory() || path.endsWith('/'))
      throw new Failure(`cannot write ${path}: it is a folder.`);
    const isSame = (input: string): boolean => {
      const other = input === '-' ? fstatSync(STANDARD_INPUT) : statSync(input);
      return other.dev === stats?.dev && other.ino === stats.ino;
    };
    if (stats?.isFile() && inputs.some(isSame))
      throw new Failure(`--out ${path} would overwrite an input.`);
    if (stats) accessSync(path, constants.W_OK);
    if (!stats || stats.isFile())
      accessSync(dirname(stats ? realpathSync(path) : path), constants.W_OK);
  } catch (error) {
    throw systemFailure(`write ${path}`, error);
  }
}

/** Writes beside the file and then renames, so that it is either as it was or whole. */
async function replaceFile(
  path: string,
  stats: Stats | undefined,
  pieces: Iterable<string>,
): Promise<void> {
  const target = stats ? realpathSync(path) : path;
  const draft = join(dirname(target), `.linkcover-${randomUUID()}.part`);
  const discard = (): void => rmSync(draft, { force: true });
  // Only here are signals caught. A listener would not run while the solver does, and so delay Ctrl+C.
  const endBy = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of ENDING_SIGNALS) process.once(signal, endBy);
  try {
    const file = await open(draft, 'wx', stats && stats.mode & PERMISSION_BITS);
    await writeFile(file, pieces).finally(() => file.close());
    if (stats) await chmod(draft, stats.mode & PERMISSION_BITS);
    await rename(draft, target);
  } finally {
    discard();
    for (const signal of ENDING_SIGNALS) process.off(signal, endBy);
  }
}

/** Writes to the file, or else to standard output. False if its reader stopped listening. */
export async function writeOutput(pieces: Iterable<string>, path?: string): Promise<boolean> {
  try {
    const stats = path === undefined ? undefined : statsOf(path);
    if (path === undefined) await pipeline(pieces, process.stdout);
    else if (stats && !stats.isFile()) await pipeline(pieces, createWriteStream(path));
    else await replaceFile(path, stats, pieces);
    return true;
  } catch (error) {
    if (errorCode(error) === 'EPIPE') return false;
    throw systemFailure(`write ${path ?? 'to standard output'}`, error);
  }
}
