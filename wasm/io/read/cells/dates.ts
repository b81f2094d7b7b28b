// Calendar dates. Date.parse and the lenient libraries guess where a date is in doubt; this does not.
import type { ReadOptions } from '../../settings/read-options';

export type DateOrder = NonNullable<ReadOptions['dateOrder']>;

/** Languages in which no name of a month begins like that of another month in any of the others. */
const LANGUAGES = ['en', 'de', 'de-AT', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da'];
const SHORTEST_NAME = 3;
/** Two-digit years turn at 1930, as in spreadsheets. */
const FIRST_SHORT_YEAR = 30;
const FILLER = /^(of|the|de|del|den|le|at|um|a|as)$/;

const YEAR_FIRST = /^(\d{4})([-/.]) ?(\d{1,2})\2 ?(\d{1,2})\.?$/;
const YEAR_LAST = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)$/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)$/;
const YEAR_AND_MONTH = /^(\d{4})[-/M](\d\d)$|^(\d\d?)\/(\d{4})$/;
const QUARTER = /^(\d{4})[- ]?Q([1-4])$|^Q([1-4])[- ](\d{4})$/;
const EAST_ASIAN = /^(\d{4})[年년] ?(\d\d?)[月월] ?(\d\d?)[日일]$/;

function folded(word: string): string {
  return word.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

interface Names {
  /** Every beginning of a month's name, with its number; NaN where two months share it. */
  months: Map<string, number>;
  weekdays: Set<string>;
}

let names: Names | undefined;

/** Taken from Intl, at the first date that has a word in it. */
function calendarNames(): Names {
  if (names) return names;
  const months = new Map([
    ['mrz', 3],
    ['mrt', 3],
  ]);
  const weekdays = new Set(['feira']);
  const beginnings = (name: string, shortest: number): string[] =>
    Array.from(name.slice(shortest - 1), (_, at) => name.slice(0, shortest + at));
  for (const language of LANGUAGES) {
    const month = new Intl.DateTimeFormat(language, { month: 'long', timeZone: 'UTC' });
    const weekday = new Intl.DateTimeFormat(language, { weekday: 'long', timeZone: 'UTC' });
    for (let number = 1; number <= 12; number++) {
      const name = folded(month.format(Date.UTC(2000, number - 1)));
      for (const start of beginnings(name, SHORTEST_NAME)) {
        months.set(start, (months.get(start) ?? number) === number ? number : Number.NaN);
      }
      const day = folded(weekday.format(Date.UTC(2000, 0, number))).split('-')[0];
      for (const start of beginnings(day, 2)) weekdays.add(start);
    }
  }
  names = { months, weekdays };
  return names;
}

function midnight(yearDigits: string, month: number, day: number): number {
  const short = Number(yearDigits);
  const year = yearDigits.length > 2 ? short : short + (short < FIRST_SHORT_YEAR ? 2000 : 1900);
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.getTime() / 1000 : Number.NaN;
}

function parseNumeric(text: string, order?: DateOrder): number {
  let parts = COMPACT.exec(text) ?? EAST_ASIAN.exec(text);
  if (parts) return midnight(parts[1], Number(parts[2]), Number(parts[3]));
  parts = YEAR_FIRST.exec(text);
  if (parts) return midnight(parts[1], Number(parts[3]), Number(parts[4]));
  parts = YEAR_LAST.exec(text);
  if (parts) {
    const [, first, , second, last] = parts;
    if (order === 'year' && last.length === 2) return midnight(first, Number(second), Number(last));
    const [day, month] = order === 'month' ? [second, first] : [first, second];
    return midnight(last, Number(month), Number(day));
  }
  parts = YEAR_AND_MONTH.exec(text);
  if (parts) return midnight(parts[1] ?? parts[4], Number(parts[2] ?? parts[3]), 1);
  parts = QUARTER.exec(text);
  return parts
    ? midnight(parts[1] ?? parts[4], 3 * Number(parts[2] ?? parts[3]) - 2, 1)
    : Number.NaN;
}

/** One name of a month, a year, perhaps a day, and perhaps a weekday before them. */
function parseWorded(text: string, order?: DateOrder): number {
  const { months, weekdays } = calendarNames();
  const plain = folded(text).replace(/(?<=\d)(st|nd|rd|th|er|º)(?![a-z])/g, ' ');
  const words = (plain.match(/\p{L}+/gu) ?? []).filter((word) => !FILLER.test(word));
  // "mar" is a Tuesday in three languages, so the month is the last word that can be one.
  const monthAt = words.findLastIndex((word) => months.has(word));
  if (!words.every((word, at) => at === monthAt || weekdays.has(word))) return Number.NaN;
  if (monthAt < 0) {
    const digits = /^[\p{L}., -]+(\d.*)$|^(.*\d)[\p{L}., ()]+$/u.exec(plain);
    return digits ? parseNumeric(digits[1] ?? digits[2], order) : Number.NaN;
  }
  const month = months.get(words[monthAt]) ?? Number.NaN;
  const [first = '', second, third] = plain.match(/\d+/g) ?? [];
  if (third || /[^\p{L}\d\s.,/'-]/u.test(plain)) return Number.NaN;
  if (!second) return first.length === 4 ? midnight(first, month, 1) : Number.NaN;
  const yearFirst = first.length === 4 || (order === 'year' && second.length <= 2);
  const [day, year] = yearFirst ? [second, first] : [first, second];
  return /^(\d\d){1,2}$/.test(year) ? midnight(year, month, Number(day)) : Number.NaN;
}

/** Seconds from 1970 to the date's midnight in UTC, or NaN. By default 01/02/2024 is in February. */
export function parseDate(text: string, order?: DateOrder): number {
  const numeric = parseNumeric(text, order);
  return Number.isNaN(numeric) && /\p{L}{2}/u.test(text) ? parseWorded(text, order) : numeric;
}
