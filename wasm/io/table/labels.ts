/** Cells sorted into kinds: the colours, or the strata. */
export interface Labelling {
  /** Each cell's index into `labels`. */
  indices: Int32Array;
  labels: string[];
  /** The first two spellings that were taken for one label. */
  merged?: [string, string];
}

/** A terminal's colour codes, and the NULs and marks that pad a text unseen. */
const INVISIBLE = /\p{Cc}\[[\d;]*m|\0|\u200b|\ufeff/gu;

/** What is left of a label without letter case, width, spacing, a closing full stop, and the .0 of 1.0. */
export function looseSpelling(label: string): string {
  return label
    .normalize('NFKC')
    .toLowerCase()
    .replace(INVISIBLE, '')
    .replace(/\s+/g, ' ')
    .replace(/(?<=\p{L})\.$|(?<=^-?\d+)[.,]0$/u, '');
}

/** Every cell is a label, NA included. Letter case counts only if `exact`, or if nothing else differs. */
export function labelCells(
  count: number,
  cellAt: (index: number) => string,
  exact = false,
): Labelling {
  const byCell = new Map<string, number>();
  const byKey = new Map<string, number>();
  const result: Labelling = { indices: new Int32Array(count), labels: [] };
  const { indices, labels } = result;
  const indexOfNew = (cell: string): number => {
    const label = cell.trim().normalize('NFC');
    const key = exact ? label : looseSpelling(label);
    const index = byKey.get(key) ?? labels.push(label) - 1;
    if (label !== labels[index]) result.merged ??= [labels[index], label];
    byKey.set(key, index);
    byCell.set(cell, index);
    return index;
  };
  for (let at = 0; at < count; at++) {
    const cell = cellAt(at);
    indices[at] = byCell.get(cell) ?? indexOfNew(cell);
  }
  return result.merged && labels.length === 1 ? labelCells(count, cellAt, true) : result;
}
