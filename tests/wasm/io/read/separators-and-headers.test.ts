import { describe, expect, test } from 'vitest';
import { answers, dataset, points, refusal } from '../support';

const XY = [
  [1.5, 2],
  [3, 4.5],
  [5, 1],
];
const COLORED = XY.map((point, at) => [...point, 'aba'[at]]);

describe('a separator inside a cell does not win', () => {
  test.each([
    ['addresses', 'address,x,y\n12 Main St 4,1.5,2\n7 High St 19,3,4.5\n3 Elm Rd 2,5,1\n'],
    ['addresses without a header', '12 Main St 4,1.5,2\n7 High St 19,3,4.5\n3 Elm Rd 2,5,1\n'],
    [
      'addresses with commas',
      'address;x;y\n12, Main St, 4;1,5;2\n7, High St, 19;3;4,5\n3, Elm Rd, 2;5;1\n',
    ],
    ['units', 'x,y\n1.5 m,2 m\n3 m,4.5 m\n5 m,1 m\n'],
    ['units without a header', '1.5 km,2 km\n3 km,4.5 km\n5 km,1 km\n'],
    ['rare units', 'u,v\n1.5 rods,2 rods\n3 rods,4.5 rods\n5 rods,1 rods\n'],
    ['names of two words', 'pos x,pos y\n1.5 m,2 m\n3 m,4.5 m\n5 m,1 m\n'],
    ['lists with bars', 'x,y,stops\n1.5,2,1|2|3|4\n3,4.5,5|6|7|8\n5,1,9|1|2|3\n'],
    ['lists with semicolons', 'x,y,stops\n1.5,2,1;2;3\n3,4.5,5;6;7\n5,1,9;1;2\n'],
    ['lists with spaces', 'x,y,stops\n1.5,2,1 2 3 4\n3,4.5,5 6 7 8\n5,1,9 1 2 3\n'],
    ['lists with commas', 'x\ty\tstops\n1.5\t2\t1,2,3,4\n3\t4.5\t5,6,7,8\n5\t1\t9,1,2,3\n'],
    ['lists with commas between spaces', 'x y stops\n1.5 2 1,2,3,4\n3 4.5 5,6,7,8\n5 1 9,1,2,3\n'],
    ['quoted lists without a header', '1.5,2,"1;2;3"\n3,4.5,"5;6;7"\n5,1,"9;1;2"\n'],
    ['lists of several lengths', 'A,1.5,2,1|2\nB,3,4.5,5|6|7\nC,5,1,9|1|2|3\n'],
    [
      'JSON in a cell',
      'x,y,more\n1.5,2,"{""a"": 1, ""b"": 2}"\n3,4.5,"{""a"": 3, ""b"": 4}"\n5,1,"{""a"": 5, ""b"": 6}"\n',
    ],
    [
      'times',
      'x,y,at\n1.5,2,5 Jan 2024 8:30 AM\n3,4.5,6 Jan 2024 9:30 PM\n5,1,7 Jan 2024 1:00 AM\n',
    ],
    ['decimal commas between spaces', '1,5 2,0\n3,0 4,5\n5,0 1,0\n'],
    ['decimal commas between tabs', '1,5\t2,0\n3,0\t4,5\n5,0\t1,0\n'],
    ['tabs and spaces', '1.5\t2\n3 4.5\n5  \t1\n'],
    ['a title with spaces', 'Survey points\n1.5, 2\n3, 4.5\n5, 1\n'],
    [
      'names with spaces, aligned',
      'town        x    y\nNew York    1.5  2\nRome        3    4.5\nRio de Sol  5    1\n',
    ],
    ['points in brackets', 'xy\n(1.5, 2)\n(3, 4.5)\n(5, 1)\n'],
  ])('%s', (_, text) => {
    expect(points(text)).toEqual(XY);
  });

  test.each([
    ['every line quoted', '"x,y,group"\n"1.5,2,a"\n"3,4.5,b"\n"5,1,a"\n'],
    ['quotes inside quoted lines', 'x,y,group\n"1.5,2,""a"""\n"3,4.5,""b"""\n"5,1,""a"""\n'],
    ['quoted lines with empty cells after', '"x;y;group",,\n"1,5;2;a",,\n"3;4,5;b",,\n"5;1;a",,\n'],
    ['quoted lines without a header', '"1.5\t2\ta"\n"3\t4.5\tb"\n"5\t1\ta"\n'],
    ['single quotes', "'x','y','group'\n'1.5','2','a'\n'3','4.5','b'\n'5','1','a'\n"],
  ])('%s', (_, text) => {
    expect(points(text)).toEqual(COLORED);
  });

  test.each([
    'time,v\n1970-01-01 01:00:00,7\n1970-01-01 02:00:00,9\n',
    '1970-01-01 01:00:00,7\n1970-01-01 02:00:00,9\n',
    'start time,v\n1970-01-01 01:00:00,7\n1970-01-01 02:00:00,9\n',
    'time v\n1970-01-01 01:00:00 7\n1970-01-01 02:00:00 9\n',
    '1970-01-01 01:00:00 7\n1970-01-01 02:00:00 9\n',
    '1:00 AM 7\n2:00 AM 9\n',
  ])('the time in %j stays whole', (text) => {
    expect(points(text)).toEqual([
      [3600, 7],
      [7200, 9],
    ]);
  });

  test('asks when two separators fit as well', () => {
    expect(answers('100,5 200,5\n300,5 400,5\n')).toEqual([
      [100.5, 200.5],
      [100, 5200, 5],
    ]);
  });
});

describe('headers', () => {
  test.each([
    ['units in brackets', 'x,y,group\n[mm],[mm],\n1.5,2,a\n3,4.5,b\n5,1,a\n'],
    ['bare units', 'group;u;v\n-;km;km\na;1,5;2\nb;3;4,5\na;5;1\n'],
    ['types', 'u,v,group\nfloat64,float64,string\n1.5,2,a\n3,4.5,b\n5,1,a\n'],
    [
      'names thrice, then units',
      'POSITION_X,POSITION_Y,TYPE\nX,Y,Type\nX,Y,Type\n(µm),(µm),\n1.5,2,a\n3,4.5,b\n5,1,a\n',
    ],
    ['units between spaces', 'x (m) y (m) group\n1.5 2 a\n3 4.5 b\n5 1 a\n'],
    ['numbers and a name', '0,1,label\n1.5,2,a\n3,4.5,b\n5,1,a\n'],
    [
      'printed row names with spaces',
      '             u   v group\nMazda RX4  1.5 2.0     a\nDatsun 710 3.0 4.5     b\nValiant    5.0 1.0     a\n',
    ],
    ['R’s row numbers between tabs', 'u\tv\tgroup\n9\t1.5\t2\ta\n4\t3\t4.5\tb\n17\t5\t1\ta\n'],
    ['R’s row numbers without a header', '"9" 1.5 2 "a"\n"4" 3 4.5 "b"\n"17" 5 1 "a"\n'],
    ['numbers above text', '0,1,2\n1.5,2,a\n3,4.5,b\n5,1,a\n'],
    ['dashes for units', 'x,y,group\n-,-,\n1.5,2,a\n3,4.5,b\n5,1,a\n'],
    ['a count under the header', '//X Y Class\n3\n1.5 2 a\n3 4.5 b\n5 1 a\n'],
    ['settings in comments', '# name: a\n# rows: 3\n1.5 2 a\n3 4.5 b\n5 1 a\n'],
    ['numbers after an index', ',0,1,2\n0,1.5,2,a\n1,3,4.5,b\n2,5,1,a\n'],
    ['R’s quoted row names', '"u","v","group"\n"9",1.5,2,"a"\n"4",3,4.5,"b"\n"17",5,1,"a"\n'],
    ['R’s row names between tabs', 'u\tv\tgroup\nT1\t1.5\t2\ta\nT2\t3\t4.5\tb\nC1\t5\t1\ta\n'],
    [
      'a frame printed by R',
      '     u   v group\n9  1.5 2.0     a\n4  3.0 4.5     b\n17 5.0 1.0     a\n',
    ],
    [
      'a frame printed by pandas',
      '     0    1  2\n0  1.5  2.0  a\n1  3.0  4.5  b\n2  5.0  1.0  a\n\n[3 rows x 3 columns]\n',
    ],
    [
      'a tibble',
      '# A tibble: 3 × 3\n      u     v group\n  <dbl> <dbl> <chr>\n1   1.5   2   a\n2   3     4.5 b\n3   5     1   a\n',
    ],
    [
      'Markdown',
      '| x | y | group |\n|--:|:-:|---|\n| 1.5 | 2 | a |\n| 3 | 4.5 | b |\n| 5 | 1 | a |\n',
    ],
    [
      'psql',
      '  u  |  v  | group\n-----+-----+------\n 1.5 |   2 | a\n   3 | 4.5 | b\n   5 |   1 | a\n(3 rows)\n',
    ],
    [
      'MySQL',
      '+-----+-----+---+\n| u | v | group |\n+-----+-----+---+\n| 1.5 | 2 | a |\n| 3 | 4.5 | b |\n| 5 | 1 | a |\n+-----+-----+---+\n3 rows in set (0.00 sec)\n',
    ],
    [
      'Polars',
      'shape: (3, 3)\n┌─────┬─────┬───────┐\n│ u ┆ v ┆ group │\n│ --- ┆ --- ┆ --- │\n│ f64 ┆ f64 ┆ str │\n╞═════╪═════╪═══════╡\n│ 1.5 ┆ 2.0 ┆ a │\n│ 3.0 ┆ 4.5 ┆ b │\n│ 5.0 ┆ 1.0 ┆ a │\n└─────┴─────┴───────┘\n',
    ],
    [
      'underlined names',
      'u    v    group\n---  ---  -----\n1.5  2    a\n3    4.5  b\n5    1    a\n',
    ],
    ['a count', '3\n1.5 2 a\n3 4.5 b\n5 1 a\n'],
    ['a count and a header', '3\nx,y,group\n1.5,2,a\n3,4.5,b\n5,1,a\n'],
    ['a count and a width', '3 3\n1.5 2 a\n3 4.5 b\n5 1 a\n'],
    ['a count for each block', '2\n1.5 2 a\n3 4.5 b\n1\n5 1 a\n'],
    ['a long preamble', `${'# remark 1, 2\n'.repeat(500)}x,y,group\n1.5,2,a\n3,4.5,b\n5,1,a\n`],
  ])('%s', (_, text) => {
    expect(points(text)).toEqual(COLORED);
  });

  test.each([
    ['a matrix printed by R', '     [,1] [,2]\n[1,]  1.5  2.0\n[2,]  3.0  4.5\n[3,]  5.0  1.0\n'],
    ['a count above commas', '3\n1.5,2\n3,4.5\n5,1\n'],
    ['a count in words', '3 points\n1.5 2\n3 4.5\n5 1\n'],
    ['landmarks in braces', 'version: 1\nn_points: 3\n{\n1.5 2\n3 4.5\n5 1\n}\n'],
    ['tuples printed by Python', '[(1.5, 2), (3, 4.5), (5, 1)]'],
    [
      'an array as NumPy shows it',
      'array([[1.5, 2. ],\n [3. , 4.5],\n [5. , 1. ]], dtype=float32)',
    ],
    ['an array printed by NumPy', '[[1.5 2. ]\n [3.  4.5]\n [5.  1. ]]\n'],
  ])('%s', (_, text) => {
    expect(points(text)).toEqual(XY);
  });

  test.each([
    [
      '0,1\n1.5,2.5\n3.5,4.5\n',
      [
        [1.5, 2.5],
        [0, 1],
      ],
    ],
    [
      '0,1,2\n15,25,35\n45,55,65\n',
      [
        [15, 25, 35],
        [0, 1, 2],
      ],
    ],
    [
      '2019,2020\n1.5,2.5\n3.5,4.5\n',
      [
        [1.5, 2.5],
        [2019, 2020],
      ],
    ],
    [
      '2 2\n1.5 2.5\n3.5 4.5\n',
      [
        [1.5, 2.5],
        [2, 2],
      ],
    ],
    [
      'u,v\n7,1.5,2\n4,3,4\n',
      [
        [1.5, 2],
        [7, 1.5, 2],
      ],
    ],
  ])('%j asks, and follows each answer', (text, firstPoints) => {
    expect(refusal(text).message).toMatch(/line 1: .*header/);
    expect(answers(text)).toEqual(firstPoints);
  });

  test.each([
    ['3\n1.5 2\n3 4.5\n', /line 1: it announces 3 points, but the file holds 2/],
    ['u,v\n1,5,2,5\n3,5,4,5\n', /line 1: the header has 2 names, but the rows have 4 fields/],
    ['x,y\nunknown,unknown\n1,2\n3,4\n', /line 2: “unknown”/],
    ['     x    y\n0  1.5  2.0\n1  3.0  4.5\n..  ...  ...\n9  5.0  1.0\n', /line 4: “\.\.\.”/],
    ['[[1. 2.]\n ...\n [3. 4.]]', /line 2: “\.\.\.” stands between the points/],
    ['x,y,group\n', /no rows/],
  ])('%j is refused with its cause', (text, message) => {
    expect(refusal(text).message).toMatch(message);
  });

  test('R’s one name is no title', () => {
    expect(points('"size"\n"9" 1.5\n"4" 3\n')).toEqual([[1.5], [3]]);
  });

  test('the options settle what no guess can', () => {
    const text = '9 9 9\n400:500\n1.5:2\n';
    expect(points(text, { skipLines: 1, delimiter: ':', header: true })).toEqual([[1.5, 2]]);
    expect(
      dataset(Buffer.from('x,color\n1,\xe6\n2,b\n', 'latin1'), { encoding: 'windows-1251' }).labels,
    ).toEqual(['ж', 'b']);
  });
});
