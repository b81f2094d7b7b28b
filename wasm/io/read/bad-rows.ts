// Rows that give no point: which they are, and what the user can do about them.

import { axisColumns } from '../points/fields';
import type { ReadOptions } from '../settings/read-options';
import { looseSpelling } from '../table/labels';
import type { Column, Fault, Source, Table } from '../table/table';
import { counted, listed, quoted } from '../wording';
import { isMissing, isNumber } from './cells/numbers';
import { withAxes } from './columns/match-files';
import { findRow, sampleCells } from './columns/sample';
import { type Choice, ReadError } from './read-error';

/** Going without a column is offered where it costs this share of the rows. */
const COSTLY_SHARE = 0.25;
const TREATMENT_NAME = /treat|^(arm|group|exposed|exposure|case|sex|gender)$/i;

export const KEEP_MISSING_COLOR: Choice = {
  label: 'Keep it as a colour',
  options: { exactLabels: true },
};

/** "None" may well be one of the treatments. */
export function isMissingLabel(cell: string): boolean {
  return isMissing(cell.trim()) && !/none/i.test(cell);
}

/**
 * Whether NA in this colour column stands for a missing value. It does beside 0 and 1, or beside two
 * treatments; among other names it may be Namibia, and beside one label it is the other colour.
 */
export function hasMissingColors(column: Column, { exactLabels }: ReadOptions): boolean {
  if (exactLabels) return false;
  const kinds = new Set<string>();
  const addKind = (cell: string): boolean =>
    !isMissingLabel(cell) && kinds.add(looseSpelling(cell)).size > 1;
  for (const cell of new Set(sampleCells(column))) addKind(cell);
  // The treated may be too rare for the sample.
  if (kinds.size < 2 && findRow(column, addKind) < 0) return false;
  const isCode = (kind: string): boolean =>
    isNumber(kind) || /^(true|false|yes|no|[tfyn])$/.test(kind);
  return [...kinds].every(isCode) || (kinds.size === 2 && TREATMENT_NAME.test(column.name));
}

/** The answer that measures without the columns that are often missing, if there are such and others. */
export function withoutSparseColumns(sources: Source[]): Choice[] {
  const axes = sources.map(axisColumns);
  const isSparse = (column: Column): boolean => {
    const cells = sampleCells(column);
    return cells.filter(isMissing).length > COSTLY_SHARE * cells.length;
  };
  const kept = axes[0].map((_, axis) => !axes.some((columns) => isSparse(columns[axis])));
  const dropped = axes[0].filter((_, axis) => !kept[axis]).map(({ name }) => quoted(name));
  if (dropped.length === 0 || !kept.includes(true) || sources[0].roles.includes('latitude'))
    return [];
  const narrowed = sources.map((source, at) =>
    withAxes(
      source,
      axes[at].filter((_, axis) => kept[axis]),
    ),
  );
  return [{ label: `Measure without ${listed(dropped)}`, options: {}, sources: narrowed }];
}

/** A coordinate of words has no row that could be kept. */
export function refuseText(column: Column): void {
  const cells = sampleCells(column).filter((cell) => !isMissing(cell));
  if (cells.length === 0 || cells.some((cell) => /\d/.test(cell))) return;
  throw new ReadError(
    `column ${quoted(column.name)} holds text, such as ${quoted(cells[0])}, which has no distance. ` +
      'To link only points that agree in it, use it for the strata.',
  );
}

/** The note on rows that are left out. Refuses, with `others` among its answers, unless the user has agreed to that. */
export function leaveOut(
  table: Table,
  faults: Fault[],
  usable: number,
  options: ReadOptions,
  others: () => Choice[],
): string {
  faults.sort((a, b) => a.place - b.place);
  const howMany = counted(faults.length, 'row');
  if (!options.skipBadRows || usable === 0) {
    const total = faults.length > 1 ? ` In all, ${howMany} cannot be read.` : '';
    const label = `Leave out ${faults.length > 1 ? `these ${howMany}` : 'this row'}`;
    throw new ReadError(`${table.placeWord} ${faults[0].place}: ${faults[0].cause}.${total}`, [
      ...(usable > 0 ? [{ label, options: { skipBadRows: true } }] : []),
      ...others(),
    ]);
  }
  const places = faults.map(({ place }) => String(place));
  const plural = table.placeWord === 'vertex' ? 'vertices' : `${table.placeWord}s`;
  return `Left out ${howMany} that could not be read: ${places.length > 1 ? plural : table.placeWord} ${listed(places)}.`;
}
