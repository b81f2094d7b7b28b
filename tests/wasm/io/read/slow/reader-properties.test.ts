import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dataset, points, read } from '../../support';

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
