/** Degree bounds that replace the common ones for the points of one colour. */
export interface ColorDegrees {
  label: string;
  minDegree?: number;
  maxDegree?: number;
}

export interface Settings {
  epsilon: number;
  p: number;
  method: 'auto' | 'shifting';
  /** For all but places, which `metricOf` puts on great circles. */
  metric: 'distance' | 'squared';
  penalty: number;
  minDegree: number;
  maxDegree: number;
  colorDegrees: readonly ColorDegrees[];
  maxDistance: number;
  partial: boolean;
  /** The field whose equal cells alone may link. */
  strata: string | null;
  /** The field with each point's own `maxDegree`. An empty cell keeps its colour's. */
  capacity: string | null;
  /** The label of the colour whose weights are 1; by default the smaller colour. */
  focal: string | null;
}

/** The settings that speak of one dataset's lengths, labels or columns, at their defaults. */
export const NO_LIMITS = {
  penalty: Infinity,
  minDegree: 1,
  maxDegree: Infinity,
  colorDegrees: [],
  maxDistance: Infinity,
  partial: false,
  strata: null,
  capacity: null,
  focal: null,
} satisfies Partial<Settings>;

export const DEFAULT_SETTINGS: Settings = {
  epsilon: 0.01,
  p: 2,
  method: 'auto',
  metric: 'distance',
  ...NO_LIMITS,
};

/** Gives undefined for a value out of range. */
type Parser<T> = (stored: unknown) => T | undefined;

function numberWhere(accept: (value: number) => boolean): Parser<number> {
  return (stored) =>
    (typeof stored === 'string' || typeof stored === 'number') && accept(Number(stored))
      ? Number(stored)
      : undefined;
}

function oneOf<T extends string>(...words: T[]): Parser<T> {
  return (stored) => words.find((word) => word === stored);
}

const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0;
const parseMinDegree = numberWhere(isCount);
const parseMaxDegree = numberWhere((value) => value === Infinity || isCount(value));
const parseText: Parser<string> = (stored) => (typeof stored === 'string' ? stored : undefined);

function parseColorDegrees(stored: unknown): ColorDegrees[] | undefined {
  if (!Array.isArray(stored)) return undefined;
  const parsed: ColorDegrees[] = [];
  for (const entry of stored) {
    if (typeof entry?.label !== 'string') return undefined;
    const bounds: ColorDegrees = { label: entry.label };
    if ('minDegree' in entry) bounds.minDegree = parseMinDegree(entry.minDegree);
    if ('maxDegree' in entry) bounds.maxDegree = parseMaxDegree(entry.maxDegree);
    if (Object.values(bounds).includes(undefined)) return undefined;
    parsed.push(bounds);
  }
  return parsed;
}

export const SETTING_PARSERS: { [Key in keyof Settings]: Parser<Settings[Key]> } = {
  epsilon: numberWhere((value) => value >= 0 && value < Infinity),
  p: numberWhere((value) => value >= 1),
  method: oneOf('auto', 'shifting'),
  metric: oneOf('distance', 'squared'),
  penalty: numberWhere((value) => value >= 0),
  minDegree: parseMinDegree,
  maxDegree: parseMaxDegree,
  colorDegrees: parseColorDegrees,
  maxDistance: numberWhere((value) => value >= 0),
  partial: (stored) => [true, false].find((value) => stored === value || stored === String(value)),
  strata: parseText,
  capacity: parseText,
  focal: parseText,
};

/** Reads stored settings. One that is absent or out of range keeps its default. */
export function parseSettings(stored: (key: string) => unknown): {
  settings: Settings;
  rejected: string[];
} {
  const settings = { ...DEFAULT_SETTINGS };
  const rejected: string[] = [];
  for (const [key, parse] of Object.entries(SETTING_PARSERS)) {
    const text = stored(key) ?? '';
    if (text === '') continue;
    const value = parse(text);
    if (value === undefined) rejected.push(`${key} = ${JSON.stringify(text)}`);
    else Object.assign(settings, { [key]: value });
  }
  return { settings, rejected };
}
