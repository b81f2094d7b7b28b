// The command line and the script that give the result on show.

import { type Dataset, pointCount } from '../../../wasm/io/points/dataset';
import { axisColumns } from '../../../wasm/io/points/fields';
import { namesOtherAngles } from '../../../wasm/io/read/columns/sky';
import type { Settings } from '../../../wasm/io/settings/settings';
import { metricOf } from '../../../wasm/io/solve/solver-call';
import type { Role } from '../../../wasm/io/table/table';
import { asPointsFile, asWritten, type CallTable, callTable, readsPlainly } from './call-table';
import { type CommandInput, commandLine } from './command-line';
import { script } from './script';

export interface SameCall {
  command: string;
  script: string;
  /** Which of the two read the points file instead of the user's own. */
  readPointsFile: ('command' | 'script')[];
}

const unchanged = (label: string): string => label;

function ownFilesInput({ sources, options }: Dataset, table: CallTable): CommandInput {
  const columnWith = (role: Role): string | undefined =>
    sources[0].table.columns[sources[0].roles.indexOf(role)]?.name;
  const alone = sources.length === 1;
  return {
    files: sources.map((source) => ({
      name: source.table.name,
      coordinates: axisColumns(source).map(({ name }) => name),
    })),
    color: alone ? (columnWith('color') ?? null) : undefined,
    id: alone ? columnWith('id') : undefined,
    table,
    readOptions: { ...options, scale: table.scale },
    labelOf: unchanged,
  };
}

function pointsFileInput({ options, axes }: Dataset, table: CallTable, name: string): CommandInput {
  const coordinates = table.coordinates.map((column) => column.name);
  // Names such as 1 and 2 would be taken for a first point.
  const header = coordinates.some((column) => !/^\p{L}/u.test(column)) || undefined;
  // The file has degrees, whatever the user's own had under these names.
  const angles = axes.some(namesOtherAngles) ? 'degrees' : undefined;
  return {
    files: [{ name, coordinates }],
    color: table.color?.name ?? null,
    table,
    readOptions: {
      header,
      angles,
      decimalMark: '.',
      scale: table.scale,
      exactLabels: options.exactLabels,
    },
    labelOf: asWritten,
  };
}

/** `files` are those that the points were read from, and none for an example or a saved result. */
export async function sameCall(
  dataset: Dataset,
  settings: Settings,
  files: File[],
  pointsFile: string,
): Promise<SameCall> {
  const table = callTable(dataset, settings);
  const names = files.map(({ name }) => name);
  const { coordinates, colors, asRead } = dataset;
  const edited = coordinates !== asRead.coordinates || colors !== asRead.colors;
  const ownFiles =
    files.length > 0 && new Set(names).size === files.length && !edited && !table.placed;
  const delimited = dataset.sources.every((source) => source.table.delimiter !== undefined);
  // A file that has changed or gone since it was opened cannot be read, and so does not agree.
  const contents = async (file: File): Promise<{ name: string; text: string }> => ({
    name: file.name,
    text: await file.text().catch(() => ''),
  });
  const plain =
    ownFiles &&
    delimited &&
    readsPlainly(table, pointCount(dataset), await Promise.all(files.map(contents)));

  const written = asPointsFile(table);
  const commandInput = ownFiles
    ? ownFilesInput(dataset, table)
    : pointsFileInput(dataset, written, pointsFile);
  const command = commandLine(commandInput, settings, metricOf(dataset, settings));
  const scriptInput = plain
    ? { files: names, table, labelOf: unchanged }
    : { files: [pointsFile], table: written, labelOf: asWritten };
  const readPointsFile: SameCall['readPointsFile'] = [];
  if (!ownFiles) readPointsFile.push('command');
  if (!plain) readPointsFile.push('script');
  return { command, script: script(dataset, settings, scriptInput), readPointsFile };
}
