import { describe, expect, test } from 'vitest';
import { refuseLargeFiles } from '../../../../wasm/io/read/limits';
import { answers, dataset, points, refusal } from '../support';

const CSV = 'x,y,color\n1.5,2250.25,café\n-3,4,NA\n0.125,6,café\n';
const POINTS = [
  [1.5, 2250.25, 'café'],
  [-3, 4, 'NA'],
  [0.125, 6, 'café'],
];
const GERMAN = CSV.replaceAll(',', ';').replaceAll('.', ',');

describe('one table, however it was saved', () => {
  test.each<[string, string | Uint8Array]>([
    ['commas', CSV],
    ['semicolons', CSV.replaceAll(',', ';')],
    ['tabs', CSV.replaceAll(',', '\t')],
    ['bars', CSV.replaceAll(',', '|')],
    ['aligned with spaces', CSV.replaceAll(',', '   ').replace(/^/gm, '  ')],
    ['a space after each comma', CSV.replaceAll(',', ', ').replaceAll('café', '"café"')],
    ['decimal commas', GERMAN],
    ['decimal commas between spaces', GERMAN.replaceAll(';', ' ')],
    ['decimal commas without a header', GERMAN.slice(10)],
    ['quoted decimal commas', GERMAN.replace(/[^;\n]+/g, '"$&"').replaceAll(';', ',')],
    ['thousands points', GERMAN.replace('2250', '2.250')],
    ['thousands commas', CSV.replace('2250.25', '"2,250.25"')],
    ['a true minus sign', CSV.replace('-', '−')],
    ['a byte-order mark', `\ufeff${CSV}`],
    ['UTF-16', Buffer.from(`\ufeff${CSV}`, 'utf16le')],
    ['UTF-16, big-endian', Buffer.from(`\ufeff${CSV}`, 'utf16le').swap16()],
    ['UTF-16 without a mark', Buffer.from(CSV, 'utf16le')],
    ['Windows-1252', Buffer.from(CSV, 'latin1')],
    [
      'two encodings',
      Buffer.concat([Buffer.from(CSV.slice(0, 28)), Buffer.from(CSV.slice(28), 'latin1')]),
    ],
    ['a separate accent', CSV.replace('é', 'e\u0301')],
    ['Windows line ends', CSV.replaceAll('\n', '\r\n')],
    ['old Mac line ends', CSV.replaceAll('\n', '\r')],
    ['empty rows', CSV.replaceAll('\n', '\n\n,,\n  \n')],
    ['a separator ending each row', CSV.replaceAll('\n', ',\n')],
    ['a separator ending only the data', CSV.replace(/(é|NA)\n/g, '$1,\n')],
    ['a title', `Survey of 2024, part 2\n\n${CSV}`],
    ['details above', `Exported,2024-03-01,\nRows,3,\n${CSV}`],
    ['a separator line', `sep=;\n${GERMAN}`],
    ['no header', CSV.slice(10)],
    ['a header as a comment', `# ${CSV.replaceAll(',', ' ')}`],
    ['capitals', CSV.replace('x,y,color', 'X,Y,COLOUR')],
    ['other column order', CSV.replace(/^(.*),(.*),(.*)$/gm, '$3,$2,$1')],
    ['row names from R', 'x y color\n"1" 1.5 2250.25 café\n"2" -3 4 NA\n"3" 0.125 6 café\n'],
    ['a code fence', `\`\`\`csv\n${CSV}\`\`\`\n`],
  ])('%s', (_, content) => {
    expect(points(content)).toEqual(POINTS);
  });

  test('decodes the characters that Windows-1252 adds, and says so', () => {
    const { labels, notes } = dataset(Buffer.from('x,color\n1,\x80\n2,\x9a\n', 'latin1'));
    expect(labels).toEqual(['€', 'š']);
    expect(notes[0]).toMatch(/Line 2 .*Windows-1252/);
  });

  test('names the lines that it passes over', () => {
    expect(dataset('Title\nx,y\n1,2\n# later\n3,4\n').notes).toEqual([
      'Skipped lines 1 and 4 as a title or comment.',
    ]);
  });

  test('keeps a row whose first cell starts with #', () => {
    expect(points('color,x\n#f00,1\n#00f,2\n')).toEqual([
      [1, '#f00'],
      [2, '#00f'],
    ]);
  });
});

describe('dates and times', () => {
  test.each([
    ['2024-03-01', '2024-03-15'],
    ['2024/3/1', '2024/3/15'],
    ['01/03/2024', '15/03/2024'],
    ['3/1/24', '3/15/24'],
    ['01.03.2024', '15.03.2024'],
    ['1 Mar 2024', '15 March 2024'],
    ['"Mar 1, 2024"', '"Mar 15, 2024"'],
  ])('%s is counted in days', (first, second) => {
    expect(points(`when,side\n${first},a\n${second},b\n`)).toEqual([
      [19783, 'a'],
      [19797, 'b'],
    ]);
  });

  test('times are counted in seconds, with their zone', () => {
    expect(points('at\n1970-01-02T00:00:01.5Z\n1970-01-02 02:00+01:00\n')).toEqual([
      [86401.5],
      [90000],
    ]);
    expect(points('at\n12:05 AM\n1:00:30 pm\n')).toEqual([[300], [46830]]);
  });

  test('a day that does not exist is refused', () => {
    expect(refusal('d\n2023-02-27\n2023-02-28\n2023-02-29\n').message).toMatch(
      /line 4: “2023-02-29”.*not a date/,
    );
  });
});

describe('a file that can be read in two ways', () => {
  test.each([
    ['x;y\n1,234;5\n2,500;6\n', /line 2: “1,234”.*1\.234 or 1234/, [1.234, 1234]],
    ['x;y\n1.234;5,5\n2.500;6\n', /line 2: “1\.234”.*1234 or 1\.234/, [1234, 1.234]],
    ['d,v\n01/02/1970,1\n03/04/1970,2\n', /line 2: “01\/02\/1970”.*day or the month/, [31, 1]],
    ['length\n1,5\n2,25\n', /line 2: “1,5” could be one number or two/, [1.5, 1]],
  ])('%j asks, and follows each answer', (text, message, firstValues) => {
    const asked = refusal(text);
    expect(asked.message).toMatch(message);
    expect(asked.choices.map(({ options }) => points(text, options)[0][0])).toEqual(firstValues);
  });
});

describe('a row that cannot be read', () => {
  test.each([
    ['x,y\n1,2\n3,abc\n5,6\n', /^a\.txt, line 3: “abc” in column “y” is not a finite number/],
    ['x,y\n1,2\n\n3,\n5,6\n', /line 4: column “y” is empty/],
    ['x,y\nNaN,NaN\n3,4\n5,6\n', /line 2: “NaN”/],
    ['oops,2\n3,4\n5,6\n', /line 1: “oops”/],
    ['x,y\n1,2\n3,1e999\n5,6\n', /line 3: “1e999”/],
    ['x,y\n1,2\n3,4,9\n5,6\n', /line 3: it has 3 fields where the table has 2/],
    ['x,y,n\n1,2,"two\nlines"\n3\n5,6,c\n', /line 4: it has 1 field/],
    ['x;y\n1,5;2\n3.5;4\n5,5;6\n', /line 3: “3\.5”.*another decimal mark/],
    ['n,x\na,1\nb,2\nTotal,3\n', /line 4: .*totals/],
    ['lat,lon\n10,20\n95,20\n11,21\n', /line 3: 95 in column “lat” is not a latitude/],
  ])('%j is named, and left out only on request', (text, message) => {
    const { message: actual, choices } = refusal(text);
    expect(actual).toMatch(message);
    const rest = dataset(text, choices[0].options);
    expect(rest.rows).toHaveLength(2);
    expect(rest.notes.join()).toMatch(/Left out 1 row .*line \d/);
  });
});

test.each<[string | Uint8Array, RegExp]>([
  ['', /empty/],
  ['x,y\n', /no rows/],
  ['x,y\na,b\n', /line 1: no column of numbers/],
  ['x,y,n\n1,2,a\n3,4,"b\n5,6,c\n', /line 3: a quotation mark is not closed/],
  ['x,y\n1,2,3\n4.5,5,6\n', /line 2: it has 3 fields where the table has 2/],
])('%j is refused with its cause', (content, message) => {
  expect(refusal(content).message).toMatch(message);
});

describe('a row that starts like a comment', () => {
  const NAMED = [
    [9, 9],
    [0, 0],
    [1, 1],
    [7, 7],
  ];

  test.each([
    'name,x,y\nmill,9,9\n% Beans,0,0\nquay,1,1\n"# 2 shop",7,7\n',
    'name,x,y\n// a,9,9\n# b,0,0\n% c,1,1\n# d,7,7\n',
    '% Beans;9;9\nmill;0;0\n# a remark\nquay;1;1\n//shop;7;7\n',
    'name x y\n"# 1" 9 9\n#2 0 0\n# 5 5\nquay 1 1\nshop 7 7\n',
    'x,y\n9,9\n0,0\n# 5,5\n1,1\n# checked,\n7,7\n',
  ])('is data where it fits the table: %j', (text) => {
    expect(points(text)).toEqual(NAMED);
  });

  test('is named when it is damaged', () => {
    expect(refusal('x,y\n1,2\n#N/A,4\n5,6\n').message).toMatch(/line 3: “#N\/A”/);
  });
});

test.each([
  ['a rule under the units', '# list\nu\tv\n#pix\tpix\n#----\t----\n1.5\t2\n3\t4\n', ['u', 'v']],
  ['a rule between commas', 'u,v\n#---,----\n1.5,2\n3,4\n', ['u', 'v']],
  ['a comment that names the columns', '# y x in metres\n2 1.5\n4 3\n', ['x', 'y']],
  [
    'a comment that names other things',
    '# x y z of the scan\n1.5 2\n3 4\n',
    ['column 1', 'column 2'],
  ],
  [
    'comments that number the names',
    '#  1 NUMBER Running number\n#  2 X_IMAGE Along x\n#  3 Y_IMAGE\n7 1.5 2\n9 3 4\n',
    ['X_IMAGE', 'Y_IMAGE'],
  ],
  ['a comment without a space', '#x and y of the trees\n1.5 2\n3 4\n', ['x', 'y']],
  ['a title with a quoted word', '"Old Town" trees, spring\nu,v\n1.5,2\n3,4\n', ['u', 'v']],
  ['the same above spaces', '"Old Town": trees in spring\nu v\n1.5 2\n3 4\n', ['u', 'v']],
  ['a cell with a quoted word', 'u,v,who\n1.5,2,"Big" Joe\n3,4,"a,""b"" c\nd"\n', ['u', 'v']],
])('the table is found beside %s', (_, text, names) => {
  expect(dataset(text).axes.map(({ name }) => name)).toEqual(names);
  expect(points(text)).toEqual([
    [1.5, 2],
    [3, 4],
  ]);
});

test('one column of decimal commas is not taken for two', () => {
  expect(answers('3,75\n4,08\n9,03\n')).toEqual([[3.75], [3, 75]]);
  expect(points('3,75\n4,8\n')[0]).toEqual([3, 75]);
  expect(points('u,v\n3,75\n4,08\n')[0]).toEqual([3, 75]);
});

test.each([
  'x,y\n1.250,0\n2,1\n',
  'v 1.250 0 0\nv 2 1 0\n',
  'FIELDS x y\nPOINTS 2\nDATA ascii\n1.250 0\n2 1\n',
  'NODE_COORD_SECTION\n1 1.250 0\n2 2 1\n',
  'ply\nformat ascii 1.0\nelement vertex 2\nproperty float x\nend_header\n1.250\n2\n',
])('1.250 has decimals in %j', (text) => {
  expect(points(text).map(([x]) => x)).toEqual([1.25, 2]);
});

test('the size limit needs nothing but the sizes', () => {
  expect(() => refuseLargeFiles([{ name: 'a', size: 250e6 }])).not.toThrow();
  expect(() => refuseLargeFiles([{ name: 'a', size: 250e6 + 1 }])).toThrow(/a is 251 MB.*250 MB/);
});
