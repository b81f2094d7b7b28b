import { mismatch, readListOfPoints } from './checks.js';

/** Typed arrays whose distinct values stay distinct as 32-bit integers. */
function isSmallIntegers(labels: ArrayLike<unknown>): labels is ArrayLike<number> {
  return (
    ArrayBuffer.isView(labels) &&
    /^\[object (Int|Uint)(8|16|32)/.test(Object.prototype.toString.call(labels))
  );
}

/** Copies labels that are all 32-bit integers, and tells whether they were. */
function copyIntegers(labels: ArrayLike<unknown>, colors: Int32Array): boolean {
  for (let i = 0; i < colors.length; i++) {
    const label = labels[i];
    if (typeof label !== 'number' || (label | 0) !== label) return false;
    colors[i] = label;
  }
  return true;
}

function isLabel(value: unknown): boolean {
  if (typeof value === 'number') return !Number.isNaN(value);
  return typeof value === 'string' || typeof value === 'bigint' || typeof value === 'boolean';
}

function numberLabels(labels: ArrayLike<unknown>, colors: Int32Array): void {
  const numbers = new Map<unknown, number>();
  for (let i = 0; i < colors.length; i++) {
    const label = labels[i];
    let color = numbers.get(label);
    if (color === undefined) {
      if (!isLabel(label)) {
        throw mismatch(`colors[${i}]`, label, 'a label, such as a number or a string');
      }
      color = numbers.size;
      numbers.set(label, color);
    }
    colors[i] = color;
  }
}

/** Integers that are equal exactly where the labels are. */
export function packColors(value: unknown, count: number): Int32Array {
  if (value === undefined) return new Int32Array(0);
  const labels = readListOfPoints('colors', value, count);
  const colors = new Int32Array(count);
  if (isSmallIntegers(labels)) colors.set(labels);
  else if (!copyIntegers(labels, colors)) numberLabels(labels, colors);
  return colors;
}
