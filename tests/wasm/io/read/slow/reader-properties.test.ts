import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { binary, dataset, npyFile, plyFile, points, read } from '../../support';

const RUNS = { seed: 6, numRuns: 400 };

const table = fc.array(
  fc.tuple(
    fc.integer({ min: -1e7, max: 1e7 }).map((hundredths) => hundredths / 100),
    fc.integer({ min: -1e4, max: 1e4 }).map((tenths) => tenths / 10),
    fc.constantFrom('red', 'NA', 'dark blue', 'a, b; c', 'say "hi"', 'grün'),
  ),
  { minLength: 2, maxLength: 30 },
);

const style = fc.record({
  delimiter: fc.constantFrom(',', ';', '\t', ' '),
  decimalMark: fc.constantFrom('.', ','),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r', '\n\n'),
  encoding: fc.constantFrom<BufferEncoding>('utf8', 'utf16le', 'latin1'),
  title: fc.constantFrom('', 'Field notes\n'),
  quoteAll: fc.boolean(),
});

test('a table gives the same points however it was saved', () => {
  fc.assert(
    fc.property(
      table,
      style,
      (rows, { delimiter, decimalMark, lineEnd, encoding, title, quoteAll }) => {
        const cell = (value: string | number) => {
          const text = typeof value === 'number' ? String(value).replace('.', decimalMark) : value;
          const needsQuotes = quoteAll || text.includes(delimiter) || text.includes('"');
          return needsQuotes ? `"${text.replaceAll('"', '""')}"` : text;
        };
        const lines = [['x', 'y', 'color'], ...rows].map((row) => row.map(cell).join(delimiter));
        const mark = encoding === 'utf16le' ? '\ufeff' : '';
        expect(points(Buffer.from(mark + title + lines.join(lineEnd), encoding))).toEqual(rows);
      },
    ),
    RUNS,
  );
});

test('a spoilt row is never dropped in silence', () => {
  const spoilt = fc.constantFrom(
    '?,1,red',
    '1,,red',
    '1,2',
    '1,2,red,4',
    'x,y,color',
    'NaN,NaN,NaN',
    'text',
  );
  fc.assert(
    fc.property(fc.integer({ min: 4, max: 30 }), fc.nat(), spoilt, (count, place, bad) => {
      const lines = Array.from(
        { length: count },
        (_, at) => `${at}.5,${at * at},${at % 2 ? 'a' : 'b'}`,
      );
      const at = 1 + (place % count);
      lines.splice(at, 0, bad);
      const text = ['x,y,color', ...lines].join('\n');
      expect(read(text)).toMatchObject({ message: expect.stringContaining(`line ${at + 2}:`) });
      expect(dataset(text, { skipBadRows: true }).rows).toHaveLength(count);
    }),
    RUNS,
  );
});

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
  'saved result': readFileSync(new URL('../../fixtures/result-v1.json', import.meta.url)),
};

const damage = fc.record({
  place: fc.noBias(fc.nat(9999)),
  removed: fc.oneof(fc.nat(3), fc.nat(60)),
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

test.each(Object.entries(SAMPLES))('damaged %s ends in points or a message', (_, sample) => {
  const outcomes = new Set<boolean>();
  fc.assert(
    fc.property(fc.array(damage, { minLength: 1, maxLength: 3 }), (damages) => {
      const bytes = [...Buffer.from(sample)];
      for (const { place, removed, inserted } of damages)
        bytes.splice(place % (bytes.length + 1), removed, ...inserted);
      const reading = read(Uint8Array.from(bytes));
      outcomes.add(reading.kind === 'refusal');
      if (reading.kind === 'refusal') {
        expect(reading.message).toMatch(/^a\.txt[,:] .{10}/s);
        return;
      }
      const { coordinates, axes, rows } = reading.dataset;
      expect(coordinates).toHaveLength(rows.length * axes.length);
      expect(coordinates.every(Number.isFinite)).toBe(true);
    }),
    { ...RUNS, numRuns: 500 },
  );
  expect(outcomes.size).toBe(2);
});
