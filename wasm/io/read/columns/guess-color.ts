import { looseSpelling } from '../../table/labels';
import { cellText, type Table } from '../../table/table';
import { isValue } from '../cells/values';
import type { NameMeaning } from './column-names';
import { holdsPoints } from './place-columns';
import type { Profile } from './profile';
import { findRow } from './sample';

/** With so few rows, one repeat is enough to suggest a colour. */
const FEW_ROWS = 20;
const MOST_NUMBERED_COLORS = 10;
/** A column of remarks is mostly empty, or says the same nearly everywhere. */
const LEAST_FILLED_SHARE = 0.9;
const MOST_COMMON_SHARE = 0.98;

function varies({ column }: Profile): boolean {
  const first = cellText(column, 0).trim();
  return findRow(column, (cell) => cell !== first) >= 0;
}

/** Text that sorts the rows into a few kinds. */
function looksLikeColor({ holdsValues, sample, distinct, column }: Profile): boolean {
  if (holdsValues || distinct < 2 || holdsPoints(column) || column.origin === 'row names')
    return false;
  if (sample.filter(Boolean).length < LEAST_FILLED_SHARE * sample.length) return false;
  if (distinct > (sample.length <= FEW_ROWS ? sample.length - 1 : sample.length / 2)) return false;
  const counts = new Map<string, number>();
  for (const cell of sample.map(looseSpelling)) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  return (
    counts.size < distinct || Math.max(...counts.values()) <= MOST_COMMON_SHARE * sample.length
  );
}

/** Without a header, a last column of a few small whole numbers after real coordinates. */
function isNumberedColor(last: Profile, others: Profile[]): boolean {
  const small = (cell: string): boolean => /^-?\d(\.0+(e\+00)?)?$/.test(cell);
  return (
    last.distinct >= 2 &&
    last.distinct <= Math.min(MOST_NUMBERED_COLORS, last.sample.length / 2) &&
    last.sample.every(small) &&
    others.some(({ sample }) => sample.some((cell) => isValue(cell) && !small(cell)))
  );
}

export function guessColor(table: Table, profiles: Profile[]): Profile | undefined {
  const meaning = (wanted: NameMeaning): Profile[] => profiles.filter((p) => p.meaning === wanted);
  const fewest = (found: Profile[]): Profile | undefined =>
    found.toSorted((a, b) => a.distinct - b.distinct)[0];
  const groupsRows = (profile: Profile): boolean =>
    varies(profile) &&
    (profile.distinct < profile.sample.length || profile.sample.length <= FEW_ROWS);
  const last = profiles.at(-1);
  return (
    meaning('color')[0] ??
    fewest(meaning('category').filter(groupsRows)) ??
    fewest(profiles.filter(looksLikeColor)) ??
    (last && !table.named && isNumberedColor(last, profiles.slice(0, -1)) ? last : undefined)
  );
}
