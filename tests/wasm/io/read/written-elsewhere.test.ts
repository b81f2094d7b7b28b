// Files from other people's writers, and the formats whose readers are loaded on demand.
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readFiles } from '../../../../wasm/io/open-files';
import { fieldsOf } from '../../../../wasm/io/points/fields';
import { dataset, open, points, rowsOf, written } from '../support';

const CORNERS = [
  [0, 0, 0],
  [1.25, 0, 0],
  [2, 2, 0],
  [0, 2, 1.5],
];
const FRAME = [
  [1.5, 2, 'a'],
  [3, 4.5, 'b'],
  [1.234, 950, 'a'],
];
const PLACES = [
  [8.5, 47.25],
  [8.75, 47.5],
  [-9.25, 46.75],
];

/** The points, or the message that refuses them. */
async function outcome(...call: Parameters<typeof open>) {
  const reading = await open(...call);
  return reading.kind === 'refusal' ? reading.message : rowsOf(reading.dataset);
}

test.each([
  ...[
    '.npy',
    '-by-column.npy',
    '-odd-names.npy',
    '-aligned.npy',
    '.obj',
    '.off',
    '.ply',
    '.stl',
  ].map((ending) => [`corners${ending}`, CORNERS]),
  ...['openpyxl', 'offset'].map((kind) => [`frame-${kind}.xlsx`, FRAME]),
  ...['gpx', 'kml', 'kmz', 'xlsx'].map((ending) => [`places.${ending}`, PLACES]),
] as [string, unknown][])('%s gives its points', async (name, expected) => {
  expect(await outcome(written(name))).toEqual(expected);
});

test('NumPy’s names keep their quotes and accents', () => {
  const names = dataset(written('corners-odd-names.npy')).axes.map(({ name }) => name);
  expect(names).toEqual(["it's", `a "b" 'c'`, 'größe']);
});

const latin1 = (text: string) => Buffer.from(text, 'latin1');

test.each([
  [written('frame-114.dta'), /Stata.*export delimited/],
  [written('frame-118.dta'), /Stata.*export delimited/],
  [written('frame.tbl'), /IPAC.*CSV/],
  [latin1('$FL2@(#) IBM SPSS STATISTICS'), /SPSS.*CSV/],
  [latin1(`${'\0'.repeat(12)}\xc2\xea\x81\x60\xb3\x14`), /SAS.*CSV/],
  [latin1('HEADER RECORD*******LIBRARY HEADER RECORD!!!!!!!'), /SAS.*CSV/],
  [latin1('RDX3\nX\n\0\0\0\x03'), /R data.*write\.csv/],
  [latin1('\xd0\xcf\x11\xe0\xa1\xb1'), /old format.*XLSX/],
  [zipSync({ 'a.csv': latin1('1,2') }), /zip archive.*Unpack/],
  [written('places.xlsx').subarray(0, 900), /damaged or cut short/],
  [written('stray-cell.xlsx'), /more than 50,000,000 cells/],
  ['<html>\n<body></body></html>', /neither GPX nor KML/],
  ['<gpx version="1.1">\n<wpt lat="1" lon="2"/>\n<wpt lat="3', /not valid XML, or is cut short/],
  ['<gpx><wpt lat="1" lon="2"/><wpt lat="" lon="4"/></gpx>', /feature 2: /],
])('what is not read is named, with a way out: %#', async (content, message) => {
  expect(await outcome(content)).toMatch(message);
});

test('a compressed R file is known by its name', () => {
  expect(readFiles([{ name: 'study.rds', bytes: gzipSync('X\n') }])).toMatchObject({
    message: expect.stringMatching(/R data/),
  });
});

describe('a workbook with several sheets', () => {
  const book = written('sheets.xlsx');
  const VISITS = [
    [19783, 'a'],
    [19797, 'b'],
  ];

  test('asks among those that hold something, and follows each answer', async () => {
    const { choices } = await open(book);
    expect(await Promise.all(choices.map(({ options }) => outcome(book, options)))).toEqual([
      VISITS,
      [
        [30_000, 4],
        [61_500, 8],
      ],
      expect.stringMatching(/^a\.txt, row 3: “oops”/),
    ]);
  });

  test('takes a sheet by its name in any case, or by its number', async () => {
    for (const sheet of ['visits', '1'])
      expect(await outcome(book, { sheets: [sheet] })).toEqual(VISITS);
    expect(await outcome(book, { sheets: ['Trips'] })).toMatch(/no sheet “Trips”.*“Visits”/);
  });

  test('each file may have its own', async () => {
    const files = [book, written('frame-offset.xlsx')];
    const { choices } = await open(files, { sheets: ['Shifts 2024'] });
    expect(choices.map(({ options }) => options.sheets)).toEqual([['Shifts 2024', 'Sheet1']]);
    expect(await outcome(files, choices[0].options)).toMatch(/“start” does not hold the same kind/);
  });
});

test('GPX without waypoints gives the points of its tracks, each with its time', async () => {
  const track = (name: string, lon: number) =>
    `<trk><name>${name}</name><trkseg>${[1, 2].map((lat) => `<trkpt lat="${lat}" lon="${lon}"><time>T${lat}${lon}</time></trkpt>`).join('')}</trkseg></trk>`;
  const { dataset: data } = await open(`<gpx>${track('out', 5)}${track('back', 6)}</gpx>`);
  expect(rowsOf(data)).toEqual([
    [5, 1, 'out'],
    [5, 2, 'out'],
    [6, 1, 'back'],
    [6, 2, 'back'],
  ]);
  expect(
    fieldsOf(data)
      .find(({ name }) => name === 'time')
      .text(3),
  ).toBe('T26');
});

test('the folders of KML can be colours, and its styles are none', async () => {
  const mark = (lon: number) =>
    `<Placemark><styleUrl>#s${lon % 2}</styleUrl><Point><coordinates>${lon},7,0</coordinates></Point></Placemark>`;
  const folders = `<Folder><name>depots</name>${mark(1)}</Folder><Folder><name>shops</name>${mark(2)}${mark(3)}</Folder>`;
  const text = `\ufeff<?xml version="1.0"?><!-- <gpx> --><kml><Document>${folders}</Document></kml>`;
  for (const content of [text, Buffer.from(text, 'utf16le')])
    expect(await outcome(content)).toEqual([
      [1, 7, 'depots'],
      [2, 7, 'shops'],
      [3, 7, 'shops'],
    ]);
});

test('a member “attributes” does not make GeoJSON Esri’s', () => {
  const feature = {
    type: 'Feature',
    attributes: {},
    geometry: { type: 'Point', coordinates: [179, 1] },
  };
  const text = JSON.stringify({ type: 'FeatureCollection', features: [feature] });
  expect([dataset(text).space.kind, points(text)]).toEqual(['sphere', [[179, 1]]]);
});

test.each([
  ['MAN_2D', /MAN_2D.*p = 1/],
  ['MAX_2D', /p = Infinity/],
  ['ATT', /not used/],
  ['EUC_2D', /^$/],
])('TSPLIB’s %s is told unless it is what gets measured', (type, note) => {
  const text = `EDGE_WEIGHT_TYPE: ${type}\nNODE_COORD_SECTION\n1 2 4\n2 7 8\n`;
  expect(dataset(text).notes.join()).toMatch(note);
});
