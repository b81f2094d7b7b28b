// GPX and KML, as the features that GeoJSON would have.

import { type Folder, kmlWithFolders, type Root } from '@tmcw/togeojson';
import { DOMParser, type Document, type Element } from '@xmldom/xmldom';
import type { Table } from '../../table/table';
import { counted } from '../../wording';
import { ReadError } from '../read-error';
import { readGeoJson } from './geojson';
import type { JsonObject } from './json-syntax';

/** A document's tree takes some thirty times the memory of its text. */
const MOST_MEGABYTES = 50;
const ROOT_NAME = /<(?![?!])(?:[\w.-]+:)?([\w.-]+)/;
/** How a placemark is drawn, and the lists that hold a value for each vertex of a track. */
const NO_PROPERTY =
  /^(style(Url|Hash|MapHash)$|(icon|stroke|fill|label)(-|$)|visibility$|open$|coordinateProperties$)/;

function parse(text: string, format: string): Document {
  if (text.length > 1e6 * MOST_MEGABYTES)
    throw new ReadError(
      `${format} is read up to ${MOST_MEGABYTES} MB. Save the points as GeoJSON or CSV.`,
    );
  let line = 1;
  try {
    return new DOMParser({
      onError(level, _message, { locator }) {
        line = locator?.lineNumber || line;
        if (level === 'fatalError') throw new SyntaxError(level);
      },
    }).parseFromString(text.trimStart(), 'text/xml');
  } catch {
    throw new ReadError(`line ${line}: this ${format} file is not valid XML, or is cut short.`);
  }
}

/** The texts of the children that have no children of their own. */
function valuesIn(element: Element): JsonObject {
  const leaves = [...element.children].filter(({ children }) => children.length === 0);
  return Object.fromEntries(
    leaves.map(({ localName, textContent }) => [localName, textContent?.trim()]),
  );
}

/** The library's GPX drops a damaged point without a word, and the time of each point of a track. */
function readGpx(name: string, document: Document): Table {
  const [waypoints, ...paths] = ['wpt', 'trkpt', 'rtept'].map((tag) => [
    ...document.getElementsByTagNameNS('*', tag),
  ]);
  const onPaths = paths.flat();
  const pathNames = new Map<unknown, unknown>();
  for (const tag of ['trk', 'rte']) {
    for (const path of document.getElementsByTagNameNS('*', tag))
      pathNames.set(path, valuesIn(path).name ?? String(pathNames.size + 1));
  }
  const features = (waypoints.length > 0 ? waypoints : onPaths).map((point) => {
    const coordinates = ['lon', 'lat'].map((key) =>
      Number(point.getAttribute(key)?.trim() || Number.NaN),
    );
    const track = pathNames.get(point.parentNode) ?? pathNames.get(point.parentNode?.parentNode);
    return {
      geometry: { type: 'Point', coordinates },
      properties: { ...valuesIn(point), ...(track !== undefined && { track }) },
    };
  });
  if (features.length === 0) throw new ReadError('this GPX file has no points.');
  const table = readGeoJson(name, features);
  if (waypoints.length > 0 && onPaths.length > 0)
    table.notes.push(
      `Read the waypoints and skipped ${counted(onPaths.length, 'point')} of tracks and routes.`,
    );
  return table;
}

function placemarksIn({ children }: Root | Folder, folder?: unknown): unknown[] {
  return children.flatMap((child) => {
    if (child.type === 'folder') return placemarksIn(child, child.meta.name);
    // Overlays and links to other documents are no placemarks.
    if (child.properties?.['@geometry-type']) return [];
    const own = Object.entries(child.properties ?? {}).filter(([key]) => !NO_PROPERTY.test(key));
    // A description in CDATA arrives as { '@type': 'html', value }.
    const properties = Object.fromEntries(own.map(([key, value]) => [key, value?.value ?? value]));
    return { ...child, properties: folder === undefined ? properties : { folder, ...properties } };
  });
}

function readKml(name: string, documents: Document[]): Table {
  let features: unknown[];
  try {
    features = documents.flatMap((document) => placemarksIn(kmlWithFolders(document)));
  } catch {
    throw new ReadError('this KML file is damaged, or nested too deeply.');
  }
  if (features.length === 0) throw new ReadError('this KML file has no placemarks.');
  return readGeoJson(name, features);
}

/** A KMZ may spread its placemarks over several documents. */
export function readPlacesXml(name: string, texts: string[]): Table {
  const [text] = texts;
  const root = ROOT_NAME.exec(text.replace(/<!--[\s\S]*?(-->|$)/g, ''))?.[1];
  if (root === 'gpx') return readGpx(name, parse(text, 'GPX'));
  if (root === 'kml')
    return readKml(
      name,
      texts.map((one) => parse(one, 'KML')),
    );
  throw new ReadError(
    'line 1: this is XML or HTML, but neither GPX nor KML. Save the points as CSV, JSON or GeoJSON.',
  );
}
