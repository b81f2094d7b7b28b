import { describe, expect, test } from 'vitest';
import { answers, dataset, plyFile, points, refusal } from '../support';

describe('JSON', () => {
  test.each([
    ['rows', '[[1.5,2,"a"],[3,4,"b"],[5,6,"a"]]'],
    ['rows under a header', '[["y","x","color"],[2,1.5,"a"],[4,3,"b"],[6,5,"a"]]'],
    [
      'records',
      '[{"x":1.5,"y":2,"color":"a"},{"y":4,"x":"3","color":"b"},{"x":5,"y":6,"color":"a"}]',
    ],
    [
      'nested records',
      '{"n":3,"data":[{"at":[1.5,2],"label":"a"},{"at":[3,4],"label":"b"},{"at":[5,6],"label":"a"}]}',
    ],
    [
      'one record a line',
      '{"x":1.5,"y":2,"color":"a"}\n{"x":3,"y":4,"color":"b"}\n{"x":5,"y":6,"color":"a"}\n',
    ],
    ['columns', '{"x":[1.5,3,5],"y":[2,4,6],"color":["a","b","a"]}'],
    [
      'pandas, by columns',
      '{"u":{"0":1.5,"1":3,"2":5},"v":{"0":2,"1":4,"2":6},"w":{"0":"a","1":"b","2":"a"}}',
    ],
    [
      'pandas, by index',
      '{"p":{"u":1.5,"v":2,"w":"a"},"q":{"u":3,"v":4,"w":"b"},"r":{"u":5,"v":6,"w":"a"}}',
    ],
    [
      'pandas, split',
      '{"columns":[0,1,2],"index":[7,8,9],"data":[[1.5,2,"a"],[3,4,"b"],[5,6,"a"]]}',
    ],
    [
      'Python’s NaN',
      '[{"x":1.5,"y":2,"color":"a","n":NaN},{"x":3,"y":4,"color":"b"},{"x":5,"y":6,"color":"a"}]',
    ],
    ['the package’s input', '{"points":[[1.5,2],[3,4],[5,6]],"colors":["a","b","a"]}'],
    ['the package’s flat input', '{"points":[1.5,2,3,4,5,6],"dim":2,"colors":["a","b","a"]}'],
  ])('%s', (_, text) => {
    expect(points(text)).toEqual([
      [1.5, 2, 'a'],
      [3, 4, 'b'],
      [5, 6, 'a'],
    ]);
  });

  test('asks whether keys name points or columns, where nothing tells', () => {
    expect(answers('{"p":[1,2],"q":[3,4],"r":[5,6]}')).toEqual([
      [1, 2],
      [1, 3, 5],
    ]);
    expect(answers('{"p":{"u":1,"v":2},"q":{"u":3,"v":4}}')).toEqual([
      [1, 2],
      [1, 3],
    ]);
  });

  test('the first axis of the package’s input is never taken for row numbers', () => {
    expect(points('{"points":[[0,5,5],[1,7,2],[2,3,3]]}')).toEqual([
      [0, 5, 5],
      [1, 7, 2],
      [2, 3, 3],
    ]);
  });

  test.each([
    ['[\n[1,2],\n[3 4]\n]', /line 3: this is not valid JSON \(comma expected\)/],
    ['// points\n[[1,2],[3,4]]', /line 1: this is not valid JSON \(invalid comment/],
    ['{"x":1,"y":2}\n{"x":3,"y":}\n', /line 2: this is not valid JSON/],
    ['[{"x":1,"y":2},{"x":3}]', /record 2: column “y” is empty/],
    ['[[1,2],[3,4],[5]]', /record 3: it has 1 field/],
    ['{"a":[[1,2]],"b":[[3,4]]}', /unclear which of “a” and “b”/],
    [
      JSON.stringify(Array.from({ length: 60_000 }, (_, at) => ({ [`k${at}`]: 1 }))),
      /200,000,000 cells/,
    ],
    ['['.repeat(100_000), /line 1: this is not valid JSON/],
  ])('refuses damaged text %#', (text, message) => {
    expect(refusal(text).message).toMatch(message);
  });
});

describe('GeoJSON', () => {
  const feature = (type: string, coordinates: unknown, properties = {}) => ({
    type: 'Feature',
    geometry: { type, coordinates },
    properties,
  });
  const collection = (features: unknown[], more = {}) =>
    JSON.stringify({ type: 'FeatureCollection', features, ...more });

  test('takes places from the geometry, not from properties', () => {
    const text = collection([
      feature('Point', [10, 50], { kind: 'a', latitude: 0, longitude: 0 }),
      feature(
        'MultiPoint',
        [
          [11, 51],
          [12, 52],
        ],
        { kind: 'b' },
      ),
      feature('LineString', [
        [0, 0],
        [1, 1],
      ]),
    ]);
    expect(points(text)).toEqual([
      [10, 50, 'a'],
      [11, 51, 'b'],
      [12, 52, 'b'],
    ]);
    expect(dataset(text)).toMatchObject({
      space: { kind: 'sphere' },
      notes: [expect.stringMatching(/skipped 1 line/)],
    });
  });

  test('without points, takes each vertex once', () => {
    expect(
      points(
        collection([
          feature('Polygon', [
            [
              [0, 0],
              [1, 0],
              [1, 1],
              [0, 0],
            ],
          ]),
        ]),
      ),
    ).toEqual([
      [0, 0],
      [1, 0],
      [1, 1],
    ]);
  });

  test('follows collections inside collections, lists and named layers', () => {
    const inner = (...geometries: object[]) => ({ type: 'GeometryCollection', geometries });
    const point = (x: number) => ({ type: 'Point', coordinates: [x, 0] });
    const nested = { type: 'Feature', geometry: inner(inner(inner(point(1))), point(2)) };
    const [first, second] = [nested, feature('Point', [3, 0])].map((one) =>
      JSON.parse(collection([one])),
    );
    for (const text of [
      collection([first, second]),
      JSON.stringify([first, second]),
      JSON.stringify({ first, second }),
    ]) {
      expect(points(text)).toEqual([
        [1, 0],
        [2, 0],
        [3, 0],
      ]);
    }
  });

  test('a projected system is flat', () => {
    const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::27700' } };
    expect(dataset(collection([feature('Point', [530000, 180000])], { crs })).space.kind).toBe(
      'plain',
    );
  });

  test('names a feature without a place', () => {
    const text = collection([feature('Point', [1, 2]), { type: 'Feature', geometry: null }]);
    expect(refusal(text).message).toMatch(/feature 2: it has no geometry/);
  });
});

describe('PLY', () => {
  // These need all the digits of a double.
  const vertices = [
    [500000.123456, 4100000.654321, 0.1, 2],
    [1, 2, 3, 7],
    [4, 5, 6, 2],
  ];

  test.each(['ascii', 'binary_little_endian', 'binary_big_endian'])('%s', (format) => {
    expect(points(plyFile(format, vertices))).toEqual(
      vertices.map(([x, y, z, kind]) => [x, y, z, String(kind)]),
    );
  });

  test('a file cut short or damaged is refused', () => {
    const text = plyFile('ascii', vertices).toString();
    expect(refusal(plyFile('binary_big_endian', vertices).subarray(0, -10)).message).toMatch(
      /vertex 3: the file ends/,
    );
    expect(refusal(text.replace(/\n4 5 6.*/s, '')).message).toMatch(/line 13: the file ends/);
    expect(refusal(text.replace('1 2 3 7', '1 2x 3 7')).message).toMatch(
      /line 13: “2x” .* is not a finite number/,
    );
    expect(refusal(text.replace('1 2 3 7', '1 nan 3 7')).message).toMatch(/line 13: “nan”/);
    expect(refusal(text.replace('vertex 3', 'vertex 99999999999')).message).toMatch(
      /limit of 20,000,000 rows/,
    );
  });
});

describe('TSPLIB and PCD', () => {
  const tsplib =
    'NAME : t\nDIMENSION : 2\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 2.5e+03 4\n 2 7 8\nEOF\n';
  const pcd =
    '# .PCD v0.7\nFIELDS x y z rgb\nSIZE 4 4 4 4\nCOUNT 1 1 1 1\nPOINTS 2\nDATA ascii\n1 2 3 9\n4 5 6 9\n';

  test('skip the preamble and the node numbers', () => {
    expect(points(tsplib)).toEqual([
      [2500, 4],
      [7, 8],
    ]);
    expect(points(pcd)).toEqual([
      [1, 2, 3],
      [4, 5, 6],
    ]);
  });

  test('GEO coordinates are degrees and minutes', () => {
    const [[longitude, latitude]] = points(
      tsplib.replace('EUC_2D', 'GEO').replace('2.5e+03 4', '38.30 -20.45'),
    );
    expect(latitude).toBeCloseTo(38.5, 9);
    expect(longitude).toBeCloseTo(-20.75, 9);
  });

  test('hold the file to what its preamble says', () => {
    expect(refusal(tsplib.replace(': 2', ': 3')).message).toMatch(
      /line 2: it announces 3 points.*holds 2/,
    );
    expect(refusal(pcd.replace('4 5 6', 'nan nan nan')).message).toMatch(/line 8: “nan”/);
    expect(refusal(pcd.replace('ascii', 'binary')).message).toMatch(/type “\?4”/);
  });
});
