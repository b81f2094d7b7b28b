// Everything that takes time in proportion to a file's size, off the page's thread.

import { expose } from 'comlink';
import { openFiles, type Reading, readSources } from '../../../wasm/io/open-files';
import type { Dataset } from '../../../wasm/io/points/dataset';
import type { ReadOptions } from '../../../wasm/io/settings/read-options';
import type { Answer } from '../../../wasm/io/solve/answer';
import type { Source } from '../../../wasm/io/table/table';
import { exportOf, type TextExport } from '../../../wasm/io/writers';
import { EXAMPLES, type Example, type ExampleId } from '../gallery/catalog';
import { REAL_DATA } from '../gallery/real-data';
import { generateShape, isShapeId } from '../gallery/shapes';
import { pointsCsv } from '../snippet/call-table';
import { type SameCall, sameCall } from '../snippet/same-call';
import type { Address } from './address';
import { rescaled } from './edits';
import { handOver } from './transfer';

/** `points` is the plain table that "the same call" reads. */
export type Writable = TextExport | 'points';

function piecesOf(kind: Writable, answer: Answer): Iterable<string> {
  return kind === 'points' ? pointsCsv(answer.dataset, answer.settings) : exportOf(kind, answer);
}

const jobs = {
  readSources(sources: Source[], options: ReadOptions): Reading {
    return handOver(readSources(sources, options));
  },

  async readFiles(files: File[], options: ReadOptions, earlier: Source[]): Promise<Reading> {
    const contents = files.map(async (file) => ({
      name: file.name,
      bytes: new Uint8Array(
        await file.arrayBuffer().catch(() => {
          throw new Error(`${file.name} cannot be read. It may be a folder, or have been moved.`);
        }),
      ),
    }));
    return handOver(await openFiles(await Promise.all(contents), options, earlier));
  },

  async makeExample({
    id,
    size: wantedSize,
    scale,
  }: Address['example'] & { id: ExampleId }): Promise<Dataset> {
    const { title: name, credit, defaultSize, scale: ownScale }: Example = EXAMPLES[id];
    const size = defaultSize && (wantedSize ?? defaultSize);
    const dataset = isShapeId(id) ? generateShape(id, size ?? 0) : await REAL_DATA[id]();
    dataset.sources[0].table.credit = credit;
    const scaled = rescaled(dataset, scale === 'none' ? undefined : (scale ?? ownScale));
    return handOver({ ...scaled, name, example: { id, size } });
  },

  write(kind: Writable, answer: Answer, type: string): Blob {
    return new Blob([...piecesOf(kind, answer)], { type });
  },

  sameCall({ dataset, settings }: Answer, files: File[], pointsFile: string): Promise<SameCall> {
    return sameCall(dataset, settings, files, pointsFile);
  },
};

export type Jobs = typeof jobs;

expose(jobs);
