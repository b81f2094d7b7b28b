// Formats that are not read, each with what to save it as.
import { ReadError } from './read-error';

const R_DATA = 'this is an R data file. In R, save the table with write.csv.';
const STATA = 'this is a Stata file. In Stata, save it as CSV with export delimited.';

/** A file's first bytes, one character each, or a pattern for them. */
const FOREIGN_FORMATS: [signature: string | RegExp, advice: string][] = [
  [
    '\xd0\xcf\x11\xe0',
    'this is an Excel workbook in the old format, or with a password. Save it as XLSX or CSV.',
  ],
  ['\x1f\x8b', 'this file is compressed with gzip. Unpack it first.'],
  [/^(BZh\d1AY|\xfd7zXZ|\(\xb5\/\xfd|7z\xbc\xaf)/, 'this file is compressed. Unpack it first.'],
  ['PAR1', 'this is a Parquet file. Save the table as CSV.'],
  ['\xff\xfe\0\0', 'this text is in UTF-32. Save it as UTF-8.'],
  ['\0\0\xfe\xff', 'this text is in UTF-32. Save it as UTF-8.'],
  ['ARROW1', 'this is an Arrow or Feather file. Save the table as CSV.'],
  ['\x89HDF', 'this is an HDF5 file. Save the table as CSV or NPY.'],
  ['MATLAB ', 'this is a MATLAB file. In MATLAB, save it as CSV with writematrix.'],
  ['<stata_dta>', STATA],
  // Before its version 13: the format's number, the byte order, a 1 and a spare byte.
  [/^[f-s]\p{Cc}\cA\0/u, STATA],
  [
    /^\$FL[23]|^.{40}ASCII SPSS PORT FILE/s,
    'this is an SPSS file. In SPSS, save it as CSV with File, Export.',
  ],
  [
    /^\0{12}\xc2\xea\x81`|^HEADER RECORD\*{7}LIB/,
    'this is a SAS file. In SAS, save it as CSV with PROC EXPORT.',
  ],
  [/^(RD[ABX][23]\n|X\n\0\0\0|A\n[23]\n\d{6}\n\d{6}\n)/, R_DATA],
  [
    /^(\\[^\n]*\n[\r\n]*)+\|.*\||^(\|.*\| *\r?\n){1,4} +[^|\s][^|\n]*(\n|$)/,
    'this is an IPAC table. Download it as CSV, or save it so with Astropy or TOPCAT.',
  ],
  ['SIMPLE  =', 'this is a FITS file. Save the table as CSV with Astropy or TOPCAT.'],
  ['LASF', 'this is a LAS or LAZ point cloud. Save it as PLY, PCD or XYZ.'],
  ['SQLite format', 'this is a database or a GeoPackage. Save the table as CSV or GeoJSON.'],
  ['\0\0\x27\x0a', 'this is a shapefile. Save it as GeoJSON.'],
  ['%%MatrixMarket', 'this is a Matrix Market file. Save the points as CSV or NPY.'],
  ['# vtk DataFile', 'this is a VTK file. Save the points as PLY or CSV.'],
  ['%PDF', 'this is a PDF document, not a table of points.'],
  [/^(\x89PNG|\xff\xd8\xff)/, 'this is a picture, not a table of points.'],
];

/** R compresses its files, so that only their names tell them from other compressed ones. */
export function refuseForeign(name: string, head: string): void {
  const found = FOREIGN_FORMATS.find(([signature]) =>
    typeof signature === 'string' ? head.startsWith(signature) : signature.test(head),
  );
  if (found) throw new ReadError(/\.(rds|rda|rdata)$/i.test(name) ? R_DATA : found[1]);
}
