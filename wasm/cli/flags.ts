// Cuts the command line into files and options, and reads each option's value by its kind.

import { parseArgs } from 'node:util';
import type { Option, ValuesOf } from '../io/settings/option';
import { quoted } from '../io/wording';
import { Failure } from './failure';
import { ALL_OPTIONS } from './options';

const OTHER_SPELLINGS = new Map([
  ['colour', 'color'],
  ['no-colour', 'no-color'],
  ['h', 'help'],
  ['q', 'quiet'],
  ['o', 'out'],
]);

/** Every flag, and whether it takes a value. */
const TAKES_VALUE = new Map(
  ALL_OPTIONS.flatMap(({ flag, kind: { negatable } }) => {
    const names = flag ? [flag, ...(negatable ? [`no-${flag}`] : [])] : [];
    return names.map((name) => [name, negatable === undefined]);
  }),
);

const usualSpelling = (name: string): string => OTHER_SPELLINGS.get(name) ?? name;
const takesValue = (name: string): boolean => TAKES_VALUE.get(usualSpelling(name)) === true;

/** Whether one name begins the other, or they differ in one place by at most two letters. */
function isNear(typed: string, known: string): boolean {
  let [start, end] = [0, 0];
  const shorter = Math.min(typed.length, known.length);
  while (start < shorter && typed[start] === known[start]) start++;
  while (start + end < shorter && typed.at(-1 - end) === known.at(-1 - end)) end++;
  return (
    shorter > 2 && (start === shorter || Math.max(typed.length, known.length) - start - end <= 2)
  );
}

function unknownOption(written: string): Failure {
  const typed = written.replace(/^-+/, '').toLowerCase();
  const near = [...TAKES_VALUE.keys()].find((known) => isNear(typed, known));
  return new Failure(
    `there is no option ${written}. ${near ? `Did you mean --${near}?` : 'See linkcover --help.'}`,
  );
}

export function parsed<T>({ flag, kind }: Option<T>, text: string): T {
  const value = kind.parse(text);
  if (value !== undefined) return value;
  throw new Failure(`--${flag} is ${quoted(text)}; expected ${kind.expected}.`);
}

export class Flags {
  readonly files: string[] = [];
  private readonly given = new Map<string, string[]>();

  constructor(args: string[]) {
    const spellings = [...TAKES_VALUE.keys(), ...OTHER_SPELLINGS.keys()].filter(takesValue);
    const options = Object.fromEntries(
      spellings.map((name) => [name, { type: 'string' as const }]),
    );
    for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
      if (token.kind === 'positional') this.files.push(token.value);
      if (token.kind !== 'option') continue;
      const [written] = args[token.index].split('=');
      const name = usualSpelling(token.name);
      if (!TAKES_VALUE.has(name) || /^-\w\D/.test(written)) throw unknownOption(written);
      const { value, inlineValue } = token;
      if (takesValue(name) && (value === undefined || (!inlineValue && value.startsWith('--')))) {
        throw new Failure(`--${name} needs a value.`);
      }
      if (!takesValue(name) && value !== undefined) throw new Failure(`--${name} takes no value.`);
      this.given.set(name, [...(this.given.get(name) ?? []), value ?? 'true']);
    }
  }

  get names(): string[] {
    return [...this.given.keys()];
  }

  /** What was typed for an option, each time that it was given. */
  texts({ flag = '' }: Option): string[] {
    return this.given.get(flag) ?? [];
  }

  get<T>(option: Option<T>): T | undefined {
    const { flag, kind } = option;
    const [text, other] = new Set(this.texts(option));
    if (kind.repeats && text !== undefined) return this.texts(option) as T;
    if (other !== undefined) throw new Failure(`--${flag} is given twice, with different values.`);
    if (!this.given.has(`no-${flag}`)) return text === undefined ? text : parsed(option, text);
    if (text !== undefined) throw new Failure(`--${flag} and --no-${flag} contradict each other.`);
    return kind.negatable ? parsed(option, 'false') : undefined;
  }

  /** The values of those options of a table that were given. */
  read<Table extends Record<string, Option>>(table: Table): ValuesOf<Table> {
    const entries = Object.entries<Option>(table).map(([key, option]) => [key, this.get(option)]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }
}
