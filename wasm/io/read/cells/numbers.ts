import { type Span, spanText } from '../../table/cell-grid';

export type DecimalMark = '.' | ',';

const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** Groups of three digits, or India's groups of two before the last three. */
const GROUPED: Record<DecimalMark, RegExp> = {
  '.': /^[-+]?([1-9]\d{0,2}([, '’])\d{3}(\2\d{3})*|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?$/,
  ',': /^[-+]?[1-9]\d{0,2}([. '’])\d{3}(\1\d{3})*(,\d+)?$/,
};
const MISSING = /^(|-+|\.|\?|n\/?a|#n\/a|<na>|nan|nat|null|none)$/i;
const LONGEST_NUMBER = 400;

const CURRENCY = String.raw`(?:[A-Z]{1,2})?\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|CNY|INR|SEK|NOK|DKK|PLN|BRL|kr\.?|zł|Kč|Rs\.?|Fr\.`;
/** A closed list, because "12 Main" and "7b" are no measurements. */
const MEASURE = String.raw`%|‰|°[CF]?|deg|rad|(?:[kcdmμun]?m|ft|in|mi|yd)(?:\^?[23])?|ha|px|Å|[kmμ]?g|lbs?|oz|[mμun]?s|sec|min|h|hrs?|days?|weeks?|months?|y(?:ea)?rs?|m[lL]|km/h|m/s|mph|[kMG]?Hz|[hkM]?Pa|mmHg|k?Wh|[kM]W|mV|dB|ppm|bpm|kcal`;
const UNIT_NAME = new RegExp(`^(?:${CURRENCY}|${MEASURE})$`, 'u');
const UNIT_BEFORE = new RegExp(`^([-+]?)(${CURRENCY}) ?(.+)$`, 'u');
const UNIT_AFTER = new RegExp(`^(.*[\\d.]) ?(${CURRENCY}|${MEASURE})$`, 'u');

/** The number as typed, and the unit or currency beside it. Undoes typography and accountants' signs. */
function splitUnit(cell: string): { digits: string; unit: string } {
  const text = cell
    .normalize('NFKC')
    .trim()
    .replace(/[−–]/g, '-')
    // Spreadsheets keep a number as text by writing '5 or ="5".
    .replace(/^'(.*)$|^="(.*)"$/, '$1$2')
    .replace(/^\(([^-+()]+)\)$|^([\d., ]*\d)-$/, '-$1$2');
  const before = UNIT_BEFORE.exec(text);
  if (before) return { digits: before[1] + before[3], unit: before[2] };
  const after = UNIT_AFTER.exec(text);
  return after ? { digits: after[1], unit: after[2] } : { digits: text, unit: '' };
}

/** The unit or currency written beside a number, or ''. */
export function unitOf(cell: string): string {
  return splitUnit(cell).unit;
}

export function isUnit(text: string): boolean {
  return UNIT_NAME.test(text.normalize('NFKC'));
}

/** NaN unless the whole cell is a number written with this decimal mark, with or without a unit. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  if (cell.length > LONGEST_NUMBER) return Number.NaN;
  if (mark === '.' && PLAIN.test(cell)) return Number(cell);
  if (!/[\d０-９]/.test(cell)) return Number.NaN;
  let text = splitUnit(cell).digits;
  if (GROUPED[mark].test(text)) text = text.replace(mark === '.' ? /[, '’]/g : /[. '’]/g, '');
  if (mark === ',') {
    if (/\.|,$/.test(text)) return Number.NaN;
    text = text.replace(',', '.');
  }
  // Fortran writes the exponent of a double with a D.
  text = text.replace(/(?<=\.\d+)d(?=[-+]\d+$)/i, 'e');
  return PLAIN.test(text) ? Number(text) : Number.NaN;
}

const [PLUS, MINUS, ZERO, LETTER_E] = [...'+-0e'].map((char) => char.charCodeAt(0));
const LOWER_CASE_BIT = 0x20;
/** Up to 1e22, a double holds a power of ten exactly. */
const EXACT_POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** `parseNumber` for the common cell of a sign, digits and one mark, straight from the bytes; else NaN. */
export function parsePlainNumber(span: Span, mark: DecimalMark): number {
  const { bytes, start, end } = span;
  const markByte = mark.charCodeAt(0);
  const first = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
  let whole = 0;
  let markAt = -1;
  let at = first;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) whole = 10 * whole + digit;
    else if (bytes[at] === markByte && markAt < 0 && at + 1 < end) markAt = at;
    else break;
  }
  if (at <= first || (at < end && (bytes[at] | LOWER_CASE_BIT) !== LETTER_E)) return Number.NaN;
  const decimals = markAt < 0 ? 0 : at - markAt - 1;
  // One division of two exact doubles is rounded correctly.
  if (at === end && whole <= Number.MAX_SAFE_INTEGER && decimals < EXACT_POWERS.length) {
    return (bytes[start] === MINUS ? -whole : whole) / EXACT_POWERS[decimals];
  }
  const text = spanText(span);
  if (mark === '.') return Number(text);
  return text.includes('.') ? Number.NaN : Number(text.replace(',', '.'));
}

export function isNumber(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell, '.')) || !Number.isNaN(parseNumber(cell, ','));
}

export function isWholeNumber(cell: string): boolean {
  return /^-?\d+$/.test(cell);
}

/** The only decimal mark that fits the cell, 'either' for 1,234 and 1.234, or null if it has none. */
export function decimalMarkOf(cell: string): DecimalMark | 'either' | null {
  if (!/[.,]/.test(cell)) return null;
  const [withPoint, withComma] = [parseNumber(cell, '.'), parseNumber(cell, ',')];
  if (Object.is(withPoint, withComma)) return null;
  if (Number.isNaN(withPoint)) return ',';
  return Number.isNaN(withComma) ? '.' : 'either';
}

export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}
