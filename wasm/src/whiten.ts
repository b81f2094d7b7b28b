// Whitening by Gram-Schmidt on the columns. A covariance matrix would square their condition, and
// lose a direction that is 1e-8 of the others. Every row meets the same operations, so copies of a
// point stay copies.
import { culprit, mismatch, readChoice, readFields } from './arguments/checks.js';
import { measurePoints, packPoints } from './arguments/points.js';
import { withinMemory } from './engine/failure.js';
import type { Points, WhitenOptions } from './types.js';

/** The relative error of a value that was computed, or printed with 15 digits, with a margin. */
const DOUBLE_NOISE = 2 ** -44;
/** The same for a `Float32Array`: two units in its last place. */
const SINGLE_NOISE = 2 ** -22;
/**
 * A column that keeps more than this share of its spread after the projections has lost few
 * digits: it needs no second pass, and is no sum of the others however coarse its values are.
 */
const CLEARLY_INDEPENDENT = 2 ** -7;

/** A finished column, with variance 1, and what each given column's rounding adds to it. */
interface Axis {
  values: Float64Array;
  noise: Float64Array;
}

function covariance(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += (x[i] as number) * (y[i] as number);
  return sum / (x.length - 1);
}

function subtract(x: Float64Array, factor: number, y: Float64Array): void {
  for (let i = 0; i < x.length; i++) x[i] = (x[i] as number) - factor * (y[i] as number);
}

function divide(x: Float64Array, divisor: number): void {
  for (let i = 0; i < x.length; i++) x[i] = (x[i] as number) / divisor;
}

/** Subtracts the mean, and returns the standard deviation. */
function center(x: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] as number;
  const mean = sum / x.length;
  for (let i = 0; i < x.length; i++) x[i] = (x[i] as number) - mean;
  return Math.sqrt(covariance(x, x));
}

/** Column `k`, scaled exactly so that its largest value is near 1 and no square overflows. */
function readColumn(points: Float64Array, dim: number, k: number): Float64Array {
  const column = new Float64Array(points.length / dim);
  let largest = Number.MIN_VALUE;
  for (let i = 0; i < column.length; i++) {
    const value = points[i * dim + k] as number;
    if (!Number.isFinite(value))
      throw mismatch(`points[${i * dim + k}]`, value, 'a finite number', culprit('points', i));
    column[i] = value;
    largest = Math.max(largest, Math.abs(value));
  }
  divide(column, 2 ** Math.min(Math.floor(Math.log2(largest)), 1023));
  return column;
}

/** Removes from `column` what `axes` explain, and returns the standard deviation that is left. */
function project(column: Axis, axes: Axis[]): number {
  for (const { values, noise } of axes) {
    const share = covariance(column.values, values);
    subtract(column.values, share, values);
    subtract(column.noise, share, noise);
  }
  return center(column.values);
}

/** Makes `column` the next axis, unless the others explain all of it but its rounding. */
function addAxis(column: Axis, axes: Axis[]): boolean {
  let spread = project(column, axes);
  if (spread < CLEARLY_INDEPENDENT) {
    spread = project(column, axes);
    if (spread <= Math.hypot(...column.noise)) return false;
  }
  divide(column.values, spread);
  divide(column.noise, spread);
  axes.push(column);
  return true;
}

function whitenChecked(given: unknown, options: unknown): Float64Array {
  const fields = readFields('options', options, ['dim', 'method']);
  const method = readChoice('method', fields.method, ['standardize', 'mahalanobis']);
  const set = measurePoints('points', given, fields.dim);
  const { points, dim } = packPoints(set);
  const isSingle = (set.inRows ? set.values[0] : given) instanceof Float32Array;
  const whitened = new Float64Array(points.length);
  const axes: Axis[] = [];
  for (let k = 0; k < dim; k++) {
    const values = readColumn(points, dim, k);
    center(values); // the second call removes the rounding error of this mean
    const spread = center(values);
    // Constant but for the last bit, as 0.3 and 0.1 + 0.2 are. One point alone gives NaN.
    if (!(spread > Number.EPSILON)) continue;
    divide(values, spread);
    if (method === 'mahalanobis') {
      const noise = new Float64Array(dim);
      noise[k] = (isSingle ? SINGLE_NOISE : DOUBLE_NOISE) / spread;
      if (!addAxis({ values, noise }, axes)) continue;
    }
    for (let i = 0; i < values.length; i++) whitened[i * dim + k] = values[i] as number;
  }
  return whitened;
}

/**
 * Flat coordinates whose L2 distance is the standardised or the Mahalanobis distance of `points`,
 * by the sample covariance. They are centred on the mean and keep their `dim`. A constant column,
 * or under `'mahalanobis'` one that earlier columns determine, becomes 0. Synchronous.
 *
 * @example
 * whiten([[1, 100], [2, 300], [3, 500]], { method: 'standardize' }); // [-1, -1, 0, 0, 1, 1]
 */
export function whiten(points: Points, options: WhitenOptions): Float64Array {
  return withinMemory(() => whitenChecked(points, options));
}
