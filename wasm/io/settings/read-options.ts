/** Separators that are no single character: runs of blanks, of two or more blanks, and none. */
export const SPACES = ' ';
export const WIDE_SPACES = '  ';
export const WHOLE_LINES = '\x1f';

export const DELIMITER_NAMES = new Map([
  [',', 'comma'],
  [';', 'semicolon'],
  ['\t', 'tab'],
  ['|', 'bar'],
  [SPACES, 'space'],
  [WIDE_SPACES, 'spaces'],
  [WHOLE_LINES, 'none'],
]);

export const SCALES = ['standardize', 'mahalanobis'] as const;
export type Scale = (typeof SCALES)[number];
export const DATE_ORDERS = ['day', 'month', 'year'] as const;
export const PAIR_ORDERS = ['lat,lon', 'lon,lat', 'x,y'] as const;
export const JSON_KEYS = ['rows', 'columns'] as const;

/** The user's answers to what a file leaves open. */
export interface ReadOptions {
  /** A label that `TextDecoder` knows. */
  encoding?: string;
  delimiter?: string;
  /** Lines to pass over at the top. */
  skipLines?: number;
  /** Whether the first row names the columns. */
  header?: boolean;
  /** Under a header that is one name short, whether it is the first column that has none. */
  rowNames?: boolean;
  decimalMark?: '.' | ',';
  /** What comes first in 01/02/03. */
  dateOrder?: (typeof DATE_ORDERS)[number];
  /** Whether 20240131 is a date. */
  compactDates?: boolean;
  /** What the two numbers in one cell are. */
  pairOrder?: (typeof PAIR_ORDERS)[number];
  /** What the outer keys of a JSON object name. */
  jsonKeys?: (typeof JSON_KEYS)[number];
  skipBadRows?: boolean;
  scale?: Scale;
  /** Keep labels apart that differ only in letter case. */
  exactLabels?: boolean;
}

/** The arguments with which the command reads as these options say. */
export function readFlags(options: ReadOptions): string[] {
  const { delimiter, decimalMark } = options;
  const flags = {
    encoding: options.encoding,
    delimiter: delimiter && (DELIMITER_NAMES.get(delimiter) ?? delimiter),
    skip: options.skipLines,
    header: options.header,
    'row-names': options.rowNames,
    decimal: decimalMark && (decimalMark === ',' ? 'comma' : 'point'),
    'date-order': options.dateOrder,
    'compact-dates': options.compactDates,
    pair: options.pairOrder,
    'json-keys': options.jsonKeys,
    'skip-bad-rows': options.skipBadRows || undefined,
    scale: options.scale,
    'exact-labels': options.exactLabels || undefined,
  };
  return Object.entries(flags).flatMap(([flag, value]) => {
    if (typeof value === 'boolean') return [`--${value ? '' : 'no-'}${flag}`];
    return value === undefined ? [] : [`--${flag}=${value}`];
  });
}
