import { isAngle } from './angles';
import { isNumber } from './numbers';
import { isTime } from './times';

/** Whether the cell could be a coordinate. */
export function isValue(cell: string): boolean {
  return /[\d０-９]/.test(cell) && (isNumber(cell) || isTime(cell) || isAngle(cell));
}
