import { type Kind, oneOf, SWITCH, TEXT, textWhere, YES_OR_NO } from './kinds';
import type { Options } from './option';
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

const DELIMITER: Kind<string> = {
  ...textWhere(`one character, or one of ${[...DELIMITER_NAMES.values()].join(', ')}`, (text) => {
    const named = [...DELIMITER_NAMES].find(([, name]) => name === text.replace('\\t', 'tab'));
    return named?.[0] ?? (/^[^"\r\n\ufeff]$/.test(text) ? text : undefined);
  }),
  spell: (delimiter) => DELIMITER_NAMES.get(delimiter) ?? delimiter,
};
const DECIMAL_MARK: Kind<'.' | ','> = {
  ...textWhere('point, comma, . or ,', (text) =>
    /^(point|\.)$/.test(text) ? '.' : /^(comma|,)$/.test(text) ? ',' : undefined,
  ),
  spell: (mark) => (mark === ',' ? 'comma' : 'point'),
};
const LINES = textWhere('a number of lines', (text) =>
  /^\d+$/.test(text) ? Number(text) : undefined,
);

export const READ_OPTIONS: Options<ReadOptions> = {
  delimiter: { kind: DELIMITER, flag: 'delimiter', help: ['Reading', 'X'] },
  decimalMark: { kind: DECIMAL_MARK, flag: 'decimal', help: ['Reading', 'point|comma'] },
  dateOrder: {
    kind: oneOf(...DATE_ORDERS),
    flag: 'date-order',
    help: ['Reading', DATE_ORDERS.join('|')],
  },
  header: { kind: YES_OR_NO, flag: 'header', help: ['Reading'] },
  skipLines: { kind: LINES, flag: 'skip', help: ['Reading', 'LINES'] },
  skipBadRows: { kind: SWITCH, flag: 'skip-bad-rows', help: ['Reading'] },
  encoding: { kind: TEXT, flag: 'encoding', help: ['Reading', 'X'] },
  rowNames: { kind: YES_OR_NO, flag: 'row-names' },
  compactDates: { kind: YES_OR_NO, flag: 'compact-dates' },
  pairOrder: { kind: oneOf(...PAIR_ORDERS), flag: 'pair' },
  jsonKeys: { kind: oneOf(...JSON_KEYS), flag: 'json-keys' },
  exactLabels: { kind: SWITCH, flag: 'exact-labels' },
  scale: {
    kind: oneOf(...SCALES),
    flag: 'scale',
    help: ['Cost', `${SCALES.join('|')} (for columns in mixed units)`],
  },
};
