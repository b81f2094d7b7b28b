// Checks on the parts of a saved result, each of which names the part that fails it.

import { isObject, type JsonObject } from '../read/formats/json-syntax';
import { ReadError } from '../read/read-error';

export function damaged(path: string, wanted: string): ReadError {
  return new ReadError(`this saved result is damaged: “${path}” must be ${wanted}.`);
}

export function object(value: unknown, path: string): JsonObject {
  if (!isObject(value)) throw damaged(path, 'an object');
  return value;
}

export function list<T>(
  value: unknown,
  path: string,
  what: string,
  accept: (item: unknown) => boolean,
  length?: number,
): T[] {
  const fits = Array.isArray(value) && (length === undefined || value.length === length);
  if (!fits || !value.every(accept)) {
    throw damaged(path, `a list of ${length === undefined ? '' : `${length} `}${what}`);
  }
  return value;
}

export function numbers(value: unknown, path: string, length?: number): number[] {
  return list(value, path, 'numbers', Number.isFinite, length);
}

export function texts(value: unknown, path: string, length?: number): string[] {
  return list(value, path, 'texts', (item) => typeof item === 'string', length);
}

/** Checked before they enter a typed array, which would round and wrap them without a word. */
export function indices(
  value: unknown,
  path: string,
  least: number,
  end: number,
  length?: number,
): number[] {
  const accept = (item: unknown): boolean =>
    typeof item === 'number' && Number.isInteger(item) && item >= least && item < end;
  return list(value, path, `whole numbers from ${least} to ${end - 1}`, accept, length);
}

export function finite(value: unknown, path: string): number {
  if (typeof value !== 'number' || !Number.isFinite(value)) throw damaged(path, 'a number');
  return value;
}
