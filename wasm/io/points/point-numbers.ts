// A point's number is that of its row, so that a link leads back to the user's table.

import type { Table } from '../table/table';
import type { Dataset } from './dataset';

/** By `rows`, which changes only when a point is added or deleted. */
const cache = new WeakMap<Int32Array, Uint32Array>();

/** The places of the file's rows that are not in its table, rising. */
function gapsIn({ faults, emptyRows = [] }: Table): Uint32Array {
  return Uint32Array.from([...faults.map(({ place }) => place), ...emptyRows]).sort();
}

/** From 1, through all files. A row that gave no point keeps its number, and added points follow the last row. */
export function pointNumbers({ rows, sources }: Dataset): Uint32Array {
  const cached = cache.get(rows);
  if (cached) return cached;
  const numbers = new Uint32Array(rows.length);
  let [point, firstRow, earlierGaps] = [0, 0, 0];
  for (const { table } of sources) {
    const gaps = gapsIn(table);
    const end = firstRow + table.places.length;
    for (let passed = 0; rows[point] >= 0 && rows[point] < end; point++) {
      while (gaps[passed] < table.places[rows[point] - firstRow]) passed++;
      numbers[point] = rows[point] + earlierGaps + passed + 1;
    }
    firstRow = end;
    earlierGaps += gaps.length;
  }
  for (let last = firstRow + earlierGaps; point < rows.length; point++) numbers[point] = ++last;
  cache.set(rows, numbers);
  return numbers;
}

/** The numbers below the last point's that no point has. */
export function unusedNumbers(dataset: Dataset): number[] {
  const unused: number[] = [];
  let next = 1;
  for (const number of pointNumbers(dataset)) {
    while (next < number) unused.push(next++);
    next++;
  }
  return unused;
}

/** The table with rows that are numbered around the `unused` numbers. */
export function numberedAround(table: Table, unused: number[]): Table {
  const isUnused = new Set(unused);
  let number = 0;
  const places = table.places.map(() => {
    do number++;
    while (isUnused.has(number));
    return number;
  });
  return { ...table, places, emptyRows: [...isUnused] };
}
