// What the options ask for, checked as far as that can be done before a file is read.
import Papa from 'papaparse';
import type { ReadOptions } from '../io/settings/read-options';
import {
  DATE_ORDERS,
  DELIMITER_NAMES,
  JSON_KEYS,
  PAIR_ORDERS,
  SCALES,
} from '../io/settings/read-options';
import type { ColorDegrees, Settings } from '../io/settings/settings';
import { DEFAULT_SETTINGS, SETTING_PARSERS } from '../io/settings/settings';
import type { Metric } from '../io/solve/solver-call';
import type { TextExport } from '../io/writers';
import { WRITERS } from '../io/writers';
import { Failure } from './failure';
import type { FlagName, Flags } from './flags';

export interface ColumnNames {
  /** One list for all files, one for each, or none. */
  coordinates: string[][];
  /** Null for none. */
  color?: string | null;
  id?: string;
  strata?: string;
  capacity?: string;
}

export interface Request {
  files: string[];
  columns: ColumnNames;
  readOptions: ReadOptions;
  metric?: Metric;
  /** With labels and column names as they were typed. */
  settings: Settings;
  format: TextExport;
  out?: string;
}

const NUMBERS = {
  epsilon: ['epsilon', 'a number of at least 0'],
  p: ['p', 'a number of at least 1, or Infinity'],
  penalty: ['penalty', 'a number of at least 0'],
  maxDistance: ['max-distance', 'a number of at least 0'],
  minDegree: ['min-degree', 'a whole number, or LABEL=NUMBER'],
  maxDegree: ['max-degree', 'a whole number or Infinity, or LABEL=NUMBER'],
} satisfies Record<string, [FlagName, string]>;

function numberSetting(flags: Flags, key: keyof typeof NUMBERS, text?: string): number | undefined {
  const [name, wanted] = NUMBERS[key];
  // R writes infinity as Inf, and Python as inf.
  const parse = (typed: string): number | undefined =>
    typed.trim() === ''
      ? undefined
      : SETTING_PARSERS[key](typed.replace(/^inf(inity)?$/i, 'Infinity'));
  return flags.parsed(name, wanted, parse, text);
}

function degreeSettings(flags: Flags): Pick<Settings, 'minDegree' | 'maxDegree' | 'colorDegrees'> {
  const { minDegree, maxDegree } = DEFAULT_SETTINGS;
  const bounds = { minDegree, maxDegree, colorDegrees: [] as ColorDegrees[] };
  for (const key of ['minDegree', 'maxDegree'] as const) {
    for (const text of flags.all(NUMBERS[key][0])) {
      const cut = text.lastIndexOf('=');
      const value = numberSetting(flags, key, text.slice(cut + 1)) ?? bounds[key];
      if (cut < 0) bounds[key] = value;
      else bounds.colorDegrees.push({ label: text.slice(0, cut), [key]: value });
    }
  }
  return bounds;
}

function settingsFrom(flags: Flags, metric?: Metric): Settings {
  const settings: Settings = {
    ...DEFAULT_SETTINGS,
    ...degreeSettings(flags),
    method: flags.choice('method', ['auto', 'shifting']) ?? DEFAULT_SETTINGS.method,
    metric: metric === 'squared' ? metric : 'distance',
    partial: flags.has('partial'),
    focal: flags.text('focal') ?? null,
  };
  for (const key of ['epsilon', 'p', 'penalty', 'maxDistance'] as const) {
    settings[key] = numberSetting(flags, key) ?? settings[key];
  }
  if (settings.partial && settings.penalty !== Infinity) {
    throw new Failure(
      '--partial and --penalty are two ways to let points go without a link. Choose one.',
    );
  }
  if (metric === 'haversine' && settings.method === 'shifting') {
    throw new Failure('--method shifting needs a norm, so it cannot take --metric haversine.');
  }
  return settings;
}

function parseDelimiter(text: string): string | undefined {
  const named = [...DELIMITER_NAMES].find(([, name]) => name === text.replace('\\t', 'tab'));
  return named?.[0] ?? (/^[^"\r\n\ufeff]$/.test(text) ? text : undefined);
}

function readOptionsFrom(flags: Flags): ReadOptions {
  const decimal = flags.choice('decimal', ['point', 'comma', '.', ',']);
  return {
    encoding: flags.text('encoding'),
    delimiter: flags.parsed(
      'delimiter',
      `one character, or one of ${[...DELIMITER_NAMES.values()].join(', ')}`,
      parseDelimiter,
    ),
    skipLines: flags.parsed('skip', 'a number of lines', (text) =>
      /^\d+$/.test(text) ? Number(text) : undefined,
    ),
    header: flags.yesOrNo('header'),
    rowNames: flags.yesOrNo('row-names'),
    decimalMark: decimal && (decimal === 'comma' || decimal === ',' ? ',' : '.'),
    dateOrder: flags.choice('date-order', DATE_ORDERS),
    compactDates: flags.yesOrNo('compact-dates'),
    pairOrder: flags.choice('pair', PAIR_ORDERS),
    jsonKeys: flags.choice('json-keys', JSON_KEYS),
    skipBadRows: flags.has('skip-bad-rows'),
    scale: flags.choice('scale', SCALES),
    exactLabels: flags.has('exact-labels'),
  };
}

function columnNamesFrom(flags: Flags): ColumnNames {
  const lists = flags.all('coordinates');
  if (lists.length > 1 && lists.length !== flags.files.length) {
    throw new Failure(
      'give --coordinates once for all files or once for each, as in --coordinates x,y.',
    );
  }
  if (flags.has('color') && flags.has('no-color'))
    throw new Failure('--color and --no-color contradict each other.');
  return {
    coordinates: lists.map(
      (list) => Papa.parse<string[]>(list, { delimiter: ',' }).data[0] ?? [''],
    ),
    color: flags.has('no-color') ? null : flags.text('color'),
    id: flags.text('id'),
    strata: flags.text('strata'),
    capacity: flags.text('capacity'),
  };
}

export function requestFrom(flags: Flags): Request {
  const { files } = flags;
  if (files.length === 0)
    throw new Failure('name a file, or - for standard input. See linkcover --help.');
  if (files.indexOf('-') !== files.lastIndexOf('-'))
    throw new Failure('standard input can be read only once.');
  const metric = flags.choice('metric', ['distance', 'squared', 'haversine']);
  const out = flags.parsed('out', 'the name of a file', (text) => text || undefined);
  return {
    files,
    columns: columnNamesFrom(flags),
    readOptions: readOptionsFrom(flags),
    metric,
    settings: settingsFrom(flags, metric),
    format: flags.choice('format', Object.keys(WRITERS) as TextExport[]) ?? 'links',
    out: out === '-' ? undefined : out,
  };
}
