// A row of a table of settings, and its place on a command line.
import type { Kind } from './kinds';

export const HELP_GROUPS = ['Columns', 'Cost', 'Rules', 'Output', 'Reading'] as const;

export interface Option<T = unknown> {
  kind: Kind<T>;
  /** Without its dashes. The command cannot set an option that has none. */
  flag?: string;
  /** Its group in `--help`, and what follows the flag there. */
  help?: readonly [group: (typeof HELP_GROUPS)[number], usage?: string];
  default?: T | null;
}

/** A table with one row for each key of `Values`. */
export type Options<Values> = { [Key in keyof Values]-?: Option<NonNullable<Values[Key]>> };

/** The command's arguments for these values. An equals sign keeps each from passing for a flag. */
export function flagsFor<Values>(
  table: Options<Values>,
  values: Values,
  quote = (text: string): string => text,
): string[] {
  return Object.entries<Option>(table).flatMap(([key, { kind, flag, default: usual }]) => {
    const value = values[key as keyof Values] ?? usual;
    if (!flag || value === usual) return [];
    if (value === false) return kind.negatable ? `--no-${flag}` : [];
    return value === true ? `--${flag}` : `--${flag}=${quote((kind.spell ?? String)(value))}`;
  });
}
