import type { ReadOptions } from '../../settings/read-options';
import type { Column, Role, Source, Table } from '../../table/table';
import { type Axes, namedAxes, numericAxes } from './guess-axes';
import { guessColor } from './guess-color';
import { holdsPoints, joinAngles, type Parts, splitPoints } from './place-columns';
import { type Profile, profilesOf } from './profile';

/** What the user has said about the columns. The rest is guessed. */
export interface Wishes {
  coordinates?: Column[];
  /** Null for none. */
  color?: Column | null;
  id?: Column;
  /** Columns with another use, which are neither guessed to be the colour nor a coordinate. */
  reserved?: Column[];
}

/** The chosen columns, which are places if their names or cells say so. */
function chosenAxes(table: Table, profiles: Profile[], coordinates: Column[]): Axes {
  const chosen = coordinates.map((column) => profiles[table.columns.indexOf(column)]);
  const named =
    chosen.length === 2 ? namedAxes({ ...table, placeWord: 'record' }, chosen) : undefined;
  return named?.arePlaces ? named : { profiles: chosen, arePlaces: false, notes: [] };
}

/** The columns that are made from others, and those others. */
function partsFor(
  table: Table,
  axes: Axes | undefined,
  candidates: Profile[],
  options: ReadOptions,
): { parts: Parts; used: Column[] } {
  if (axes?.arePlaces) return joinAngles(table, axes.profiles[1].at, axes.profiles[0].at, options);
  if (axes && axes.profiles.length > 1) return { parts: [], used: [] };
  const holder = (axes?.profiles ?? candidates).find(({ column }) => holdsPoints(column));
  return holder
    ? { parts: splitPoints(table, holder.column, options), used: [holder.column] }
    : { parts: [], used: [] };
}

/**
 * Gives each column its role, by its name and content, and adds columns where one cell holds a whole
 * point. `wantsColor` is false when files are colours.
 */
export function guessSource(
  table: Table,
  wantsColor: boolean,
  options: ReadOptions = {},
  wishes: Wishes = {},
): Source {
  const roles = table.columns.map((): Role => 'unused');
  if (table.places.length === 0 || roles.length === 0) return { table, roles };
  const profiles = profilesOf(table);
  const taken = new Set([wishes.color, wishes.id, ...(wishes.reserved ?? [])]);
  const free = (): Profile[] => profiles.filter(({ column }) => !taken.has(column));

  let axes = wishes.coordinates
    ? chosenAxes(table, profiles, wishes.coordinates)
    : namedAxes(table, free());
  const { parts, used } = partsFor(table, axes, free(), options);
  for (const column of [...used, ...(axes?.profiles ?? []).map((axis) => axis.column)])
    taken.add(column);
  // Even where it is not wanted, a colour column is no coordinate.
  const color = wishes.color ?? guessColor(table, free())?.column;
  taken.add(color);
  axes =
    parts.length > 0
      ? { profiles: [], arePlaces: false, notes: [] }
      : (axes ?? numericAxes(table, free()));

  if (wishes.id) roles[table.columns.indexOf(wishes.id)] = 'id';
  if (color && wantsColor && wishes.color !== null) roles[table.columns.indexOf(color)] = 'color';
  for (const [axis, { at }] of axes.profiles.entries()) {
    roles[at] = axes.arePlaces ? (['longitude', 'latitude'] as const)[axis] : 'coordinate';
  }
  return {
    table: {
      ...table,
      columns: [...table.columns, ...parts.map(({ column }) => column)],
      notes: [...table.notes, ...axes.notes],
    },
    roles: [...roles, ...parts.map(({ role }) => role)],
    order: wishes.coordinates && parts.length === 0 ? axes.profiles.map(({ at }) => at) : undefined,
  };
}
