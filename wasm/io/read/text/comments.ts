import { SPACES, WIDE_SPACES } from '../../settings/read-options';
import { isValue } from '../cells/values';
import type { Dialect, Row } from './rows';

export const COMMENT_MARK = /^(#+|%|\/\/|```) ?/;

export interface Layout {
  dialect: Dialect;
  width: number;
  /** The columns that mostly hold numbers, times or points. */
  valueColumns: number[];
}

export function isSpaced({ delimiter }: Dialect): boolean {
  return delimiter === SPACES || delimiter === WIDE_SPACES;
}

/** A row that fits the table is data, whatever it starts with: "#f00" and "% Beans" are names. */
export function isComment({ cells }: Row, { dialect, width, valueColumns }: Layout): boolean {
  const [first, ...others] = cells;
  if (!COMMENT_MARK.test(first)) return false;
  const fits = cells.length >= width && !cells.slice(width).some(Boolean);
  if (!fits || !others.some(isValue)) return true;
  // In a column of numbers, "# 1.5" is a row that was commented out, and "#N/A" a damaged one.
  if (valueColumns[0] === 0) return !/^[#%][^\s#]/.test(first);
  return isSpaced(dialect) && first.replace(COMMENT_MARK, '') === '';
}
