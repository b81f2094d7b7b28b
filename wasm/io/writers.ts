import { type CsvStyle, linksCsv, rowsCsv } from './export/csv';
import { geoJson } from './export/geojson';
import { savedResultJson } from './saved/write';
import { type Answer, isSolution } from './solve/answer';

/** Each gives its text in pieces, to be written one after another. */
export const WRITERS = {
  links: linksCsv,
  rows: rowsCsv,
  result: savedResultJson,
  geojson: geoJson,
};

export type TextExport = keyof typeof WRITERS;

/** Moved mass has no groups, which the other exports need. */
export const PLAN_EXPORTS: TextExport[] = ['links', 'result'];

export function exportOf(kind: TextExport, answer: Answer, style?: CsvStyle): Iterable<string> {
  if (kind === 'links' || kind === 'result') return WRITERS[kind](answer, style);
  if (isSolution(answer)) return WRITERS[kind](answer, style);
  throw new Error('Moved mass is exported only as flows or as a result.');
}
