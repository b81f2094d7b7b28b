import type { Solution } from '../model/solution';
import { type CsvStyle, linksCsv, rowsCsv } from './csv';
import { geoJson } from './geojson';
import { savedResultJson } from './saved-result';

export type TextExport = 'links' | 'rows' | 'result' | 'geojson';

/** Each gives its text in pieces, to be written one after another. */
export const WRITERS: Record<
  TextExport,
  (solution: Solution, style?: CsvStyle) => Iterable<string>
> = {
  links: linksCsv,
  rows: rowsCsv,
  result: savedResultJson,
  geojson: geoJson,
};
