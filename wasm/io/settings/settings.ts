// The table of settings. The command and its help, the demo's URL, the saved result and the
// generated snippets all follow from it.

import { type Kind, numberWhere, oneOf, SWITCH, TEXT } from './kinds';
import type { Option, ValueOf } from './option';

interface Setting<T = unknown> extends Option<T> {
  default: T | null;
  /**
   * `options` and `input` are the package's arguments, which take it under its key. `choices` are
   * turned into lists of the input, or shape an export. `plan` is for moving mass alone.
   */
  goesTo: 'options' | 'input' | 'choices' | 'plan';
  /** The version of URLs and saved results that brought it, if not the first. */
  since?: number;
  /** What it names or measures in one dataset, and so not in another. */
  refersTo?: 'column' | 'label' | 'length';
}

/** Degree bounds that replace the common ones for the points of one colour. */
export interface ColorDegrees {
  label: string;
  minDegree?: number;
  maxDegree?: number;
}

export const DEGREE_KEYS = ['minDegree', 'maxDegree'] as const;

const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0;
const LENGTH = numberWhere('a number of at least 0', (value) => value >= 0);
const DEGREES = {
  minDegree: numberWhere('a whole number, or LABEL=NUMBER', isCount),
  maxDegree: numberWhere(
    'a whole number or Infinity, or LABEL=NUMBER',
    (value) => value === Infinity || isCount(value),
  ),
};
const COLOR_DEGREES: Kind<readonly ColorDegrees[]> = {
  expected: 'a list of labels with their bounds',
  parse(stored) {
    if (!Array.isArray(stored)) return undefined;
    const parsed: ColorDegrees[] = [];
    for (const entry of stored) {
      if (typeof entry?.label !== 'string') return undefined;
      const bounds: ColorDegrees = { label: entry.label };
      for (const key of DEGREE_KEYS) if (key in entry) bounds[key] = DEGREES[key].parse(entry[key]);
      if (Object.values(bounds).includes(undefined)) return undefined;
      parsed.push(bounds);
    }
    return parsed;
  },
};
const COLUMN = { kind: TEXT, default: null, since: 2, refersTo: 'column' } as const;

/** Keys and flags are in users' links, files and scripts: add rows, and rename none. */
export const SETTINGS = {
  /** Null leaves it out of the call, which is not the same as giving the package's default. */
  epsilon: {
    kind: numberWhere('a number of at least 0', (value) => value >= 0 && value < Infinity),
    default: null,
    goesTo: 'options',
    flag: 'epsilon',
    help: ['Cost', 'E (0 is the optimum)'],
  },
  p: {
    kind: numberWhere('a number of at least 1, or Infinity', (value) => value >= 1),
    default: 2,
    goesTo: 'options',
    flag: 'p',
    help: ['Cost', '2'],
  },
  method: {
    kind: oneOf('auto', 'shifting'),
    default: 'auto',
    goesTo: 'options',
    flag: 'method',
    help: ['Cost', 'auto|shifting'],
  },
  /** For all but places, which `metricOf` puts on great circles. */
  metric: {
    kind: oneOf('distance', 'squared'),
    default: 'distance',
    goesTo: 'options',
    since: 2,
    flag: 'metric',
    help: ['Cost', 'distance|squared|haversine'],
  },
  penalty: {
    kind: LENGTH,
    default: Infinity,
    goesTo: 'input',
    refersTo: 'length',
    flag: 'penalty',
    help: ['Rules', 'COST (of a missing link)'],
  },
  minDegree: {
    kind: DEGREES.minDegree,
    default: 1,
    goesTo: 'input',
    flag: 'min-degree',
    help: ['Rules', '[LABEL=]N'],
  },
  maxDegree: {
    kind: DEGREES.maxDegree,
    default: Infinity,
    goesTo: 'input',
    flag: 'max-degree',
    help: ['Rules', '[LABEL=]N'],
  },
  colorDegrees: {
    kind: COLOR_DEGREES,
    default: [],
    goesTo: 'choices',
    since: 2,
    refersTo: 'label',
  },
  maxDistance: {
    kind: LENGTH,
    default: Infinity,
    goesTo: 'input',
    since: 2,
    refersTo: 'length',
    flag: 'max-distance',
    help: ['Rules', 'D'],
  },
  partial: {
    kind: SWITCH,
    default: false,
    goesTo: 'input',
    since: 2,
    flag: 'partial',
    help: ['Rules', '(miss the fewest links)'],
  },
  /** Only points with equal cells in it may link. It may also be a list of columns. */
  strata: {
    ...COLUMN,
    goesTo: 'choices',
    flag: 'strata',
    help: ['Rules', 'A,B'],
  },
  /** Has each point's own `maxDegree`. An empty cell keeps its colour's. */
  capacity: { ...COLUMN, goesTo: 'choices', flag: 'capacity', help: ['Rules', 'COLUMN'] },
  /** The colour whose weights are 1; by default the smaller one. */
  focal: {
    kind: TEXT,
    default: null,
    goesTo: 'choices',
    since: 2,
    refersTo: 'label',
    flag: 'focal',
    help: ['Output', 'LABEL'],
  },
  transport: { kind: SWITCH, default: false, goesTo: 'plan', since: 2 },
  /** The masses of the first and of the second colour; by default equal. */
  massFrom: { ...COLUMN, goesTo: 'plan' },
  massTo: { ...COLUMN, goesTo: 'plan' },
} as const satisfies Record<string, Setting>;

type Rows = typeof SETTINGS;
export type SettingKey = keyof Rows;
export type Settings = {
  [Key in SettingKey]: ValueOf<Rows[Key]> | Extract<Rows[Key]['default'], null>;
};

export function settingOf(key: SettingKey): Setting {
  return SETTINGS[key];
}

export const SETTING_KEYS = Object.keys(SETTINGS) as SettingKey[];

export function keysWhere(accept: (setting: Setting) => unknown): SettingKey[] {
  return SETTING_KEYS.filter((key) => accept(SETTINGS[key]));
}

export function pick(settings: Settings, keys: SettingKey[]): Partial<Settings> {
  return Object.fromEntries(keys.map((key) => [key, settings[key]]));
}

export const DEFAULT_SETTINGS = Object.fromEntries(
  SETTING_KEYS.map((key) => [key, settingOf(key).default]),
) as Settings;

export function defaultsWhere(accept: (setting: Setting) => unknown): Partial<Settings> {
  return pick(DEFAULT_SETTINGS, keysWhere(accept));
}

export type ColumnKey = {
  [Key in SettingKey]: Rows[Key] extends typeof COLUMN ? Key : never;
}[SettingKey];
export const COLUMN_KEYS = keysWhere(({ refersTo }) => refersTo === 'column') as ColumnKey[];

/** Lengths mean nothing once the coordinates or their scale have changed. */
export const NO_LENGTHS = defaultsWhere(({ refersTo }) => refersTo === 'length');

/** The keys that are not at their defaults: all, or those that go to one place. */
export function changedKeys(settings: Settings, place?: Setting['goesTo']): SettingKey[] {
  return keysWhere(({ goesTo }) => goesTo === (place ?? goesTo)).filter((key) => {
    const value = settings[key];
    return Array.isArray(value) ? value.length > 0 : value !== DEFAULT_SETTINGS[key];
  });
}

/** The oldest version that has all these keys. */
export function versionWith(keys: SettingKey[]): number {
  return Math.max(1, ...keys.map((key) => settingOf(key).since ?? 1));
}

/** Reads stored settings. One that is absent or out of range keeps its default. */
export function parseSettings(stored: (key: SettingKey) => unknown): {
  settings: Settings;
  rejected: string[];
} {
  const settings = { ...DEFAULT_SETTINGS };
  const rejected: string[] = [];
  for (const key of SETTING_KEYS) {
    const text = stored(key) ?? '';
    if (text === '') continue;
    const value = SETTINGS[key].kind.parse(text);
    if (value === undefined) rejected.push(`${key} = ${JSON.stringify(text)}`);
    else Object.assign(settings, { [key]: value });
  }
  return { settings, rejected };
}
