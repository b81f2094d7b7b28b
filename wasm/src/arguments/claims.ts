// An answer that is to be checked, as the items that wasm/bindings.cpp reads for it. A malformed
// one is no error: each function gives the reason instead.
import type { Item, PackedInput } from '../engine/job.js';
import {
  invalid,
  isList,
  mismatch,
  readFields,
  readList,
  readListOfPoints,
  readNumber,
} from './checks.js';
import type { Fields } from './options.js';

type Typed = Exclude<Item, number | undefined>;

/** Two entries for each of the most links that the core makes. No honest array is longer. */
const MAX_ENTRIES = 100_000_000;

/** `JSON.stringify` writes a typed array as an object with the keys 0, 1, 2 and so on. */
function fromJson(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || isList(value)) return value;
  const length = Object.keys(value).length;
  return length === 0 || Object.hasOwn(value, length - 1) ? Object.values(value) : value;
}

/** A copy in which no value was rounded or wrapped: edge 2 ** 32 must not pass for edge 0. */
function copyExactly(
  Type: new (length: number) => Typed,
  name: string,
  given: unknown,
  count?: number,
): Typed {
  const value = fromJson(given);
  const list = count === undefined ? readList(name, value) : readListOfPoints(name, value, count);
  if (list.length > MAX_ENTRIES) {
    throw invalid(`${name} has length ${list.length}; the limit is ${MAX_ENTRIES}`);
  }
  const copy = new Type(list.length);
  if (list instanceof Type) {
    copy.set(list);
    return copy;
  }
  const expected = { 1: '-1, 0 or 1', 8: 'a number' }[copy.BYTES_PER_ELEMENT] ?? 'an index';
  for (let i = 0; i < copy.length; i++) {
    const entry = list[i];
    if (typeof entry === 'number') copy[i] = entry;
    if (copy[i] !== entry) throw mismatch(`${name}[${i}]`, entry, expected);
  }
  return copy;
}

const copyIfGiven = (...args: Parameters<typeof copyExactly>): Item =>
  args[2] === undefined ? undefined : copyExactly(...args);

function readQuality(fields: Fields): Item[] {
  const cost = readNumber('cost', fields.cost);
  const lowerBound = readNumber('lowerBound', fields.lowerBound);
  const impliedGap = cost === 0 ? 0 : cost / lowerBound - 1;
  return [cost, lowerBound, fields.gap === undefined ? impliedGap : readNumber('gap', fields.gap)];
}

function readCertificate(certificate: unknown, count: number): Item[] {
  const fields = readFields('certificate', certificate);
  return [
    copyExactly(Float64Array, 'certificate.radii', fields.radii, count),
    copyExactly(Int32Array, 'certificate.setOf', fields.setOf, count),
    copyExactly(Int32Array, 'certificate.setParent', fields.setParent),
    copyExactly(Float64Array, 'certificate.setWidth', fields.setWidth),
    fields.price === undefined ? undefined : readNumber('certificate.price', fields.price),
    copyIfGiven(Int8Array, 'certificate.shortage', fields.shortage, count),
    copyIfGiven(Int32Array, 'certificate.islands', fields.islands, count),
  ];
}

function readMissing(missing: unknown): Item {
  if (missing === undefined) return undefined;
  if (typeof missing === 'number' && Number.isInteger(missing) && missing >= 0) return missing;
  throw mismatch('missing', missing, 'a whole number from 0');
}

function packer(name: string, read: (fields: Fields, count: number, sizeOfA: number) => Item[]) {
  return (claimed: unknown, { points, dim, sizeOfA }: PackedInput): Item[] | string => {
    try {
      return read(readFields(name, claimed), points.length / dim, sizeOfA);
    } catch (error) {
      return (error instanceof Error && error.message) || `${name} cannot be read`;
    }
  };
}

export const packCover = packer('cover', (fields, count) => {
  const certificate = readCertificate(fields.certificate, count);
  return [
    copyExactly(Uint32Array, 'edges', fields.edges),
    ...readQuality(fields),
    copyIfGiven(Uint32Array, 'groups', fields.groups, count),
    ...certificate,
    readMissing(fields.missing),
  ];
});

export const packLinks = packer('links', (fields, count, sizeOfA) => [
  copyExactly(Uint32Array, 'a', fields.a),
  copyExactly(Uint32Array, 'b', fields.b),
  ...readQuality(fields),
  ...readCertificate(fields.certificate, count),
  copyIfGiven(Int32Array, 'partnerOfA', fields.partnerOfA, sizeOfA),
  copyIfGiven(Int32Array, 'partnerOfB', fields.partnerOfB, count - sizeOfA),
  readMissing(fields.missing),
]);

export const packPlan = packer('plan', (fields, count, sizeOfA) => {
  const potentials = readFields('potentials', fields.potentials);
  return [
    copyExactly(Uint32Array, 'a', fields.a),
    copyExactly(Uint32Array, 'b', fields.b),
    copyExactly(Float64Array, 'flow', fields.flow),
    ...readQuality(fields),
    copyExactly(Float64Array, 'potentials.a', potentials.a, sizeOfA),
    copyExactly(Float64Array, 'potentials.b', potentials.b, count - sizeOfA),
  ];
});
