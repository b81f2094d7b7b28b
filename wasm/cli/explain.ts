// Turns what the reader and the package throw into the command's own words.

import { CoverError } from 'linkcover';
import { quote } from 'shlex';
import type { Dataset } from '../io/points/dataset';
import { axisColumns, originOf } from '../io/points/fields';
import { type Choice, ReadError } from '../io/read/read-error';
import { InvalidResult } from '../io/saved/read';
import { coordinateFlags, flagsFor } from '../io/settings/option';
import { READ_OPTIONS } from '../io/settings/read-options';
import { type SettingKey, settingOf } from '../io/settings/settings';
import { messageOf } from '../io/wording';
import { Failure, STATUS } from './failure';

/** The settings that the package's messages name, other than as plain words. */
const SETTING_NAME = /\b(minDegree|maxDegree|maxDistance|partial|epsilon)\b/g;

/** Refusals that offer no answer to choose from, but that an option may overcome. */
const HINTS: [RegExp, string][] = [
  [/its coordinates are|used as a coordinate/, 'Name the columns with --coordinates.'],
  [/use it for the strata/, 'Name it in --strata, and leave it out of --coordinates.'],
  [/rows cannot be read\.$/, 'To go without that column, name the others with --coordinates.'],
  [
    /no column of numbers/,
    'Name the separator with --delimiter, or the lines above the table with --skip.',
  ],
];

/** The package counts points from 0 and knows no file. */
function withPlace(message: string, dataset: Dataset, point: number): string {
  const origin = originOf(dataset, point);
  if (!origin) return message;
  const { name, placeWord, places } = dataset.sources[origin.source].table;
  return message
    .replaceAll(`[${point}]`, ` of point ${point}`)
    .replaceAll(
      `point ${point}`,
      () => `the point in ${placeWord} ${places[origin.row]} of ${name}`,
    );
}

export function solverFailure(error: unknown, dataset: Dataset): unknown {
  if (!(error instanceof CoverError)) return error;
  const flagged = error.message
    .replace(SETTING_NAME, (key) => `--${settingOf(key as SettingKey).flag}`)
    .replace(/\b(method|metric) '(\w+)'/g, '--$1 $2')
    .replace(/\.?$/, '.');
  const message = error.point === undefined ? flagged : withPlace(flagged, dataset, error.point);
  return error.code === 'NO_COVER'
    ? new Failure(`no cover: ${message}`, STATUS.no)
    : new Failure(message);
}

function flagsOf({ options, sources = [] }: Choice): string[] {
  const lists = sources.map((source) => axisColumns(source).map(({ name }) => name));
  return [...coordinateFlags(lists, quote), ...flagsFor(READ_OPTIONS, options, quote)];
}

/** Where the demo shows a button, the command names an option. */
function withOptions({ message, choices }: ReadError): string {
  const answers = choices.map((choice) => `${choice.label}: ${flagsOf(choice).join(' ')}.`);
  const hint = HINTS.flatMap(([cause, advice]) =>
    choices.length === 0 && cause.test(message) ? advice : [],
  );
  return [message, ...answers, ...hint].join(' ');
}

export function asFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  if (error instanceof InvalidResult) return new Failure(error.message, STATUS.no);
  if (error instanceof ReadError) return new Failure(withOptions(error));
  const isOutOfMemory =
    error instanceof RangeError && /allocation|array length/i.test(error.message);
  return new Failure(
    isOutOfMemory ? 'there is not enough memory for this input.' : messageOf(error),
  );
}
