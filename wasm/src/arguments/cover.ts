import type { PackedCover } from '../engine/job.js';
import { invalid, mismatch, readFields, readList, readListOfPoints, readNumber } from './checks.js';

/** Two entries for each of the most links that the core makes. No honest array is longer. */
const MAX_ENTRIES = 100_000_000;

/** A copy in which no value was rounded or wrapped: edge 2 ** 32 must not pass for edge 0. */
function copyExactly<T extends Float64Array | Int32Array | Uint32Array>(
  Type: new (length: number) => T,
  name: string,
  value: unknown,
  count?: number,
): T {
  const list = count === undefined ? readList(name, value) : readListOfPoints(name, value, count);
  if (list.length > MAX_ENTRIES) {
    throw invalid(`${name} has length ${list.length}; the limit is ${MAX_ENTRIES}`);
  }
  const copy = new Type(list.length);
  if (list instanceof Type) {
    copy.set(list);
    return copy;
  }
  for (let i = 0; i < copy.length; i++) {
    const entry = list[i];
    if (typeof entry === 'number') copy[i] = entry;
    if (copy[i] !== entry) {
      throw mismatch(
        `${name}[${i}]`,
        entry,
        copy instanceof Float64Array ? 'a number' : 'an index',
      );
    }
  }
  return copy;
}

function readCover(cover: unknown, count: number): PackedCover {
  const { edges, groups, gap, ...fields } = readFields('cover', cover);
  const { radii, setOf, setParent, setWidth } = readFields('certificate', fields.certificate);
  const cost = readNumber('cost', fields.cost);
  const lowerBound = readNumber('lowerBound', fields.lowerBound);
  const impliedGap = cost === 0 ? 0 : cost / lowerBound - 1;
  return {
    edges: copyExactly(Uint32Array, 'edges', edges),
    cost,
    lowerBound,
    gap: gap === undefined ? impliedGap : readNumber('gap', gap),
    groups:
      groups === undefined ? new Uint32Array(0) : copyExactly(Uint32Array, 'groups', groups, count),
    certificate: {
      radii: copyExactly(Float64Array, 'certificate.radii', radii, count),
      setOf: copyExactly(Int32Array, 'certificate.setOf', setOf, count),
      setParent: copyExactly(Int32Array, 'certificate.setParent', setParent),
      setWidth: copyExactly(Float64Array, 'certificate.setWidth', setWidth),
    },
  };
}

/** A cover of `count` points in typed arrays, or the reason why it is malformed. Never throws. */
export function packCover(cover: unknown, count: number): PackedCover | string {
  try {
    return readCover(cover, count);
  } catch (error) {
    return error instanceof Error ? error.message : 'the cover cannot be read';
  }
}
