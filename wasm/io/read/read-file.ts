// Tells a file's format by its content, and hands it to that format's reader.

import type { ReadOptions } from '../settings/read-options';
import type { Table } from '../table/table';
import { asText, leadingBytes, toUtf8 } from './decode';
import { refuseForeign } from './foreign-formats';
import { featuresOf, readGeoJson } from './formats/geojson';
import { readJsonRecords } from './formats/json-records';
import { isObject, type JsonObject, parseJson } from './formats/json-syntax';
import { isBinaryStl, meshReader, readBinaryStl } from './formats/meshes';
import { isNpy, readNpy } from './formats/npy';
import { pcdStorage, readAsciiPcd, readBinaryPcd } from './formats/pcd';
import { isBinaryPly, isPly, readAsciiPly, readBinaryPly } from './formats/ply';
import { isPrintedList, printedRows } from './formats/printed-list';
import { isTsplib, readTsplib } from './formats/tsplib';
import { inFile, ReadError } from './read-error';
import { readDelimited } from './text/delimited';

export interface FileBytes {
  name: string;
  bytes: Uint8Array;
}

/** A file as it is, or the table that `loadFile` has made of it. */
export type LoadedFile = FileBytes | Table;

/** A saved result, parsed but not yet checked. */
interface SavedJson {
  saved: JsonObject;
}

export const SAVED_FORMAT = 'linkcover-result';

/** Enough for the longest header or preamble. */
const HEAD_BYTES = 32_768;
/** A header like "[x],[y]" also starts with a bracket. */
const JSON_START = /^\s*(\/\/.*\n\s*){0,9}(\{|\[\s*([[\]{"\d-]|null|$))/;
const CODE_FENCE = /^(\s*)```\w*(\n[\s\S]*\n)```\s*$/;

export function isSavedResult(json: unknown): json is JsonObject {
  return isObject(json) && json.format === SAVED_FORMAT;
}

function readJson(name: string, text: string, options: ReadOptions): Table | SavedJson {
  const json = parseJson(text);
  if (isSavedResult(json)) return { saved: json };
  const features = featuresOf(json);
  return features
    ? readGeoJson(name, features, isObject(json) ? json.crs : undefined)
    : readJsonRecords(name, json, options);
}

function readText(name: string, bytes: Uint8Array, options: ReadOptions): Table | SavedJson {
  const head = asText(bytes.subarray(0, HEAD_BYTES));
  if (bytes.length <= HEAD_BYTES && head.trim() === '') throw new ReadError('the file is empty.');
  if (options.delimiter !== undefined) return readDelimited(name, bytes, options);
  if (/^\s*```/.test(head) && CODE_FENCE.test(asText(bytes))) {
    return readText(
      name,
      new TextEncoder().encode(asText(bytes).replace(CODE_FENCE, '$1$2')),
      options,
    );
  }
  if (isPrintedList(head)) return readJsonRecords(name, printedRows(asText(bytes)));
  if (JSON_START.test(head)) return readJson(name, asText(bytes), options);
  if (pcdStorage(head)) return readAsciiPcd(name, head, bytes);
  const read = isPly(head) ? readAsciiPly : isTsplib(head) ? readTsplib : meshReader(head);
  return read ? read(name, asText(bytes)) : readDelimited(name, bytes, options);
}

function readBinary({ name, bytes }: FileBytes, picksColumns: boolean): Table | undefined {
  const head = leadingBytes(bytes, HEAD_BYTES);
  if (isNpy(head)) return readNpy(name, bytes, picksColumns);
  if (isBinaryPly(head)) return readBinaryPly(name, head, bytes);
  if (pcdStorage(head)?.startsWith('binary')) return readBinaryPcd(name, head, bytes);
  if (isBinaryStl(bytes)) return readBinaryStl(name, bytes);
  refuseForeign(name, head);
  return undefined;
}

/**
 * A table may keep pointing into the file's bytes, which must then stay as they are. `picksColumns`
 * tells that the user has named the coordinates.
 */
export function readFile(
  file: LoadedFile,
  options: ReadOptions = {},
  picksColumns = false,
): Table | SavedJson {
  if (!('bytes' in file)) return file;
  return inFile(file.name, () => {
    const binary = readBinary(file, picksColumns);
    if (binary) return binary;
    const text = toUtf8(file.bytes, options.encoding);
    const content = readText(file.name, text.bytes, options);
    return 'saved' in content ? content : { ...content, notes: [...text.notes, ...content.notes] };
  });
}
