// What the options ask for, checked as far as that can be done before a file is read.

import { oneOf } from '../io/settings/kinds';
import { READ_OPTIONS, type ReadOptions } from '../io/settings/read-options';
import {
  type ColorDegrees,
  DEGREE_KEYS,
  keysWhere,
  SETTINGS,
  type Settings,
  settingOf,
} from '../io/settings/settings';
import type { Metric } from '../io/solve/solver-call';
import { PLAN_EXPORTS, type TextExport } from '../io/writers';
import { Failure } from './failure';
import { type Flags, parsed } from './flags';
import { type Askable, COMMAND_OPTIONS } from './options';

export interface ColumnNames {
  /** One list for all files, one for each, or none. */
  coordinates: string[][];
  /** Null for none. */
  color?: string | null;
  id?: string;
}

export interface Request {
  files: string[];
  columns: ColumnNames;
  readOptions: ReadOptions;
  metric?: Metric;
  question: Askable;
  /** Those that were given, with labels and column names as they were typed. */
  given: Partial<Settings>;
  format: TextExport;
  out?: string;
}

/** As a flag, the metric also says whether two coordinates are places. */
const METRIC = { ...SETTINGS.metric, kind: oneOf('distance', 'squared', 'haversine') };

/** A bound is given for all points, or as LABEL=N for one colour, and may be repeated. */
function degreeSettings(flags: Flags): Partial<Settings> {
  const common: Partial<Settings> = {};
  const colorDegrees: ColorDegrees[] = [];
  for (const key of DEGREE_KEYS) {
    for (const text of flags.texts(SETTINGS[key])) {
      const cut = text.lastIndexOf('=');
      const value = parsed(SETTINGS[key], text.slice(cut + 1));
      if (cut < 0) common[key] = value;
      else colorDegrees.push({ label: text.slice(0, cut), [key]: value });
    }
  }
  return { ...common, colorDegrees };
}

function settingsFrom(flags: Flags, metric?: Metric): Partial<Settings> {
  const { minDegree, maxDegree, metric: _, ...plain } = SETTINGS;
  const settings: Partial<Settings> = {
    ...flags.read(plain),
    ...degreeSettings(flags),
    metric: metric === 'squared' ? metric : 'distance',
  };
  if (settings.partial && (settings.penalty ?? Infinity) < Infinity) {
    throw new Failure(
      '--partial and --penalty are two ways to let points go without a link. Choose one.',
    );
  }
  if (metric === 'haversine' && settings.method === 'shifting') {
    throw new Failure('--method shifting needs a norm, so it cannot take --metric haversine.');
  }
  return settings;
}

/** One column for both colours, or one for each, where an empty name stands for equal masses. */
function massesFrom(flags: Flags, question: Askable): Partial<Settings> {
  const names = flags.get(COMMAND_OPTIONS.mass);
  if (!names) return {};
  if (question !== 'transport') throw new Failure('--mass is for --question transport.');
  if (names.length > 2) throw new Failure('give --mass once for both colours, or once for each.');
  const [from, to = from] = names;
  return { massFrom: from || null, massTo: to || null };
}

/** Moving mass has no rules, and no groups to export. */
function refuseRules(flags: Flags, format: TextExport): void {
  const rules = keysWhere(({ goesTo }) => goesTo === 'input' || goesTo === 'choices');
  const rule = rules.map(settingOf).find((setting) => flags.texts(setting).length > 0);
  if (rule) throw new Failure(`--${rule.flag} does not apply to --question transport.`);
  if (!PLAN_EXPORTS.includes(format))
    throw new Failure(`--question transport writes --format ${PLAN_EXPORTS.join(' or ')}.`);
}

function columnNamesFrom(flags: Flags): ColumnNames {
  const { coordinates, color, noColor, id } = COMMAND_OPTIONS;
  const lists = flags.texts(coordinates);
  if (lists.length > 1 && lists.length !== flags.files.length) {
    throw new Failure(
      'give --coordinates once for all files or once for each, as in --coordinates x,y.',
    );
  }
  const name = flags.get(color);
  return {
    coordinates: lists.map((list) => parsed(coordinates, list)),
    color: flags.get(noColor) ? null : name,
    id: flags.get(id),
  };
}

export function requestFrom(flags: Flags): Request {
  const { files } = flags;
  const sheets = flags.texts(READ_OPTIONS.sheets).length;
  if (sheets > 1 && sheets > files.length)
    throw new Failure('give --sheet once for all files or once for each.');
  if (files.length === 0)
    throw new Failure('name a file, or - for standard input. See linkcover --help.');
  if (files.indexOf('-') !== files.lastIndexOf('-'))
    throw new Failure('standard input can be read only once.');
  const metric = flags.get(METRIC);
  const question = flags.get(COMMAND_OPTIONS.question) ?? 'cover';
  const format = flags.get(COMMAND_OPTIONS.format) ?? 'links';
  if (question !== 'cover' && flags.get(SETTINGS.method) === 'shifting')
    throw new Failure(`--method shifting does not apply to --question ${question}.`);
  if (question === 'transport') refuseRules(flags, format);
  const out = flags.get(COMMAND_OPTIONS.out);
  return {
    files,
    columns: columnNamesFrom(flags),
    readOptions: flags.read(READ_OPTIONS),
    metric,
    question,
    given: { ...settingsFrom(flags, metric), ...massesFrom(flags, question) },
    format,
    out: out === '-' ? undefined : out,
  };
}
