import type { PackedInput } from '../engine/job.js';
import { CoverError } from '../errors.js';
import { type Culprit, culprit, invalid, isList, isNumeric, mismatch, readList } from './checks.js';

// The limits of linkcover.hpp, checked here too so that nothing large is copied before a refusal.
const MAX_POINTS = 20_000_000;
const MAX_DIMENSIONS = 1024;
const MAX_COORDINATES = 100_000_000;

/** An array with a buffer of its own takes as long to make as ten points to pair, so short ones share. */
const SLAB_LENGTH = 8192;
const MOST_IN_SLAB = 1024;
let slab: ArrayBuffer | undefined;
let slabUsed = SLAB_LENGTH;

function fromSlab(length: number): Float64Array {
  if (!slab || slabUsed + length > SLAB_LENGTH)
    [slab, slabUsed] = [new ArrayBuffer(8 * SLAB_LENGTH), 0];
  slabUsed += length;
  return new Float64Array(slab, 8 * (slabUsed - length), length);
}

/** A set of points whose shape is known and whose coordinates are not yet read. */
export interface PointSet {
  name: string;
  values: ArrayLike<unknown>;
  inRows: boolean;
  count: number;
  /** Unknown for an empty set without `dim`. */
  dim: number | undefined;
}

function limit(name: string, size: number, unit: string, most: number): void {
  if (size > most) {
    throw new CoverError('TOO_LARGE', `${name} has ${size} ${unit}; the limit is ${most}`);
  }
}

function readDim(dim: unknown): number | undefined {
  if (dim === undefined || (typeof dim === 'number' && Number.isInteger(dim) && dim >= 1)) {
    return dim;
  }
  throw mismatch('dim', dim, 'a whole number from 1');
}

export function measurePoints(name: string, points: unknown, givenDim: unknown): PointSet {
  const values = readList(name, points);
  const dim = readDim(givenDim);
  if (values.length === 0) return { name, values, inRows: false, count: 0, dim };

  const first = values[0];
  if (isList(first)) {
    if (first.length === 0) throw invalid(`${name}[0] has no coordinates`, culprit(name, 0));
    return { name, values, inRows: true, count: values.length, dim: dim ?? first.length };
  }
  limit(name, values.length, 'coordinates', MAX_COORDINATES);
  if (dim === undefined) {
    if (typeof first === 'number' || typeof first === 'bigint') {
      throw invalid(`dim is required, because ${name} is a flat array`);
    }
    throw mismatch(`${name}[0]`, first, 'a number or an array of numbers', culprit(name, 0));
  }
  limit(name, dim, 'dimensions', MAX_DIMENSIONS);
  if (values.length % dim !== 0) {
    throw invalid(`${name} has length ${values.length}, which is no multiple of dim ${dim}`);
  }
  return { name, values, inRows: false, count: values.length / dim, dim };
}

/** The slow path, for anything but a finite number: a bigint passes if a double holds it. */
function convert(name: string, value: unknown, at: Culprit): number {
  if (typeof value !== 'bigint') throw mismatch(name, value, 'a finite number', at);
  const number = Number(value);
  if (Number.isFinite(number) && BigInt(number) === value) return number;
  throw mismatch(name, value, 'a number that a double holds exactly', at);
}

function copyFlat(
  { name, values }: PointSet,
  dim: number,
  target: Float64Array,
  start: number,
): void {
  // The loop then reads one kind of array, whatever the caller's was.
  const isTyped = isNumeric(values);
  if (isTyped) target.set(values, start);
  for (let i = 0; i < values.length; i++) {
    const value = isTyped ? target[start + i] : values[i];
    target[start + i] = Number.isFinite(value)
      ? (value as number)
      : convert(`${name}[${i}]`, value, culprit(name, Math.floor(i / dim)));
  }
}

function copyRows(
  { name, values, count }: PointSet,
  dim: number,
  target: Float64Array,
  start: number,
): void {
  for (let i = 0; i < count; i++) {
    const row = values[i];
    // Every array is a list, but the first test is the quicker one.
    if (!(Array.isArray(row) || isList(row)) || row.length !== dim) {
      throw mismatch(`${name}[${i}]`, row, `an array of length ${dim}`, culprit(name, i));
    }
    for (let k = 0; k < dim; k++) {
      const value = row[k];
      target[start + i * dim + k] = Number.isFinite(value)
        ? (value as number)
        : convert(`${name}[${i}][${k}]`, value, culprit(name, i));
    }
  }
}

function commonDim(sets: PointSet[]): number {
  let leader: PointSet | undefined;
  for (const set of sets) {
    if (set.dim === undefined) continue;
    leader ??= set;
    if (set.dim === leader.dim) continue;
    throw invalid(`${set.name} has ${set.dim} dimensions, and ${leader.name} has ${leader.dim}`);
  }
  return leader?.dim ?? 1;
}

/** The coordinates of `sets`, one set after another. */
export function packPoints(sets: PointSet[]): Pick<PackedInput, 'points' | 'borrowed' | 'dim'> {
  const dim = commonDim(sets);
  const name = sets.length === 1 ? 'points' : 'a with b';
  let count = 0;
  for (const set of sets) count += set.count;
  limit(name, dim, 'dimensions', MAX_DIMENSIONS);
  limit(name, count, 'points', MAX_POINTS);
  limit(name, count * dim, 'coordinates', MAX_COORDINATES);

  const sole = sets.length === 1 ? sets[0]?.values : undefined;
  // Already what the core reads, and the core's own check gives these values the right name.
  if (sole instanceof Float64Array && count > 0) return { points: sole, borrowed: true, dim };
  const borrowed = count * dim <= MOST_IN_SLAB;
  const points = borrowed ? fromSlab(count * dim) : new Float64Array(count * dim);
  let start = 0;
  for (const set of sets) {
    (set.inRows ? copyRows : copyFlat)(set, dim, points, start);
    start += set.count * dim;
  }
  return { points, borrowed, dim };
}
