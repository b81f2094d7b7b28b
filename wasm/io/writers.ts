import { linksCsv, rowsCsv } from './export/csv';
import { geoJson } from './export/geojson';
import { savedResultJson } from './saved/write';

/** Each gives its text in pieces, to be written one after another. */
export const WRITERS = {
  links: linksCsv,
  rows: rowsCsv,
  result: savedResultJson,
  geojson: geoJson,
};

export type TextExport = keyof typeof WRITERS;
