import { readFileSync } from 'node:fs';
import { load } from 'linkcover';
import { openFiles, readFiles } from '../../../wasm/io/open-files';
import type { Dataset } from '../../../wasm/io/points/dataset';
import { buildDataset } from '../../../wasm/io/read/build-dataset';
import type { ReadOptions } from '../../../wasm/io/settings/read-options';
import { DEFAULT_SETTINGS, type Settings } from '../../../wasm/io/settings/settings';
import { coverAnswer, type Solution } from '../../../wasm/io/solve/answer';
import { solverInput, solverOptions } from '../../../wasm/io/solve/solver-call';
import { type TextExport, WRITERS } from '../../../wasm/io/writers';

type Content = string | Uint8Array;

function asFiles(content: Content | Content[]) {
  return [content].flat().map((one, at) => ({
    name: `${'abc'[at]}.txt`,
    bytes: typeof one === 'string' ? new TextEncoder().encode(one) : one,
  }));
}

export function read(content: Content | Content[], options: ReadOptions = {}) {
  return readFiles(asFiles(content), options);
}

/** `read` for all formats, also workbooks and XML. */
export function open(content: Content | Content[], options: ReadOptions = {}) {
  return openFiles(asFiles(content), options);
}

export const WRITTEN = new URL('fixtures/written/', import.meta.url);

/** A file that another program wrote. */
export function written(name: string): Uint8Array {
  return readFileSync(new URL(name, WRITTEN));
}

export function dataset(content: Content | Content[], options?: ReadOptions): Dataset {
  const reading = read(content, options);
  if (reading.kind === 'refusal') throw new Error(`refused: ${reading.message}`);
  return reading.dataset;
}

export function refusal(content: Content | Content[], options?: ReadOptions) {
  const reading = read(content, options);
  if (reading.kind !== 'refusal')
    throw new Error(`read as ${JSON.stringify(rowsOf(reading.dataset))}`);
  return reading;
}

/** Each point's coordinates, then its label if it has one. */
export function rowsOf({ axes, coordinates, colors, labels, rows }: Dataset) {
  return Array.from(rows, (_, point) => [
    ...coordinates.subarray(point * axes.length, (point + 1) * axes.length),
    ...(colors ? [labels[colors[point]]] : []),
  ]);
}

export function points(content: Content | Content[], options?: ReadOptions) {
  return rowsOf(dataset(content, options));
}

/** The first point under each answer to the question that the file raises. */
export function answers(content: Content | Content[]) {
  return refusal(content).choices.map(({ options, sources }) =>
    sources ? rowsOf(buildDataset(sources, options))[0] : points(content, options)[0],
  );
}

const solver = await load();

export function solved(data: Dataset, changes: Partial<Settings> = {}): Solution {
  const settings = { ...DEFAULT_SETTINGS, ...changes };
  const cover = solver.solve(solverInput(data, settings), solverOptions(data, settings));
  return coverAnswer(data, settings, cover);
}

export function exported(kind: TextExport, solution: Solution): string {
  return [...WRITERS[kind](solution)].join('');
}

/** A PLY file of vertices with x, y and z as doubles and a one-byte class, then one face. */
export function plyFile(format: string, vertices: number[][]): Uint8Array {
  const header = `ply\nformat ${format} 1.0\ncomment made by a test\nelement vertex ${vertices.length}
property double x\nproperty double y\nproperty double z\nproperty uchar class
element face 1\nproperty list uchar uchar vertex_indices\nend_header\n`;
  if (format === 'ascii')
    return Buffer.from(`${header}${vertices.map((row) => row.join(' ')).join('\n')}\n3 0 1 2\n`);
  const body = new DataView(new ArrayBuffer(25 * vertices.length));
  vertices.forEach((vertex, at) => {
    for (const axis of [0, 1, 2])
      body.setFloat64(25 * at + 8 * axis, vertex[axis], format.includes('little'));
    body.setUint8(25 * at + 24, vertex[3]);
  });
  return Buffer.concat([
    Buffer.from(header),
    new Uint8Array(body.buffer),
    Uint8Array.of(3, 0, 1, 2),
  ]);
}

/** The values one after another, each as Buffer's `write${type}` writes it. */
export function binary(type: string, ...values: (number | bigint)[]): Uint8Array {
  const buffer = Buffer.alloc(8 * values.length);
  const length = values.reduce((at: number, value) => buffer[`write${type}`](value, at), 0);
  return buffer.subarray(0, length);
}

export function npyFile(
  type: string,
  shape: string,
  body: Uint8Array,
  fortran = 'False',
): Uint8Array {
  const header = `{'descr': ${type}, 'fortran_order': ${fortran}, 'shape': (${shape}), }\n`;
  const start = Buffer.from('\x93NUMPY\x01\x00', 'latin1');
  return Buffer.concat([start, binary('UInt16LE', header.length), Buffer.from(header), body]);
}
