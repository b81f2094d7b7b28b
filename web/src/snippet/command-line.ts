import { quote } from 'shlex';
import { coordinateFlags, flagsFor } from '../../../wasm/io/settings/option';
import { READ_OPTIONS, type ReadOptions } from '../../../wasm/io/settings/read-options';
import {
  COLUMN_KEYS,
  DEFAULT_SETTINGS,
  DEGREE_KEYS,
  SETTINGS,
  type Settings,
} from '../../../wasm/io/settings/settings';
import { hasOwnMasses } from '../../../wasm/io/solve/masses';
import type { Metric } from '../../../wasm/io/solve/solver-call';
import { wrapped } from '../../../wasm/io/wording';
import type { CallTable } from './call-table';

/** What the command reads, in the names that its files use. */
export interface CommandInput {
  files: { name: string; coordinates: string[] }[];
  /** Null for none, and left out where each file is a colour. */
  color?: string | null;
  id?: string;
  table: CallTable;
  readOptions: ReadOptions;
  labelOf(label: string): string;
}

/** A line of about this length fits the dialogue. */
const LINE_LENGTH = 76;

/** Quoted for a POSIX shell. */
export function commandLine(input: CommandInput, settings: Settings, metric: Metric): string {
  const { files, color, labelOf } = input;
  const words = [
    'linkcover',
    ...files.map(({ name }) => quote(/^-|^verify$/.test(name) ? `./${name}` : name)),
  ];
  const add = (flag: string, value: string | null | undefined): void => {
    if (value !== undefined && value !== null) words.push(`--${flag}=${quote(value)}`);
  };
  words.push(
    ...coordinateFlags(
      files.map(({ coordinates }) => coordinates),
      quote,
    ),
  );
  if (color === null) words.push('--no-color');
  add('color', color);
  add('id', input.id);
  // Always named, since the command would guess it from the names of the columns.
  add(SETTINGS.metric.flag, metric);
  const focal = settings.focal === null ? null : labelOf(settings.focal);
  const named = { ...settings, metric: DEFAULT_SETTINGS.metric, focal };
  for (const key of COLUMN_KEYS) named[key] = input.table[key]?.name ?? null;
  words.push(
    ...flagsFor(READ_OPTIONS, input.readOptions, quote),
    ...flagsFor(SETTINGS, named, quote),
  );
  if (settings.transport) add('question', 'transport');
  for (const name of new Set([named.massFrom, named.massTo]))
    if (hasOwnMasses(named)) add('mass', name ?? '');
  for (const entry of settings.colorDegrees) {
    for (const key of DEGREE_KEYS) {
      if (entry[key] !== undefined)
        add(SETTINGS[key].flag, `${labelOf(entry.label)}=${entry[key]}`);
    }
  }
  return wrapped(words, LINE_LENGTH, ' ', '  ').join(' \\\n');
}
