// What the options ask for, checked as far as that can be done before a file is read.

import { oneOf } from '../io/settings/kinds';
import { READ_OPTIONS, type ReadOptions } from '../io/settings/read-options';
import {
  type ColorDegrees,
  DEFAULT_SETTINGS,
  DEGREE_KEYS,
  SETTINGS,
  type Settings,
} from '../io/settings/settings';
import type { Metric } from '../io/solve/solver-call';
import type { TextExport } from '../io/writers';
import { Failure } from './failure';
import { type Flags, parsed } from './flags';
import { COMMAND_OPTIONS } from './options';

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
  /** With labels and column names as they were typed. */
  settings: Settings;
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

function settingsFrom(flags: Flags, metric?: Metric): Settings {
  const { minDegree, maxDegree, metric: _, ...plain } = SETTINGS;
  const settings: Settings = {
    ...DEFAULT_SETTINGS,
    ...flags.read(plain),
    ...degreeSettings(flags),
    metric: metric === 'squared' ? metric : 'distance',
  };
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
  if (files.length === 0)
    throw new Failure('name a file, or - for standard input. See linkcover --help.');
  if (files.indexOf('-') !== files.lastIndexOf('-'))
    throw new Failure('standard input can be read only once.');
  const metric = flags.get(METRIC);
  const out = flags.get(COMMAND_OPTIONS.out);
  return {
    files,
    columns: columnNamesFrom(flags),
    readOptions: flags.read(READ_OPTIONS),
    metric,
    settings: settingsFrom(flags, metric),
    format: flags.get(COMMAND_OPTIONS.format) ?? 'links',
    out: out === '-' ? undefined : out,
  };
}
