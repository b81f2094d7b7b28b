import { printParseErrorCode, visit } from 'jsonc-parser';
import { lineAt, ReadError } from '../read-error';

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Engines word their errors differently, and some give no position, so a second parser finds it. */
function syntaxError(text: string, firstLine: number): ReadError {
  try {
    visit(
      text,
      {
        onError(code, offset) {
          const cause = printParseErrorCode(code)
            .replace(/\B[A-Z]/g, ' $&')
            .toLowerCase();
          const line = firstLine - 1 + lineAt(text, offset);
          throw new ReadError(`line ${line}: this is not valid JSON (${cause}).`);
        },
      },
      { disallowComments: true },
    );
  } catch (error) {
    // Anything else is the stack running out on brackets nested without end.
    if (error instanceof ReadError) return error;
  }
  return new ReadError(`line ${firstLine}: this is not valid JSON.`);
}

export function tryParse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Python writes NaN and Infinity, which JSON does not have. */
function withoutNonNumbers(text: string): string {
  if (!/NaN|Infinity/.test(text)) return text;
  return text.replace(/"[^"\\\n]*(?:\\.[^"\\\n]*)*"|NaN|-?Infinity/g, (found) =>
    found.startsWith('"') ? found : 'null',
  );
}

/** One JSON value, or an array of them when the text has one on each line. */
export function parseJson(original: string): unknown {
  const strict = tryParse(original);
  if (strict !== undefined) return strict;
  const text = withoutNonNumbers(original);
  const whole = text === original ? undefined : tryParse(text);
  if (whole !== undefined) return whole;
  const lines = text.split('\n');
  if (tryParse(lines.find((line) => line.trim()) ?? '') === undefined) throw syntaxError(text, 1);
  return lines.flatMap((line, at) => {
    if (line.trim() === '') return [];
    const value = tryParse(line);
    if (value === undefined) throw syntaxError(line, at + 1);
    return [value];
  });
}
