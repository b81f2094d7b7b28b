// Every sample and fixture is cut and altered at seeded places.
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { binary, npyFile, open, plyFile, WRITTEN, written } from '../support';

const RUNS = { seed: 6, numRuns: 60 };
const CUTS = 20;

function filesIn(folder: URL, ending = '') {
  const names = readdirSync(folder).filter((name) => name.endsWith(ending));
  return Object.fromEntries(names.map((name) => [name, readFileSync(new URL(name, folder))]));
}

const VERTICES = [
  [1.5, 2, 3, 0],
  [4, 5, 6, 1],
  [7, 8, 9, 0],
];
const SAMPLES: Record<string, string | Uint8Array> = {
  CSV: 'Title\nid,lat,lon,when,kind\n1,50.5,"7,25",2024-03-01 10:00,a\n2,51,"8,5",2024-03-02 11:30,"b ""c"""\n',
  'UTF-16': Buffer.from('\ufeffwhen\tv\n13/01/2024\t1,5\n14/01/2024\t2\n', 'utf16le'),
  JSON: '[{"x":1,"y":2,"more":{"tags":["a"]},"color":"a"},{"x":3,"y":4,"color":"b"}]',
  'JSON rows': '{"points":[[1,2],[3,4]],"dim":2,"colors":[0,1]}',
  GeoJSON:
    '{"features":[{"geometry":{"type":"Polygon","coordinates":[[[0,0],[1,1],[0,0]]]},"properties":{"a":1}},{"geometry":{"type":"Point","coordinates":[1,2]}}]}',
  TSPLIB: 'DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 2.5 4\n2 7 8\nEOF\n',
  PCD: 'FIELDS x y z\nCOUNT 1 1 1\nPOINTS 2\nDATA ascii\n1 2 3\n4 5 6\n',
  'ASCII PLY': plyFile('ascii', VERTICES),
  'binary PLY': plyFile('binary_little_endian', VERTICES),
  NPY: npyFile("'<f8'", '3, 4', binary('DoubleLE', ...VERTICES.flat())),
  'binary PCD': Buffer.concat([
    Buffer.from('FIELDS x y\nSIZE 4 4\nTYPE F F\nPOINTS 2\nDATA binary\n'),
    binary('FloatLE', 1, 2, 3, 4),
  ]),
  OFF: 'OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n',
  'places in cells': 'n,WKT,date\n1,POINT (1 2),20240105\n2,POINT (3 4),20240106\n',
  'pandas JSON': '{"x":{"0":1.5,"1":3},"group":{"0":"a","1":"b"}}',
  'compressed PCD': Buffer.concat([
    Buffer.from('FIELDS a b\nSIZE 1 1\nTYPE U U\nCOUNT 1 2\nPOINTS 2\nDATA binary_compressed\n'),
    binary('UInt32LE', 6, 6),
    Uint8Array.of(2, 1, 2, 3, 0x20, 1),
  ]),
  sky: 'RA,Dec,treat\n23:59:30,+12:00:00,1\n02:10:00,-00:30:00,0\n',
  // Stored, so that the damage reaches the sheet instead of ending at the decompressor.
  'an uncompressed workbook': zipSync(unzipSync(written('places.xlsx')), {
    level: 0,
    mtime: '2000-01-01',
  }),
  ...filesIn(WRITTEN),
  ...filesIn(new URL('..', WRITTEN), '.json'),
};

const damage = fc.record({
  place: fc.noBias(fc.nat(9999)),
  // Null overwrites, which keeps a binary file's offsets right.
  removed: fc.oneof(fc.nat(3), fc.nat(60), fc.constant(null), fc.constant(null)),
  inserted: fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc
      .constantFrom(
        '',
        '"',
        '\n',
        ',',
        ' ',
        '-',
        '.',
        '[',
        '}',
        'null',
        '[]',
        '{}',
        '9999999999',
        '1e999',
      )
      .map((text) => Buffer.from(text)),
  ),
});

async function expectPointsOrMessage(bytes: Uint8Array): Promise<void> {
  const reading = await open(bytes);
  if (reading.kind === 'refusal') {
    expect(reading.message).toMatch(/^a\.txt[,:] .{10}/s);
    return;
  }
  const { coordinates, axes, rows } = reading.dataset;
  expect(rows.length).toBeGreaterThan(0);
  expect(coordinates).toHaveLength(rows.length * axes.length);
  expect(coordinates.every(Number.isFinite)).toBe(true);
}

test.each(Object.entries(SAMPLES))('damaged %s ends in points or a message', async (_, sample) => {
  const whole = Buffer.from(sample);
  for (let cut = 0; cut < CUTS; cut++)
    await expectPointsOrMessage(whole.subarray(0, Math.floor((cut * whole.length) / CUTS)));
  await fc.assert(
    fc.asyncProperty(fc.array(damage, { minLength: 1, maxLength: 3 }), (damages) => {
      const bytes = [...whole];
      for (const { place, removed, inserted } of damages)
        bytes.splice(place % (bytes.length + 1), removed ?? inserted.length, ...inserted);
      return expectPointsOrMessage(Uint8Array.from(bytes));
    }),
    RUNS,
  );
});
