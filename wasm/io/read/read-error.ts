import type { ReadOptions } from '../settings/read-options';
import type { Source } from '../table/table';

/** One way to read the file after all, offered as a button or as an option of the command. */
export interface Choice {
  label: string;
  options: ReadOptions;
  /** The same tables with other coordinates, where that is the answer. */
  sources?: Source[];
}

/** A file that cannot be read, or not without asking. The message is meant for the user. */
export class ReadError extends Error {
  readonly choices: Choice[];

  constructor(message: string, choices: Choice[] = []) {
    super(message);
    this.choices = choices;
  }
}

/** The two answers to a question that an option settles with yes or no. */
export function yesOrNo(
  key: 'header' | 'rowNames' | 'compactDates',
  yes: string,
  no: string,
): Choice[] {
  return [
    { label: yes, options: { [key]: true } },
    { label: no, options: { [key]: false } },
  ];
}

/** Puts the file's name in front of a complaint about it. */
export function rethrowIn(name: string, error: unknown): never {
  if (error instanceof ReadError) {
    const joint = /^(line|row|record|feature|vertex) \d/.test(error.message) ? ',' : ':';
    error.message = `${name}${joint} ${error.message}`;
  }
  throw error;
}

export function inFile<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    rethrowIn(name, error);
  }
}

/** The number of the line that holds `offset`, in text whose lines end in \n. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}
