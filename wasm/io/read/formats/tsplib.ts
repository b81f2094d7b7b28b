import { cellText, type Table } from '../../table/table';
import { quoted } from '../../wording';
import { lineAt, ReadError } from '../read-error';
import { entry, readPointLines } from './preamble';

const SECTION_START = /^[ \t]*(NODE_COORD|DISPLAY_DATA)_SECTION.*\n?/im;
const SECTION_END = /^[ \t]*(EOF|[A-Z_]+_SECTION)\b/im;

/** The file's own distance is told, and is the user's to choose. */
function distanceNotes(kind: string): string[] {
  if (/^(EUC|CEIL|$)/.test(kind)) return [];
  const norm = /^MAN/.test(kind) ? '1' : /^MAX/.test(kind) ? 'Infinity' : '';
  const advice = norm
    ? `For its distances, the norm must be p = ${norm}.`
    : 'Its own distances are not used.';
  return [`The file’s EDGE_WEIGHT_TYPE is ${quoted(kind)}. ${advice}`];
}

/** TSPLIB's GEO type writes 38°24′ as 38.24. */
function withDecimalDegrees(table: Table): Table {
  const columns = table.columns.map((column, at) => {
    if (at === 0) return column;
    const values = Float64Array.from(table.places, (_, row) => {
      const value = Number(cellText(column, row));
      return Math.trunc(value) + ((value - Math.trunc(value)) * 100) / 60;
    });
    return { name: column.name, values };
  });
  return { ...table, columns, notes: ['Degrees and minutes were turned into decimal degrees.'] };
}

export function isTsplib(head: string): boolean {
  return SECTION_START.test(head) || entry(head, 'EDGE_WEIGHT_TYPE') !== undefined;
}

export function readTsplib(name: string, text: string): Table {
  const section = SECTION_START.exec(text);
  const type = entry(text, 'EDGE_WEIGHT_TYPE');
  if (!section)
    throw new ReadError(`line ${type?.line}: this TSPLIB file has no NODE_COORD_SECTION.`);
  const start = section.index + section[0].length;
  const length = text.slice(start).search(SECTION_END);
  const bytes = new TextEncoder().encode(length < 0 ? text : text.slice(0, start + length));
  const kind = type?.words[0].toUpperCase() ?? '';
  const axes = kind === 'GEO' ? ['latitude', 'longitude'] : ['x', 'y'];
  if (kind.endsWith('3D')) axes.push('z');
  const table = readPointLines(
    name,
    ['node', ...axes],
    bytes,
    lineAt(text, section.index) + 1,
    entry(text, 'DIMENSION'),
  );
  return kind === 'GEO' ? withDecimalDegrees(table) : { ...table, notes: distanceNotes(kind) };
}
