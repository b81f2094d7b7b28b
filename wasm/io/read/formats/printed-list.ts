// Lists of points as Python and NumPy print them, which are nearly JSON.
import { quoted } from '../../wording';
import { lineAt, ReadError } from '../read-error';

/** [(1, 2), (3, 4)], array([[1., 2.], [3., 4.]]), or [[1. 2.] [3. 4.]] without any comma. */
export function isPrintedList(head: string): boolean {
  return (
    /^\s*(\[\s*\(|(array|tensor)\(\[\[)\s*[-+.\d]/.test(head) ||
    /^\s*\[\[ *[-+.\d][^,]*$/.test(head)
  );
}

/** The cells between each innermost pair of brackets. */
export function printedRows(text: string): string[][] {
  const row = /[[(]([^[\]()]*)[\])]/g;
  // Blanked and not removed, so that what is left keeps its line.
  const blank = (part: string): string => part.replace(/./g, ' ');
  const between = text.replace(row, blank).replace(/array|tensor|dtype=[\w.]+/g, blank);
  const stray = /[^\s,[\]()]+/.exec(between);
  if (stray) {
    throw new ReadError(
      `line ${lineAt(between, stray.index)}: ${quoted(stray[0])} stands between the points, so some may be missing.`,
    );
  }
  return Array.from(text.matchAll(row), ([, cells]) => cells.match(/[^\s,]+/g) ?? []);
}
