// The installed command's four questions, and the files whose questions it answers by options.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { verifyTransport } from 'linkcover';
import { describe, expect, test } from 'vitest';
import { written } from '../io/support.ts';
import { commandIn } from '../support/command.ts';
import { root } from '../support/processes.ts';

const { run, output } = commandIn({
  'a.csv': 'x\n0\n1\n2\n3\n',
  'b.csv': 'x\n1\n2\n3\n4\n40\n',
  'depots.csv': 'x,y,room\n0,0,1\n10,0,2\n',
  'shops.csv': 'x,y\n1,0\n2,0\n3,0\n',
  'towns.csv': 'x;kind;people\n0;from;3,000\n10;from;1,000\n1;to;1,000\n11;to;1,000\n',
  'study.csv':
    'treat,sex,site,"a,b",age\n1,f,n,p,30\n1,f,s,q,40\n0,f,n,q,41\n0,f,s,p,32\n1,m,n,p,31\n0,m,n,p,39\n',
  'triples.csv': 'x,team\n0,p\n1,p\n3,q\n50,q\n52,r\n53,r\n',
  'left.csv': 'age,net pay,bmi\n30,10,22\n',
  'right.csv': 'age,net pay,kids\n33,14,2\n',
  'sparse.csv': 'age,lab\n30,NA\n32,NA\n70,2.5\n41,NA\n71,3\n',
  'book.xlsx': written('sheets.xlsx'),
  'places.gpx': written('places.gpx'),
  'places.kmz': written('places.kmz'),
});
const result = (args: string) => JSON.parse(output(`${args} --format result`));
const TOWNS = 'towns.csv --question transport --mass people --decimal point';

test.each([
  ['a.csv b.csv --question pair --metric squared', 4],
  ['a.csv b.csv --question pair --max-distance 0', 0],
  ['a.csv b.csv --question pair --penalty 1', 3],
  ['depots.csv shops.csv --question assign', 1 + 2 + 7],
  ['depots.csv shops.csv --question assign --max-degree 3', 1 + 2 + 3],
  ['shops.csv depots.csv --question assign --capacity room', 1 + 8 + 7],
  ['depots.csv shops.csv --question assign --focal shops', 1 + 7],
  ['depots.csv shops.csv --question assign --max-degree shops=2', 1 + 7],
  ['study.csv --coordinates age --strata sex,site', 11 + 8 + 8],
  ['study.csv --coordinates age --strata a,b', 2 + 1 + 8],
  ['study.csv --coordinates age --strata "a,b",SEX', 2 + 1 + 8],
])('%s costs %d, and its result verifies', (args, cost) => {
  const saved = result(args);
  expect(saved.cover.cost).toBe(cost);
  expect(saved.version === 3).toBe(/,(site|SEX)/.test(args));
  expect(output('verify -', JSON.stringify(saved))).toMatch(/^Verified/);
});

describe('pairs within one set', () => {
  const APART = 'triples.csv --no-color --question pair --max-distance 5';

  test.each([
    ['triples.csv --no-color --question pair', 1 + 47 + 1, 0],
    ['triples.csv --no-color --max-degree 1', 1 + 47 + 1, 0],
    ['triples.csv --no-color --question pair --penalty 4', 1 + 1 + 2 * 4, 2],
    ['triples.csv --color team --question pair', 3 + 51 + 3, 0],
    ['triples.csv --no-color --question pair --strata team', 1 + 47 + 1, 0],
    ['b.csv --question pair', 2, 1],
    [APART, 2, 2],
  ])('%s costs %d and leaves out %d, and its result verifies', (args, cost, missing) => {
    const saved = result(args);
    expect(saved).toMatchObject({ version: 3, cover: { cost, missing } });
    expect(saved.options).not.toHaveProperty('epsilon');
    expect(output('verify -', JSON.stringify(saved))).toMatch(/^Verified/);
  });

  test('the islands are saved, and the check needs them', () => {
    const saved = result(APART);
    const { islands } = saved.cover.certificate;
    expect(new Set(islands).size).toBe(2);
    for (const changed of [undefined, islands.toSorted().with(0, 1), islands.with(0, 2 ** 32)]) {
      saved.cover.certificate.islands = changed;
      expect(run('verify -', JSON.stringify(saved))).toMatchObject({ status: 1, stdout: '' });
    }
  });

  test('an odd count has no answer unless a point may be left out', () => {
    expect(run('b.csv --max-degree 1')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/odd.*--partial/),
    });
  });
});

describe('moved mass', () => {
  test('is written as flows, and the summary says which way', () => {
    const { stdout, stderr } = run(TOWNS);
    expect(stdout.split('\n').slice(0, 2)).toEqual([
      'from,to,flow,amount,length,from_colour,to_colour',
      '1,3,0.5,2000,1,from,to',
    ]);
    expect(stderr).toMatch(/from “from”, by “people”, to “to”, by “people”.*3 flows/s);
  });

  test.each([
    ['depots.csv shops.csv --question transport', 1 / 3 + 2 / 6 + 8 / 6 + 7 / 3],
    ['depots.csv shops.csv --question transport --mass room', (1 + 8 + 7) / 3],
    ['shops.csv depots.csv --question transport --mass= --mass room', (1 + 8 + 7) / 3],
    [TOWNS, 3.5],
  ])('%s costs %d, and its result verifies', (args, cost) => {
    const saved = result(args);
    expect(saved).toMatchObject({ version: 3, plan: { cost: expect.closeTo(cost, 9) } });
    expect(saved.cover).toBeUndefined();
    expect(output('verify -', JSON.stringify(saved))).toMatch(/^Verified/);
  });

  test('the package alone checks it, as the manual says', async () => {
    const manual = readFileSync(join(root, 'docs/files.md'), 'utf8');
    const [, code] = /```js\n([^`]*verifyTransport[^`]*)```/.exec(manual);
    const check = new Function('text', 'verifyTransport', code.replace('await', 'return'));
    expect(await check(JSON.stringify(result(TOWNS)), verifyTransport)).toMatchObject({
      valid: true,
      cost: 3.5,
    });
  });

  test.each<[string, (saved) => unknown]>([
    ['cost', ({ plan }) => Object.assign(plan, { cost: 1, lowerBound: 1 })],
    ['flow', ({ plan }) => plan.flow.reverse()],
    ['index', ({ plan }) => plan.a.fill(3)],
    ['potential', ({ plan }) => plan.potentials.a.fill(50)],
    ['mass', ({ input }) => input.mass.fill(1)],
    ['cell', ({ columns }) => columns[2].cells.fill('1')],
  ])('a changed %s fails the check', (_, change) => {
    const saved = result(TOWNS);
    change(saved);
    expect(run('verify -', JSON.stringify(saved))).toMatchObject({ status: 1, stdout: '' });
  });
});

test.each([
  ['a.csv b.csv --question match', /expected cover, pair, assign or transport/],
  ['a.csv b.csv --mass x', /--mass is for --question transport/],
  ['a.csv b.csv --question transport --mass tons', /no column “tons” for --mass/],
  ['a.csv b.csv --question transport --strata x', /--strata does not apply/],
  ['a.csv b.csv --question transport --format rows', /writes --format links or result/],
  ['a.csv --question pair --min-degree 0', /other than --max-degree 1 need two colours/],
  ['a.csv --question pair --method shifting', /--method shifting/],
  ['a.csv --question assign', /--question assign needs two colours/],
  ['study.csv --question transport --coordinates age --mass sex', /line 2 has “f” in column “sex”/],
  ['study.csv --strata sex,town', /no column “town” for --strata/],
  ['study.csv --coordinates age,sex', /“sex” holds text.*--strata/],
  ['book.xlsx', /--sheet=Visits.*--sheet='Shifts 2024'/],
  ['left.csv right.csv', /“kids”.*“bmi”.*--coordinates='age,net pay'.*--by-position/],
  ['sparse.csv', /--skip-bad-rows.*without “lab”: --coordinates=age\./],
])('%s ends with status 2 and one line', (args, message) => {
  const { status, stdout, stderr } = run(args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^linkcover: .+\n$/);
  expect(stderr).toMatch(message);
});

test.each(['pipe', 'bar', '|'])('--delimiter %s cuts at pipes', (name) => {
  expect(output(`- --delimiter ${name}`, 'x|y\n0|0\n3|4\n')).toBe('from,to,length\n1,2,5\n');
});

test('the bundle reads workbooks, GPX and KMZ', () => {
  expect(result('book.xlsx --sheet Visits').cover.cost).toBe(14);
  expect(result('book.xlsx book.xlsx --sheet 1 --sheet Visits').cover.cost).toBe(0);
  expect(result('places.gpx places.kmz').cover.cost).toBe(0);
});
