// The kinds of value that a setting can have, whether it is typed, in a URL or in a saved result.

export interface Kind<T> {
  /** Gives undefined for a value that is not as `expected` says. */
  parse(stored: unknown): T | undefined;
  expected: string;
  /** The value as it is typed, where `String` would not do. */
  spell?(value: T): string;
  /** For a flag without a value: whether it also has a form with `no-`. */
  negatable?: boolean;
  /** For a list: its flag is given once for each item. */
  repeats?: boolean;
}

export function numberWhere(expected: string, accept: (value: number) => boolean): Kind<number> {
  const parse = (stored: unknown): number | undefined => {
    const isTyped = typeof stored === 'string' && stored.trim() !== '';
    // R writes infinity as Inf, and Python as inf.
    const value = isTyped ? Number(stored.replace(/^inf(inity)?$/i, 'Infinity')) : stored;
    return typeof value === 'number' && accept(value) ? value : undefined;
  };
  return { parse, expected };
}

export function oneOf<const T extends string>(...words: T[]): Kind<T> {
  const expected = words.join(', ').replace(/, (?!.*, )/, ' or ');
  return { parse: (stored) => words.find((word) => word === stored), expected };
}

export function textWhere<T>(expected: string, parse: (text: string) => T | undefined): Kind<T> {
  return { parse: (stored) => (typeof stored === 'string' ? parse(stored) : undefined), expected };
}

export const TEXT = textWhere('a text', (text) => text);

export const NAMES: Kind<string[]> = { ...textWhere('a name', (text) => [text]), repeats: true };

export const SWITCH: Kind<boolean> = {
  parse: (stored) => [true, false].find((value) => stored === value || stored === String(value)),
  expected: 'true or false',
  negatable: false,
};
export const YES_OR_NO: Kind<boolean> = { ...SWITCH, negatable: true };
