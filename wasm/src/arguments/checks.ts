// Checks of type and shape, and the wording of their errors.
import { CoverError } from '../errors.js';

/** A value as a message shows it: short, and telling `1` from `'1'`. */
export function show(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}...` : value);
  }
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (isList(value)) return `an array of length ${value.length}`;
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** The point that is at fault. */
export type Culprit = Pick<CoverError, 'point' | 'set'>;

/** `owner` is the name of the point's set: `a`, `b`, or any other where a call has only one. */
export function culprit(owner: string, point: number): Culprit {
  return owner === 'a' || owner === 'b' ? { point, set: owner } : { point };
}

export function invalid(message: string, at?: Culprit): CoverError {
  return new CoverError('INVALID_INPUT', message, at);
}

export function mismatch(name: string, value: unknown, expected: string, at?: Culprit): CoverError {
  return invalid(`${name} is ${show(value)}; expected ${expected}`, at);
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const { length } = value as { length?: unknown };
  return typeof length === 'number' && Number.isInteger(length) && length >= 0;
}

/** Whether `list` is a typed array of numbers, which can be copied in bulk. */
export function isNumeric(list: ArrayLike<unknown>): list is ArrayLike<number> {
  return ArrayBuffer.isView(list) && typeof (list as ArrayLike<unknown>)[0] === 'number';
}

export function readList(name: string, value: unknown): ArrayLike<unknown> {
  if (!isList(value)) throw mismatch(name, value, 'an array');
  return value;
}

export function readListOfPoints(name: string, value: unknown, count: number): ArrayLike<unknown> {
  const list = readList(name, value);
  if (list.length !== count) {
    throw invalid(`${name} has length ${list.length}; expected ${count}, one for each point`);
  }
  return list;
}

export function readNumber(name: string, value: unknown): number {
  if (typeof value !== 'number') throw mismatch(name, value, 'a number');
  return value;
}

export function readBoolean(name: string, value: unknown): boolean {
  if (typeof value !== 'boolean') throw mismatch(name, value, 'true or false');
  return value;
}

export function readChoice<const T>(name: string, value: unknown, choices: readonly T[]): T {
  if (!choices.includes(value as T)) throw mismatch(name, value, choices.map(show).join(' or '));
  return value as T;
}

/** An object's fields. With `keys`, any other key is refused, since it is probably misspelt. */
export function readFields(
  name: string,
  value: unknown,
  keys?: readonly string[],
): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || isList(value)) {
    throw mismatch(name, value, 'an object');
  }
  if (value instanceof Promise) throw invalid(`${name} is a promise; await it first`);
  const unknown = keys && Object.keys(value).find((key) => !keys.includes(key));
  if (keys && unknown !== undefined) {
    throw invalid(`${name} has the unknown key ${show(unknown)}; expected ${keys.join(', ')}`);
  }
  return value as Record<string, unknown>;
}
