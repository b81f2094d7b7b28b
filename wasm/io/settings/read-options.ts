import { type Kind, NAMES, oneOf, SWITCH, TEXT, textWhere, YES_OR_NO } from './kinds';
import type { Option, ValuesOf } from './option';
/** Separators that are no single character: runs of blanks, of two or more blanks, and none. */
export const SPACES = ' ';
export const WIDE_SPACES = '  ';
export const WHOLE_LINES = '\x1f';

export const DELIMITER_NAMES = new Map([
  [',', 'comma'],
  [';', 'semicolon'],
  ['\t', 'tab'],
  ['|', 'pipe'],
  [SPACES, 'space'],
  [WIDE_SPACES, 'spaces'],
  [WHOLE_LINES, 'none'],
]);

export const SCALES = ['standardize', 'mahalanobis'] as const;
export type Scale = (typeof SCALES)[number];

const DELIMITER: Kind<string> = {
  ...textWhere(`one character, or one of ${[...DELIMITER_NAMES.values()].join(', ')}`, (text) => {
    const wanted = text === 'bar' ? 'pipe' : text.replace('\\t', 'tab');
    const named = [...DELIMITER_NAMES].find(([, name]) => name === wanted);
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
const DATE_ORDER = oneOf('day', 'month', 'year');
const LINES = textWhere('a number of lines', (text) =>
  /^\d+$/.test(text) ? Number(text) : undefined,
);

/** The user's answers to what a file leaves open. */
export const READ_OPTIONS = {
  delimiter: { kind: DELIMITER, flag: 'delimiter', help: ['Reading', 'X'] },
  decimalMark: { kind: DECIMAL_MARK, flag: 'decimal', help: ['Reading', 'point|comma'] },
  /** What comes first in 01/02/03. */
  dateOrder: { kind: DATE_ORDER, flag: 'date-order', help: ['Reading', 'day|month|year'] },
  /** Whether the first row names the columns. */
  header: { kind: YES_OR_NO, flag: 'header', help: ['Reading'] },
  skipLines: { kind: LINES, flag: 'skip', help: ['Reading', 'LINES'] },
  skipBadRows: { kind: SWITCH, flag: 'skip-bad-rows', help: ['Reading'] },
  /** A label that `TextDecoder` knows. */
  encoding: { kind: TEXT, flag: 'encoding', help: ['Reading', 'X'] },
  /** Under a header that is one name short, whether it is the first column that has none. */
  rowNames: { kind: YES_OR_NO, flag: 'row-names' },
  /** Whether 20240131 is a date. */
  compactDates: { kind: YES_OR_NO, flag: 'compact-dates' },
  /** What the two numbers in one cell are. */
  pairOrder: { kind: oneOf('lat,lon', 'lon,lat', 'x,y'), flag: 'pair' },
  /** What the outer keys of a JSON object name. */
  jsonKeys: { kind: oneOf('rows', 'columns'), flag: 'json-keys' },
  /** The sheet of every workbook, or one for each file. */
  sheets: {
    kind: NAMES,
    flag: 'sheet',
    help: ['Reading', 'NAME  (and others, which a message names when it asks)'],
  },
  /** The unit of a right ascension. `degrees` also overrules a name that says radians. */
  angles: { kind: oneOf('hours', 'degrees'), flag: 'angles' },
  /** Pair the files' coordinates in their order, whatever their names and units say. */
  byPosition: { kind: SWITCH, flag: 'by-position' },
  /** Take labels as they are written: keep apart Red and red, and keep NA as a colour. */
  exactLabels: { kind: SWITCH, flag: 'exact-labels' },
  scale: {
    kind: oneOf(...SCALES),
    flag: 'scale',
    help: ['Cost', `${SCALES.join('|')} (for columns in mixed units)`],
  },
} satisfies Record<string, Option>;

export type ReadOptions = ValuesOf<typeof READ_OPTIONS>;
