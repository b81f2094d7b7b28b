// The page's way in: files to points, a saved result or a refusal, within the page's limits.
import type { Dataset } from '../model/dataset';
import type { ReadOptions } from '../model/read-options';
import type { Source } from '../model/table';
import { listed } from '../model/wording';
import { buildDataset } from './build-dataset';
import { guessSource } from './columns/guess-roles';
import type { SavedResult } from './formats/saved-result';
import { refuseLargeForPage } from './limits';
import { type Choice, inFile, ReadError } from './read-error';
import { type FileBytes, readFile } from './read-file';

export type Reading =
  | { kind: 'points'; dataset: Dataset }
  | ({ kind: 'result' } & SavedResult)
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
  files: FileBytes[],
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
      if ('cover' in content) {
        if (!alone) throw new ReadError(`${file.name} is a saved result. Open it on its own.`);
        refuseLargeSources(content.dataset.sources);
        return { kind: 'result', ...content };
      }
      sources.push(inFile(file.name, () => guessSource(content, alone, options)));
      refuseLargeSources(sources);
    }
  } catch (error) {
    return refusal(error);
  }
  return readSources(sources, options);
}
