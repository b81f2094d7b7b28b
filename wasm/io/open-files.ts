// The page's way in: files to points, a saved result or a refusal, within the page's limits.

import type { Dataset } from './points/dataset';
import { buildDataset } from './read/build-dataset';
import { guessSource } from './read/columns/guess-roles';
import { refuseLargeForPage } from './read/limits';
import { loadFile } from './read/load-file';
import { type Choice, inFile, ReadError } from './read/read-error';
import { type FileBytes, type LoadedFile, readFile } from './read/read-file';
import { readSavedResult } from './saved/read';
import type { ReadOptions } from './settings/read-options';
import type { Claim } from './solve/ask';
import type { Source } from './table/table';
import { listed } from './wording';

export type Reading =
  | { kind: 'points'; dataset: Dataset }
  | ({ kind: 'result' } & Claim)
  /** `sources` is there when other roles for the columns might help. */
  | { kind: 'refusal'; message: string; choices: Choice[]; sources?: Source[] };

function refusal(error: unknown, sources?: Source[]): Reading {
  if (!(error instanceof ReadError)) throw error;
  const usable = sources?.every(({ table }) => table.places.length > 0 && table.columns.length > 0);
  const { message, choices } = error;
  return { kind: 'refusal', message, choices, sources: usable ? sources : undefined };
}

function refuseLargeSources(sources: Source[]): void {
  const rows = sources.reduce((sum, { table }) => sum + table.places.length, 0);
  inFile(listed(sources.map(({ table }) => table.name)), () => refuseLargeForPage(rows));
}

/** Makes points of tables whose roles are already chosen. */
export function readSources(sources: Source[], options: ReadOptions): Reading {
  try {
    return { kind: 'points', dataset: buildDataset(sources, options) };
  } catch (error) {
    return refusal(error, sources);
  }
}

/** One file with its own colours, or several, with any `earlier` ones, as one colour each. */
export function readFiles(
  files: LoadedFile[],
  options: ReadOptions = {},
  earlier: Source[] = [],
): Reading {
  const alone = files.length + earlier.length === 1;
  const sources: Source[] = earlier.map(({ table, roles }) => ({
    table,
    roles: roles.map((role) => (role === 'color' ? 'unused' : role)),
  }));
  try {
    for (const file of files) {
      const content = readFile(file, options);
      if ('saved' in content) {
        if (!alone) throw new ReadError(`${file.name} is a saved result. Open it on its own.`);
        const result = inFile(file.name, () => readSavedResult(content.saved));
        refuseLargeSources(result.dataset.sources);
        return { kind: 'result', ...result };
      }
      sources.push(inFile(file.name, () => guessSource(content, alone, options)));
      refuseLargeSources(sources);
    }
  } catch (error) {
    return refusal(error);
  }
  return readSources(sources, options);
}

/** `readFiles` for all formats, also those whose readers must be loaded first. */
export async function openFiles(
  files: FileBytes[],
  options: ReadOptions = {},
  earlier: Source[] = [],
): Promise<Reading> {
  const loaded: LoadedFile[] = [];
  try {
    for (const file of files)
      loaded.push(await loadFile(file, options, earlier.length + loaded.length));
  } catch (error) {
    return refusal(error);
  }
  return readFiles(loaded, options, earlier);
}
