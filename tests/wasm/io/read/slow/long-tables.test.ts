// Long tables are indexed in place, and must give what Papa Parse and Number give.
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { parsePlainNumber } from '../../../../../wasm/io/read/cells/numbers';
import { readDelimited } from '../../../../../wasm/io/read/text/delimited';
import { cellText } from '../../../../../wasm/io/table/table';
import { dataset, refusal } from '../../support';

const encode = (text: string) => new TextEncoder().encode(text);
const plainRows = (count: number) =>
  Array.from({ length: count }, (_, at) => [`${at}.5`, `r${at}`, `${at}`]);

test('every cell and line number is right, wherever the unusual rows fall', () => {
  const unusual = fc.constantFrom(
    'a,b;c',
    'say "hi"',
    '"',
    'two\nlines',
    'grün 東京',
    'a b',
    'x'.repeat(300),
    'y'.repeat(70_000),
    'z\n'.repeat(2000).trim(),
  );
  const style = fc.record({
    delimiter: fc.constantFrom(',', ';', '\t', ' '),
    newline: fc.constantFrom('\n', '\r\n'),
    quotes: fc.boolean(),
  });
  const changes = fc.array(fc.tuple(fc.noBias(fc.nat(599)), unusual), { maxLength: 6 });
  fc.assert(
    fc.property(changes, style, (edits, config) => {
      const rows = plainRows(600);
      for (const [row, text] of edits) rows[row][1] = text;
      const text = Papa.unparse([['x', 'note', 'y'], ...rows], config);
      const { columns, places } = readDelimited('a', encode(text), { delimiter: config.delimiter });
      expect(
        Array.from(places, (_, row) => columns.map((column) => cellText(column, row))),
      ).toEqual(rows);
      const lastLine = text.split('\n').length - (rows[599][1].split('\n').length - 1);
      expect(places.at(-1)).toBe(lastLine);
    }),
    { seed: 14, numRuns: 60 },
  );
});

test.each([
  ['1,2', /line 402: it has 2 fields/],
  ['1,r,2,3', /line 402: it has 4 fields/],
  ['1,"r,2', /line 402: a quotation mark is not closed/],
  ['1x,r,2', /line 402: “1x”/],
  ['1e,r,2', /line 402: “1e”/],
  ['-,r,2', /line 402: “-”/],
])('%j deep in a table is named', (bad, message) => {
  const lines = plainRows(800).map(String).toSpliced(400, 0, bad);
  expect(refusal(['x,note,y', ...lines].join('\n')).message).toMatch(message);
});

test('comments, empty rows and totals are seen there too', () => {
  const lines = ['x,note,y', ...plainRows(800).map(String)]
    .toSpliced(300, 0, '# 1,2,3')
    .toSpliced(600, 0, ',,');
  expect(dataset(lines.join('\n')).rows).toHaveLength(800);
  expect(refusal(`${lines.join('\n')}\n,Total,9\n,,\n\n`).message).toMatch(/line 804: .*totals/);
});

test('a number is read from its bytes to the same double', () => {
  const digits = fc.stringMatching(/^-?\d{1,20}(\.\d{1,25})?(e-?\d\d?)?$/);
  fc.assert(
    fc.property(
      fc.oneof(digits, fc.double({ noNaN: true, noDefaultInfinity: true }).map(String)),
      (text) => {
        for (const mark of ['.', ','] as const) {
          const bytes = encode(text.replace('.', mark));
          expect(
            parsePlainNumber({ bytes, start: 0, end: bytes.length, wasQuoted: false }, mark),
          ).toBe(Number(text));
        }
      },
    ),
    { seed: 14, numRuns: 2000 },
  );
});

test('too many rows are refused by the count of lines', () => {
  const bytes = Buffer.alloc(2 * 20_000_001, '7\n');
  expect(() => readDelimited('a', bytes, {})).toThrow(/limit of 20,000,000 rows/);
});
