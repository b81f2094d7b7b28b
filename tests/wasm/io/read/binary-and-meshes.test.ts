import { describe, expect, test } from 'vitest';
import { binary, npyFile, points, refusal } from '../support';

/** The first needs all the digits of a double. */
const POINTS = [
  [500000.123456, 2, 3],
  [4, 5, 6],
];
const SMALL = [
  [1, 2, 3],
  [4, 5, 6],
];
const file = (header: string, ...body: Uint8Array[]) =>
  Buffer.concat([Buffer.from(header), ...body]);

describe('NPY', () => {
  test.each([
    ['doubles', npyFile("'<f8'", '2, 3', binary('DoubleLE', ...POINTS.flat())), POINTS],
    ['big-endian', npyFile("'>f8'", '2, 3', binary('DoubleBE', ...POINTS.flat())), POINTS],
    ['by columns', npyFile("'<f4'", '2, 3', binary('FloatLE', 1, 4, 2, 5, 3, 6), 'True'), SMALL],
    ['OpenCV’s shape', npyFile("'<i4'", '2, 1, 3', binary('Int32LE', ...SMALL.flat())), SMALL],
    ['long integers', npyFile("'<i8'", '2,', binary('BigInt64LE', -7n, 9n)), [[-7], [9]]],
    ['half floats', npyFile("'<f2'", '2,', binary('UInt16LE', 0x3e00, 0xc000)), [[1.5], [-2]]],
    [
      'named fields',
      npyFile(
        "[('y', '<i2'), ('x', '<i2'), ('label', '<i2')]",
        '2,',
        binary('Int16LE', 2, 1, 7, 4, 3, 8),
      ),
      [
        [1, 2, '7'],
        [3, 4, '8'],
      ],
    ],
  ])('%s', (_, content, expected) => {
    expect(points(content)).toEqual(expected);
  });

  test.each([
    [npyFile("'<f8'", '3, 2', binary('DoubleLE', 1, 2)), /ends too soon/],
    [npyFile("'|O'", '2,', binary('DoubleLE', 1, 2)), /type “O”/],
    [npyFile("'<c16'", '1,', binary('DoubleLE', 1, 2)), /type “c16”/],
    [npyFile("'|u1'", '2, 2, 2', new Uint8Array(8)), /shape \(2, 2, 2\)/],
    [npyFile("'<f8'", '20000001, 2', new Uint8Array(0)), /limit of 20,000,000 rows/],
    [npyFile("'|u1'", '60000, 1025', new Uint8Array(0)), /limit of 1,024 dimensions/],
    [npyFile("'|u1'", '1000000, 101', new Uint8Array(0)), /limit of 100,000,000 coordinates/],
    [npyFile("[('x', '<f8'), ('y', '<f8', (2,))]", '1,', new Uint8Array(24)), /nested fields/],
  ])('refuses what it cannot read, %#', (content, message) => {
    expect(refusal(content).message).toMatch(message);
  });
});

describe('binary PCD', () => {
  const header = (fields: string, storage: string) =>
    `# .PCD v0.7\nVERSION 0.7\n${fields}\nWIDTH 2\nHEIGHT 1\nPOINTS 2\nDATA ${storage}\n`;
  const BYTES = 'FIELDS x y z\nSIZE 1 1 1\nTYPE U U U';
  const packed = (size: number, ...stream: number[]) =>
    file(
      header(BYTES, 'binary_compressed'),
      binary('UInt32LE', stream.length, size),
      Uint8Array.from(stream),
    );

  test('keeps doubles and labels, and passes over padding', () => {
    const fields = 'FIELDS x y z _ label\nSIZE 8 8 8 1 4\nTYPE F F F U U\nCOUNT 1 1 1 4 1';
    const records = POINTS.flatMap((point, at) => [
      binary('DoubleLE', ...point),
      binary('UInt32LE', 0, 7 + at),
    ]);
    expect(points(file(header(fields, 'binary'), ...records))).toEqual(
      POINTS.map((point, at) => [...point, String(7 + at)]),
    );
  });

  test('unpacks literal runs and copies', () => {
    // Three bytes as they are, then a copy of three from two bytes back.
    expect(points(packed(6, 2, 1, 2, 3, 0x20, 1))).toEqual([
      [1, 3, 3],
      [2, 2, 2],
    ]);
  });

  test('keeps the values of a field with a COUNT together', () => {
    const fields = 'FIELDS a hist\nSIZE 1 1\nTYPE U U\nCOUNT 1 2';
    const body = [binary('UInt32LE', 7, 6), Uint8Array.of(5, 1, 4, 2, 3, 5, 6)];
    expect(points(file(header(fields, 'binary_compressed'), ...body))).toEqual(SMALL);
  });

  test('refuses a short file and a copy from before the start', () => {
    expect(refusal(file(header(BYTES, 'binary'), new Uint8Array(5))).message).toMatch(
      /ends too soon/,
    );
    expect(refusal(packed(6, 2, 1, 2, 3, 0x20, 9)).message).toMatch(/damaged/);
  });
});

describe('PLY with lists and other elements before the vertices', () => {
  const header = (format: string) =>
    `ply\nformat ${format} 1.0\nelement face 2\nproperty list uchar uchar vertex_indices\nelement vertex 2
property uchar x\nproperty list uchar uchar seen_by\nproperty uchar y\nproperty uchar z\nend_header\n`;
  const LINES = [
    [3, 0, 1, 0],
    [1, 9],
    [1, 2, 8, 8, 2, 3],
    [4, 0, 5, 6],
  ];

  test('ASCII', () => {
    expect(points(header('ascii') + LINES.map((line) => line.join(' ')).join('\n'))).toEqual(SMALL);
  });

  test('binary', () => {
    const content = file(header('binary_little_endian'), Uint8Array.from(LINES.flat()));
    expect(points(content)).toEqual(SMALL);
    expect(refusal(content.subarray(0, -1)).message).toMatch(/the file ends/);
  });
});

test.each([
  ['char', 'Int8', -128],
  ['uint8', 'UInt8', 255],
  ['short', 'Int16BE', -300],
  ['ushort', 'UInt16BE', 65_535],
  ['int32', 'Int32BE', -70_000],
  ['uint', 'UInt32BE', 2 ** 32 - 1],
  ['float', 'FloatBE', 0.375],
  ['float64', 'DoubleBE', 0.1],
])('binary PLY reads %s, also in a list', (type, writer, value) => {
  const header = `ply\nformat binary_big_endian 1.0\nelement vertex 1\nproperty ${type} x
property list ushort ${type} seen\nproperty ${type} y\nend_header\n`;
  const body = [binary(writer, value), binary('UInt16BE', 2), binary(writer, 7, 8, 1)];
  expect(points(file(header, Buffer.concat(body)))).toEqual([[value, 1]]);
});

describe('meshes give each vertex once', () => {
  const CORNERS = [
    [0, 0, 0],
    [2, 0, 0],
    [2, 2, 0],
    [0, 2, 1.5],
  ];
  const TRIANGLES = [
    [0, 1, 2],
    [0, 2, 3],
  ].map((triangle) => triangle.map((at) => CORNERS[at]));
  const lines = (rows: number[][], before = '', after = '') =>
    rows.map((row) => `${before}${row.join(' ')}${after}\n`).join('');

  test.each<[string, string | Uint8Array]>([
    [
      'OBJ',
      `# a square\nmtllib a.mtl\no square\n${lines(CORNERS, 'v ', ' 1 0 0\nvn 0 0 1')}vt 0 1\nf 1/1/1 2/1/1 3/1/1\nf 1 3 4\n`,
    ],
    ['OFF', `OFF\n# a square\n4 2 0\n${lines(CORNERS)}3 0 1 2\n3 0 2 3\n`],
    ['OFF with its counts on the first line', `OFF4 1 0\n${lines(CORNERS)}4 0 1 2 3\n`],
    [
      'OBJ after many normals',
      `${'vn 0.000000 0.000000 1.000000\n'.repeat(1300)}${lines(CORNERS, 'v ')}`,
    ],
    [
      'OBJ after many texture coordinates',
      `${'vt 0.500000 0.250000\n'.repeat(1700)}${lines(CORNERS, 'v ')}`,
    ],
    ['OFF with its vertices on one line', `OFF\n4 1 0\n${CORNERS.flat().join(' ')}\n4 0 1 2 3\n`],
    [
      'OFF with two vertices a line',
      `OFF\n4 0 0\n${lines([0, 2].map((at) => CORNERS.slice(at, at + 2).flat()))}`,
    ],
    ['OFF all on one line', `OFF 4 1 0 ${CORNERS.flat().join(' ')} 4 0 1 2 3`],
    ['OFF with colours that it does not announce', `OFF\n4 0 0\n${lines(CORNERS, '', ' 255 0 0')}`],
    [
      'OFF with colours on one line',
      `COFF\n4 0 0\n${CORNERS.map((corner) => `${corner.join(' ')} 1 0 0 1`).join(' ')}`,
    ],
    ['OFF with colours', `COFF\n4 0 0\n${lines(CORNERS, '', ' 255 0 0 255')}`],
    [
      'ASCII STL',
      `solid a\n${TRIANGLES.map((corners) => `facet normal 0 0 1\nouter loop\n${lines(corners, 'vertex ')}endloop\nendfacet\n`).join('')}endsolid\n`,
    ],
    [
      'binary STL',
      file(
        'solid'.padEnd(80),
        binary('UInt32LE', 2),
        ...TRIANGLES.flatMap((corners) => [
          binary('FloatLE', 0, 0, 1, ...corners.flat()),
          new Uint8Array(2),
        ]),
      ),
    ],
  ])('%s', (_, content) => {
    expect(points(content)).toEqual(CORNERS);
  });

  test('a damaged vertex is named', () => {
    expect(refusal('v 0 0 0\nv 1 x 0\nv 2 2 2\n').message).toMatch(/line 2: “x”/);
    expect(refusal('OFF\n3 0 0\n0 0 0\n1 1 1\n').message).toMatch(/announces 3 vertices/);
  });
});
