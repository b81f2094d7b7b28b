// A row of a table of settings, and its place on a command line.
import Papa from 'papaparse';
import type { Kind } from './kinds';

export const HELP_GROUPS = ['Question', 'Columns', 'Cost', 'Rules', 'Output', 'Reading'] as const;

export interface Option<T = unknown> {
  kind: Kind<T>;
  /** Without its dashes. The command cannot set an option that has none. */
  flag?: string;
  /** Its group in `--help`, and what follows the flag there. */
  help?: readonly [group: (typeof HELP_GROUPS)[number], usage?: string];
  default?: T | null;
}

export type ValueOf<Row> = Row extends { kind: Kind<infer T> } ? T : never;
/** Values for some of a table's rows. */
export type ValuesOf<Table> = { -readonly [Key in keyof Table]?: ValueOf<Table[Key]> };

/** The command's arguments for these values. An equals sign keeps each from passing for a flag. */
export function flagsFor<Key extends string>(
  table: Record<Key, Option>,
  values: Partial<Record<Key, unknown>>,
  quote = (text: string): string => text,
): string[] {
  return Object.entries<Option>(table).flatMap(([key, { kind, flag, default: usual }]) => {
    const value = values[key as Key] ?? usual;
    if (!flag || value === usual) return [];
    if (value === false) return kind.negatable ? `--no-${flag}` : [];
    if (value === true) return `--${flag}`;
    return [value].flat().map((item) => `--${flag}=${quote((kind.spell ?? String)(item))}`);
  });
}

/** Names each file's coordinates, or those of all files at once. */
export function coordinateFlags(names: string[][], quote: (text: string) => string): string[] {
  const lists = names.map((own) => Papa.unparse([own]));
  const needed = new Set(lists).size === 1 ? lists.slice(0, 1) : lists;
  return needed.map((list) => `--coordinates=${quote(list)}`);
}
