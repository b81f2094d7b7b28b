import { tzOffset } from '@date-fns/tz';
import { SECONDS_PER_DAY } from '../../points/fields';
import { type DateOrder, parseDate } from './dates';

const HALF_DAY = String.raw`(?<half>[ap])\.? ?m\b\.?`;
const ZONE = String.raw`(?:\s*(?:UTC|GMT)?(?<sign>[-+])(?<zoneHour>\d\d?):?(?<zoneMinute>\d\d)?(?!\d))?(?:\s*\[?(?<zone>[a-z]+(?:/[\w+-]+){1,2}|[a-z]{1,5}\b)\]?)?`;
/** 8:30, 08:30:00.5 PM and so on, anywhere in the cell. */
const CLOCK = new RegExp(
  String.raw`(?:^|(?<=\d)[T_]|(?<=\D\d{4}):|,?\s+(?:- )?)(?<hour>\d+)(?::(?<minute>\d\d)(?::(?<second>\d\d(?:[.,]\d+)?))?|(?=\s?[ap]\.? ?m\b))(?:\s?${HALF_DAY})?${ZONE}`,
  'i',
);
/** The form that programs write, and so that of most long files. */
const ISO_TIME = /^(\d{4}-\d\d-\d\d)[T ]([01]\d|2[0-3]):([0-5]\d):([0-5]\d(?:\.\d+)?)Z?$/;
const COMPACT_CLOCK = /^(\d{8})[T_ -]?(\d\d)(\d\d)(\d\d(?:\.\d+)?)?(?=$|[Z+-])/;
/** JavaScript ends its dates with the zone's name in brackets, after its offset. */
const ZONE_IN_WORDS = /(?<=[-+]\d{4}) \(.*\)$/;
const ZONE_SPELT_OUT =
  /\b([ECMP])(?:astern|entral|ountain|acific) (?:([SD])(?:tandard|aylight) )?Time$/;
const DOTTED_CLOCK = /(?<=^| )(\d\d?)\.(\d\d)(?= ?[ap]\.?m\b)/i;
const LONGEST_TIME = 90;

/** Hours east of Greenwich. Where a name has several meanings, this is that of e-mail or of Europe. */
const ZONE_HOURS = new Map(
  Object.entries({
    Z: 0,
    UT: 0,
    UTC: 0,
    GMT: 0,
    WET: 0,
    WEST: 1,
    BST: 1,
    CET: 1,
    CEST: 2,
    MEZ: 1,
    MESZ: 2,
    EET: 2,
    EEST: 3,
    MSK: 3,
    WAT: 1,
    CAT: 2,
    SAST: 2,
    EAT: 3,
    PKT: 5,
    IST: 5.5,
    ICT: 7,
    WIB: 7,
    HKT: 8,
    SGT: 8,
    AWST: 8,
    JST: 9,
    KST: 9,
    ACST: 9.5,
    ACDT: 10.5,
    AEST: 10,
    AEDT: 11,
    NZST: 12,
    NZDT: 13,
    BRT: -3,
    ART: -3,
    NST: -3.5,
    NDT: -2.5,
    AST: -4,
    ADT: -3,
    EST: -5,
    EDT: -4,
    CST: -6,
    CDT: -5,
    MST: -7,
    MDT: -6,
    PST: -8,
    PDT: -7,
    AKST: -9,
    AKDT: -8,
    HST: -10,
  }),
);
/** Names that several zones in wide use share: India, Ireland and Israel; America and China. */
const SHARED_ZONE_NAME = /\b(IST|CST|AST)\b/;
const REGIONS = new Map([
  ['ET', 'America/New_York'],
  ['CT', 'America/Chicago'],
  ['MT', 'America/Denver'],
  ['PT', 'America/Los_Angeles'],
]);

/** The seconds by which a zone is ahead of UTC when its clocks show `local`; NaN if unknown. */
function zoneSeconds(name: string, local: number): number {
  const hours = ZONE_HOURS.get(name.toUpperCase());
  if (hours !== undefined) return 3600 * hours;
  const region = REGIONS.get(name) ?? name;
  if (!/^[a-z]+\/[a-z_/-]+$/i.test(region)) return Number.NaN;
  const offsetAt = (seconds: number): number => 60 * tzOffset(region, new Date(1000 * seconds));
  return offsetAt(local - offsetAt(local));
}

/**
 * Seconds since 1970, or since midnight for a time without a date; NaN for anything else.
 * A time without a zone counts as UTC, so that a file gives the same points on every machine.
 */
export function parseTime(cell: string, order?: DateOrder): number {
  if (cell.length > LONGEST_TIME) return Number.NaN;
  const iso = ISO_TIME.exec(cell);
  if (iso) return parseDate(iso[1]) + 3600 * Number(iso[2]) + 60 * Number(iso[3]) + Number(iso[4]);
  const text = cell
    .trim()
    .replace(/\s+/g, ' ')
    .replace(ZONE_IN_WORDS, '')
    .replace(ZONE_SPELT_OUT, '$1$2T')
    .replace(DOTTED_CLOCK, '$1:$2')
    .replace(
      COMPACT_CLOCK,
      (_, day, hour, minute, second = '00') => `${day}T${hour}:${minute}:${second}`,
    );
  const clock = CLOCK.exec(text);
  if (!clock?.groups) return parseDate(text, order);
  const {
    hour,
    minute = '0',
    second = '0',
    half,
    sign,
    zoneHour,
    zoneMinute = '0',
    zone,
  } = clock.groups;
  const after = text.slice(clock.index + clock[0].length);
  // A word after the clock that names no zone may begin the date.
  const zoneFits = !zone || sign !== undefined || !Number.isNaN(zoneSeconds(zone, 0));
  const dateText = `${text.slice(0, clock.index)} ${zoneFits ? '' : zone}${after}`.replace(
    /^[ ,]+|,? (at|um|à)? *$/g,
    '',
  );
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const seconds = Number(second.replace(',', '.'));
  const mostHours = half ? 12 : dateText ? SECONDS_PER_DAY / 3600 : Infinity;
  if (Number(hour) > mostHours || Number(minute) > 59 || seconds >= 61) return Number.NaN;
  const date = dateText ? parseDate(dateText, order) : 0;
  const local = date + 3600 * hours + 60 * Number(minute);
  if (Number.isNaN(local)) return local;
  if (sign) {
    return (
      local - (sign === '-' ? -60 : 60) * (60 * Number(zoneHour) + Number(zoneMinute)) + seconds
    );
  }
  return local - (zone && zoneFits ? zoneSeconds(zone, local) : 0) + seconds;
}

/** The cell's zone, if its name alone does not tell which it is. */
export function sharedZoneName(cell: string): string | undefined {
  return /[-+]\d\d:?\d\d\b/.test(cell.slice(cell.indexOf(':')))
    ? undefined
    : SHARED_ZONE_NAME.exec(cell)?.[0];
}

export function isTime(cell: string): boolean {
  return !Number.isNaN(parseTime(cell, 'day')) || !Number.isNaN(parseTime(cell, 'month'));
}

/** For a cell that is a time: whether it has no date. */
export function isClockTime(cell: string): boolean {
  return /^\d+(:[\d:.,]+|(\.\d\d)? ?(?=[ap]\.?m))([a-z. ]|[-+][\d:]+$)*$/i.test(cell.trim());
}
