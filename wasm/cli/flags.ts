// Cuts the command line into files and options, and reads each option's value by its kind.
import { parseArgs } from 'node:util';
import { quoted } from '../io/wording';
import { Failure } from './failure';

const WITH_VALUE = [
  'coordinates',
  'color',
  'id',
  'strata',
  'capacity',
  'epsilon',
  'p',
  'method',
  'metric',
  'max-distance',
  'penalty',
  'min-degree',
  'max-degree',
  'scale',
  'focal',
  'format',
  'out',
  'encoding',
  'delimiter',
  'skip',
  'decimal',
  'date-order',
  'pair',
  'json-keys',
] as const;
const SWITCHES = [
  'help',
  'version',
  'quiet',
  'partial',
  'no-color',
  'skip-bad-rows',
  'exact-labels',
  'header',
  'no-header',
  'row-names',
  'no-row-names',
  'compact-dates',
  'no-compact-dates',
] as const;
const OTHER_SPELLINGS = new Map([
  ['colour', 'color'],
  ['no-colour', 'no-color'],
  ['h', 'help'],
  ['q', 'quiet'],
  ['o', 'out'],
]);

export type FlagName = (typeof WITH_VALUE)[number] | (typeof SWITCHES)[number];

const NAMES: readonly FlagName[] = [...WITH_VALUE, ...SWITCHES];

function takesValue(name: string): boolean {
  return WITH_VALUE.some((known) => known === (OTHER_SPELLINGS.get(name) ?? name));
}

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
  const near = NAMES.find((known) => isNear(written.replace(/^-+/, '').toLowerCase(), known));
  return new Failure(
    `there is no option ${written}. ${near ? `Did you mean --${near}?` : 'See linkcover --help.'}`,
  );
}

export class Flags {
  readonly files: string[] = [];
  private readonly given = new Map<FlagName, string[]>();

  constructor(args: string[]) {
    const spellings = [...NAMES, ...OTHER_SPELLINGS.keys()].filter(takesValue);
    const options = Object.fromEntries(
      spellings.map((name) => [name, { type: 'string' as const }]),
    );
    for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
      if (token.kind === 'positional') this.files.push(token.value);
      if (token.kind !== 'option') continue;
      const [written] = args[token.index].split('=');
      const name = NAMES.find((known) => known === (OTHER_SPELLINGS.get(token.name) ?? token.name));
      if (!name || /^-\w\D/.test(written)) throw unknownOption(written);
      const { value, inlineValue } = token;
      if (takesValue(name) && (value === undefined || (!inlineValue && value.startsWith('--')))) {
        throw new Failure(`--${name} needs a value.`);
      }
      if (!takesValue(name) && value !== undefined) throw new Failure(`--${name} takes no value.`);
      this.given.set(name, [...this.all(name), value ?? '']);
    }
  }

  get names(): FlagName[] {
    return [...this.given.keys()];
  }

  has(name: FlagName): boolean {
    return this.given.has(name);
  }

  all(name: FlagName): string[] {
    return this.given.get(name) ?? [];
  }

  text(name: FlagName): string | undefined {
    if (new Set(this.all(name)).size > 1)
      throw new Failure(`--${name} is given twice, with different values.`);
    return this.all(name)[0];
  }

  /** `parse` gives undefined for a value that is not what `wanted` describes. */
  parsed<T>(
    name: FlagName,
    wanted: string,
    parse: (text: string) => T | undefined,
    text = this.text(name),
  ): T | undefined {
    if (text === undefined) return undefined;
    const value = parse(text);
    if (value === undefined) throw new Failure(`--${name} is ${quoted(text)}; expected ${wanted}.`);
    return value;
  }

  choice<T extends string>(name: FlagName, words: readonly T[]): T | undefined {
    const wanted = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(words);
    return this.parsed(name, wanted, (text) => words.find((word) => word === text));
  }

  /** True for --name, false for --no-name, undefined for neither. */
  yesOrNo(name: 'header' | 'row-names' | 'compact-dates'): boolean | undefined {
    const [yes, no] = [this.has(name), this.has(`no-${name}`)];
    if (yes && no) throw new Failure(`--${name} and --no-${name} contradict each other.`);
    return yes || no ? yes : undefined;
  }
}
