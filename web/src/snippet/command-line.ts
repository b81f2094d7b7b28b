import Papa from 'papaparse';
import { quote } from 'shlex';
import type { PageSettings } from '../../../wasm/io/settings/page-settings';
import { DEFAULT_SETTINGS } from '../../../wasm/io/settings/settings';
import type { Metric } from '../../../wasm/io/solve/solver-call';

/** What the command reads, in the names that its files use. */
export interface CommandInput {
  files: { name: string; coordinates: string[] }[];
  /** Null for none, and left out where each file is a colour. */
  color?: string | null;
  id?: string;
  strata?: string;
  capacity?: string;
  readFlags: string[];
  labelOf(label: string): string;
}

/** A line of about this length fits the dialogue. */
const LINE_LENGTH = 76;
const NUMBER_FLAGS = {
  epsilon: 'epsilon',
  p: 'p',
  method: 'method',
  maxDistance: 'max-distance',
  penalty: 'penalty',
  minDegree: 'min-degree',
  maxDegree: 'max-degree',
} as const;

function wrapped(words: string[]): string {
  const lines = [words[0]];
  for (const word of words.slice(1)) {
    if (lines[lines.length - 1].length + word.length < LINE_LENGTH)
      lines[lines.length - 1] += ` ${word}`;
    else lines.push(`  ${word}`);
  }
  return lines.join(' \\\n');
}

/** Quoted for a POSIX shell. Values follow an equals sign, so that none is taken for an option. */
export function commandLine(input: CommandInput, settings: PageSettings, metric: Metric): string {
  const { files, color, labelOf } = input;
  const words = [
    'linkcover',
    ...files.map(({ name }) => quote(/^-|^verify$/.test(name) ? `./${name}` : name)),
  ];
  const add = (flag: string, value: string | number | null | undefined): void => {
    if (value !== undefined && value !== null) words.push(`--${flag}=${quote(String(value))}`);
  };
  const lists = files.map(({ coordinates }) => Papa.unparse([coordinates]));
  for (const list of new Set(lists).size === 1 ? lists.slice(0, 1) : lists)
    add('coordinates', list);
  if (color === null) words.push('--no-color');
  for (const key of ['color', 'id', 'strata', 'capacity'] as const) add(key, input[key]);
  words.push(...input.readFlags.map(quote));
  // Always named, since the command would guess it from the names of the columns.
  add('metric', metric);
  for (const [key, flag] of Object.entries(NUMBER_FLAGS) as [keyof typeof NUMBER_FLAGS, string][]) {
    if (settings[key] !== DEFAULT_SETTINGS[key]) add(flag, settings[key]);
  }
  for (const entry of settings.colorDegrees) {
    for (const key of ['minDegree', 'maxDegree'] as const) {
      if (entry[key] !== undefined) add(NUMBER_FLAGS[key], `${labelOf(entry.label)}=${entry[key]}`);
    }
  }
  if (settings.partial) words.push('--partial');
  if (settings.focal !== null) add('focal', labelOf(settings.focal));
  return wrapped(words);
}
