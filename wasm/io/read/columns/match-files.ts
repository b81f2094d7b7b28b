// Finds which coordinate of each further file is which of the first's.

import { axisColumns } from '../../points/fields';
import type { ReadOptions } from '../../settings/read-options';
import type { Column, Source } from '../../table/table';
import { listed, quoted } from '../../wording';
import { unitOf } from '../cells/numbers';
import { type Choice, inFile, ReadError } from '../read-error';
import { axisName } from './column-names';
import { quantityOf, unitNamed } from './column-units';
import { sampleCells } from './sample';

const loose = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '');

/** Ever looser ways in which two names are the same: as spelt, without a unit, and as an axis. */
const KEYS: ((column: Column) => string)[] = [
  ({ name }) => name,
  ({ name }) => loose(name),
  (column) => loose(quantityOf(column).quantity),
  ({ name }) => axisName(name)?.axis ?? loose(name),
];

const names = (columns: Column[]): string => listed(columns.map(({ name }) => quoted(name)));
const arePlaces = ({ roles }: Source): boolean => roles.includes('latitude');

/** For each of `wanted`, the column of `own` that has its name, if just one does. */
function namesakes(wanted: Column[], own: Column[]): (Column | undefined)[] {
  const found: (Column | undefined)[] = wanted.map(() => undefined);
  for (const keyOf of KEYS) {
    const free = new Map<string, Column | undefined>();
    for (const column of own.filter((other) => !found.includes(other)))
      free.set(keyOf(column), free.has(keyOf(column)) ? undefined : column);
    wanted.forEach((column, axis) => {
      if (found[axis]) return;
      found[axis] = free.get(keyOf(column));
      free.delete(keyOf(column));
    });
  }
  return found;
}

/** The source with just these of its coordinates, in this order. */
export function withAxes({ table, roles }: Source, axes: Column[]): Source {
  const isDropped = (at: number): boolean =>
    roles[at] === 'coordinate' && !axes.includes(table.columns[at]);
  return {
    table,
    roles: roles.map((role, at) => (isDropped(at) ? 'unused' : role)),
    order: axes.map((axis) => table.columns.indexOf(axis)),
  };
}

/** The answer that measures only what all the files have. */
function sharedColumns(sources: Source[]): Choice[] {
  const found = sources.map((source) => namesakes(axisColumns(sources[0]), axisColumns(source)));
  const shared = found.map(
    (columns) => columns.filter((_, axis) => found.every((other) => other[axis])) as Column[],
  );
  if (shared[0].length === 0 || sources.some(arePlaces)) return [];
  const narrowed = sources.map((source, at) => withAxes(source, shared[at]));
  return [{ label: `Measure only ${names(shared[0])}`, options: {}, sources: narrowed }];
}

/** As the header gives it, or else the cells, as in "1.5 km". */
function unitOfColumn(column: Column): string {
  return quantityOf(column).unit || unitNamed(sampleCells(column).map(unitOf).find(Boolean) ?? '');
}

function refuseOtherUnits(own: Column[], wanted: Column[], firstName: string): void {
  own.forEach((column, axis) => {
    const [unit, other] = [column, wanted[axis]].map(unitOfColumn);
    if (!unit || !other || unit === other) return;
    throw new ReadError(
      `${quoted(column.name)} is in ${unit}, but ${quoted(wanted[axis].name)} of ${firstName} is in ${other}. ` +
        'Units are not converted, so save both files in one unit.',
      [{ label: 'Take the numbers as they are', options: { byPosition: true } }],
    );
  });
}

function matched(source: Source, sources: Source[], { byPosition }: ReadOptions): Source {
  const [first] = sources;
  const [own, wanted] = [axisColumns(source), axisColumns(first)];
  const differ = `its coordinates are ${names(own)}, but those of ${first.table.name} are ${names(wanted)}.`;
  if (own.length !== wanted.length || arePlaces(source) !== arePlaces(first))
    throw new ReadError(differ, sharedColumns(sources));
  if (arePlaces(source)) return source;
  // An order that the user gave is an answer already.
  const goesByName = source.table.named && first.table.named && !source.order;
  const found = goesByName ? namesakes(wanted, own) : own;
  const axes = found.every(Boolean) ? (found as Column[]) : own;
  if (byPosition) return withAxes(source, axes);
  if (axes !== found && found.some(Boolean)) {
    const inOrder = { label: 'Pair the columns in their order', options: { byPosition: true } };
    throw new ReadError(differ, [...sharedColumns(sources), inOrder]);
  }
  refuseOtherUnits(axes, wanted, first.table.name);
  return withAxes(source, axes);
}

/** Puts each file's coordinates in the first's order. Asks where names agree in part, or units differ. */
export function matchFiles(
  sources: Source[],
  options: ReadOptions,
): { sources: Source[]; notes: string[] } {
  const [first, ...others] = sources;
  const wanted = axisColumns(first);
  const further = others.map((source) =>
    inFile(source.table.name, () => matched(source, sources, options)),
  );
  const notes = further
    .filter((source) => source.table.named && first.table.named && !arePlaces(source))
    .filter((source) => !namesakes(wanted, axisColumns(source)).every(Boolean))
    .map(
      (source) =>
        `Paired by position: ${names(axisColumns(source))} of ${source.table.name} with ${names(wanted)}.`,
    );
  return { sources: [first, ...further], notes };
}
