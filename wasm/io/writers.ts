import { type CsvStyle, linksCsv, rowsCsv } from './export/csv';
import { geoJson } from './export/geojson';
import { savedResultJson } from './saved/write';
import type { Solution } from './solve/solution';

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
