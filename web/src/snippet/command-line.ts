import Papa from 'papaparse';
import { quote } from 'shlex';
import { flagsFor } from '../../../wasm/io/settings/option';
import { READ_OPTIONS, type ReadOptions } from '../../../wasm/io/settings/read-options';
import {
  DEFAULT_SETTINGS,
  DEGREE_KEYS,
  SETTINGS,
  type Settings,
} from '../../../wasm/io/settings/settings';
import type { Metric } from '../../../wasm/io/solve/solver-call';

/** What the command reads, in the names that its files use. */
export interface CommandInput {
  files: { name: string; coordinates: string[] }[];
  /** Null for none, and left out where each file is a colour. */
  color?: string | null;
  id?: string;
  strata?: string;
  capacity?: string;
  readOptions: ReadOptions;
  labelOf(label: string): string;
}

/** A line of about this length fits the dialogue. */
const LINE_LENGTH = 76;

function wrapped(words: string[]): string {
  const lines = [words[0]];
  for (const word of words.slice(1)) {
    if (lines[lines.length - 1].length + word.length < LINE_LENGTH)
      lines[lines.length - 1] += ` ${word}`;
    else lines.push(`  ${word}`);
  }
  return lines.join(' \\\n');
}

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
  const lists = files.map(({ coordinates }) => Papa.unparse([coordinates]));
  for (const list of new Set(lists).size === 1 ? lists.slice(0, 1) : lists)
    add('coordinates', list);
  if (color === null) words.push('--no-color');
  add('color', color);
  add('id', input.id);
  // Always named, since the command would guess it from the names of the columns.
  add(SETTINGS.metric.flag, metric);
  const named: Settings = {
    ...settings,
    metric: DEFAULT_SETTINGS.metric,
    strata: input.strata ?? null,
    capacity: input.capacity ?? null,
    focal: settings.focal === null ? null : labelOf(settings.focal),
  };
  words.push(
    ...flagsFor(READ_OPTIONS, input.readOptions, quote),
    ...flagsFor(SETTINGS, named, quote),
  );
  for (const entry of settings.colorDegrees) {
    for (const key of DEGREE_KEYS) {
      if (entry[key] !== undefined)
        add(SETTINGS[key].flag, `${labelOf(entry.label)}=${entry[key]}`);
    }
  }
  return wrapped(words);
}
