// The formats whose libraries are heavy, and so are loaded only for a file that needs them.

import type { ReadOptions } from '../settings/read-options';
import { asText, leadingBytes, toUtf8 } from './decode';
import { ReadError, rethrowIn } from './read-error';
import type { FileBytes, LoadedFile } from './read-file';

const ZIP_SIGNATURE = 'PK\x03\x04';
const HEAD_BYTES = 4096;
/** A header such as "<x>,<y>" also starts with a bracket, and so does a file of Stata. */
const MARKUP_START = /^\s*(<\?xml|<!--|<(?!stata_dta)[!a-z][^,;\t\n]*\n?\s*<|<(gpx|kml)\s)/i;

/** Without the byte-order mark, or the zeros of UTF-16. */
function looksLikeMarkup(head: string): boolean {
  return MARKUP_START.test(head.replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\0/g, ''));
}

function markupText(bytes: Uint8Array, { encoding }: ReadOptions): string {
  const declared = /^<\?xml[^>]* encoding=["'](?!utf)([\w-]+)/i.exec(leadingBytes(bytes, 100))?.[1];
  return asText(toUtf8(bytes, encoding ?? declared).bytes);
}

async function readMarkup(
  name: string,
  documents: Uint8Array[],
  options: ReadOptions,
): Promise<LoadedFile> {
  const { readPlacesXml } = await import('./formats/places-xml');
  return readPlacesXml(
    name,
    documents.map((bytes) => markupText(bytes, options)),
  );
}

async function readArchive(
  { name, bytes }: FileBytes,
  options: ReadOptions,
  position: number,
): Promise<LoadedFile> {
  const { xmlFilesIn } = await import('./formats/zip');
  const files = xmlFilesIn(bytes);
  if (files['xl/workbook.xml']) {
    const { readWorkbook } = await import('./formats/workbook');
    return readWorkbook(name, files, options, position);
  }
  const kml = Object.keys(files).filter((path) => /^(?!__MACOSX).*\.kml$/i.test(path));
  if (kml.length > 0)
    return readMarkup(
      name,
      kml.map((path) => files[path]),
      options,
    );
  throw new ReadError(
    'this is a zip archive, or a workbook that is not XLSX. Unpack it, or save the table as XLSX or CSV.',
  );
}

/** Reads a workbook, GPX or KML, and leaves any other file to `readFile`. `position` is its place among the files. */
export async function loadFile(
  file: FileBytes,
  options: ReadOptions,
  position: number,
): Promise<LoadedFile> {
  const head = leadingBytes(file.bytes, HEAD_BYTES);
  const isMarkup = options.delimiter === undefined && looksLikeMarkup(head);
  try {
    if (head.startsWith(ZIP_SIGNATURE)) return await readArchive(file, options, position);
    return isMarkup ? await readMarkup(file.name, [file.bytes], options) : file;
  } catch (error) {
    rethrowIn(file.name, error);
  }
}
