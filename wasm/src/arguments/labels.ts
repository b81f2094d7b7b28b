// Colours and strata: labels of any kind, as integers that are equal exactly where they are.
import { culprit, mismatch, readListOfPoints } from './checks.js';

/** The labels of `count` points, under the name that the caller gave them. */
export interface LabelList {
  name: string;
  /** The name of their set. */
  owner: string;
  given: unknown;
  count: number;
}

/** Typed arrays whose distinct values stay distinct as 32-bit integers. */
function isSmallIntegers(labels: ArrayLike<unknown>): labels is ArrayLike<number> {
  return (
    ArrayBuffer.isView(labels) &&
    /^\[object (Int|Uint)(8|16|32)/.test(Object.prototype.toString.call(labels))
  );
}

/** Copies labels that are all 32-bit integers, and tells whether they were. */
function copyIntegers(labels: ArrayLike<unknown>, codes: Int32Array): boolean {
  for (let i = 0; i < codes.length; i++) {
    const label = labels[i];
    if (typeof label !== 'number' || (label | 0) !== label) return false;
    codes[i] = label;
  }
  return true;
}

function isLabel(value: unknown): boolean {
  if (typeof value === 'number') return !Number.isNaN(value);
  return typeof value === 'string' || typeof value === 'bigint' || typeof value === 'boolean';
}

function numberLabels(
  { name, owner }: LabelList,
  labels: ArrayLike<unknown>,
  codes: Int32Array,
  known: Map<unknown, number>,
): void {
  for (let i = 0; i < codes.length; i++) {
    const label = labels[i];
    let code = known.get(label);
    if (code === undefined) {
      if (!isLabel(label)) {
        throw mismatch(
          `${name}[${i}]`,
          label,
          'a label, such as a number or a string',
          culprit(owner, i),
        );
      }
      code = known.size;
      known.set(label, code);
    }
    codes[i] = code;
  }
}

/** The lists one after another, in one numbering. Empty when none is given. */
export function packLabels(...lists: LabelList[]): Int32Array {
  if (lists.every(({ given }) => given === undefined)) return new Int32Array(0);
  const all = new Int32Array(lists.reduce((sum, { count }) => sum + count, 0));
  let end = 0;
  const parts = lists.map((list) => {
    const { name, given, count } = list;
    end += count;
    const labels = readListOfPoints(name, given, count);
    return { list, labels, codes: all.subarray(end - count, end) };
  });
  // Only a single list is copied in bulk: across two, 2 ** 32 - 1 would pass for -1.
  const sole = parts.length === 1 ? parts[0]?.labels : undefined;
  if (sole && isSmallIntegers(sole)) all.set(sole);
  else if (!parts.every(({ labels, codes }) => copyIntegers(labels, codes))) {
    const known = new Map<unknown, number>();
    for (const { list, labels, codes } of parts) numberLabels(list, labels, codes, known);
  }
  return all;
}
