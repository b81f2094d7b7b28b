import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { joinBytes } from '../io/read/decode';
import type { FileBytes } from '../io/read/read-file';
import { errorCode, Failure, systemFailure } from './failure';

/** A table's rows are found by offsets of 32 bits. This leaves 40 bytes for each of the most coordinates. */
const MAX_BYTES = 4e9;
/** One call of read takes less than 2 GiB. */
const READ_BYTES = 2 ** 30;
const GZIP_SIGNATURE = [0x1f, 0x8b];

function tooLarge(name: string): Failure {
  return new Failure(`${name}: it is past the limit of ${MAX_BYTES / 1e9} GB for a file.`);
}

/** Into one array of the right size, so that a large file is in memory only once. */
function readRegularFile(path: string): Uint8Array {
  const descriptor = openSync(path, 'r');
  try {
    const bytes = new Uint8Array(fstatSync(descriptor).size);
    let length = 0;
    for (let count = 1; count > 0 && length < bytes.length; length += count) {
      count = readSync(descriptor, bytes.subarray(length, length + READ_BYTES));
    }
    return bytes.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

async function readStream(stream: AsyncIterable<Uint8Array>, name: string): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let length = 0;
  for await (const piece of stream) {
    length += piece.length;
    if (length > MAX_BYTES) throw tooLarge(name);
    pieces.push(piece);
  }
  return joinBytes(pieces);
}

function unpacked(bytes: Uint8Array, name: string): Uint8Array {
  if (!GZIP_SIGNATURE.every((byte, at) => bytes[at] === byte)) return bytes;
  try {
    const { buffer, byteOffset, length } = gunzipSync(bytes, { maxOutputLength: MAX_BYTES });
    return new Uint8Array(buffer, byteOffset, length);
  } catch (error) {
    if (errorCode(error) === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(name);
    throw new Failure(`${name}: this gzip file is damaged or cut short.`);
  }
}

/** What a file is called in messages and as a colour: its base name, unless another has the same. */
function displayName(path: string, paths: string[]): string {
  if (path === '-') return 'stdin';
  return paths.some((other) => other !== path && basename(other) === basename(path))
    ? path
    : basename(path);
}

/** Refuses a file that is absent or too large, before any time goes into the others. */
export function checkInputs(paths: string[]): void {
  for (const path of paths.filter((other) => other !== '-')) {
    try {
      if (statSync(path).size > MAX_BYTES) throw tooLarge(path);
    } catch (error) {
      throw systemFailure(`read ${path}`, error);
    }
  }
}

/** Reads one of `paths`: a file, a pipe, or standard input for -. */
export async function readInput(path: string, paths: string[]): Promise<FileBytes> {
  const name = displayName(path, paths);
  try {
    if (path !== '-' && statSync(path).isFile())
      return { name, bytes: unpacked(readRegularFile(path), name) };
    const stream = path === '-' ? process.stdin : createReadStream(path);
    return { name, bytes: unpacked(await readStream(stream, name), name) };
  } catch (error) {
    throw systemFailure(`read ${path === '-' ? name : path}`, error);
  }
}
