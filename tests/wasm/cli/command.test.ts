// The command, installed from the tarball.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { solve, whiten } from 'linkcover';
import { describe, expect, inject, test } from 'vitest';
import { ALL_OPTIONS } from '../../../wasm/cli/options';
import { commandIn } from '../support/command.ts';
import { root, run as runProgram } from '../support/processes.ts';

const STUDY =
  'who,age,pay,sex,treat\nA,30,10,f,1\nB,50,80,m,1\nC,31,12,m,0\nD,48,70,f,0\nE,35,30,f,0\nF,60,75,m,0\n';
const { run, output } = commandIn({
  'a.csv': 'x\n0\n1\n2\n3\n',
  'b.csv': 'x\n1\n2\n3\n4\n40\n',
  'study.csv': STUDY,
  'study.csv.gz': gzipSync(STUDY),
  'places.csv': 'name,lat,lon\neast,0,179\nwest,0,-179\n',
  'depots.csv': 'name,"e,m",n,room\nbig,0,0,2\nsmall,10,0,1\n',
  'shops.txt': '0 9\n0 8\n0 7\n',
  'doubt.csv': 'x;y\n1,234;5\n2,500;6\n',
  'escape.csv': 'x,y\n1,2\n3,"\x1b[2J\nboo"\n5,6\n',
});
const result = (args: string | string[], input?: string) =>
  JSON.parse(
    output(
      [...(Array.isArray(args) ? args : args.split(' ')), '--epsilon', '0', '--format', 'result'],
      input,
    ),
  );
const column = (csv: string, at: number) =>
  csv
    .trim()
    .split('\n')
    .map((line) => line.split(',').at(at));

describe('results', () => {
  test('links go to standard output, and how the file was read to standard error', () => {
    const { status, stdout, stderr } = run('-', 'name,x,y,color\nhub,0,0,a\nfar,3,4,b\n');
    expect(status).toBe(0);
    expect(stdout).toBe(
      'from,to,length,from_name,to_name,from_colour,to_colour\n1,2,5,hub,far,a,b\n',
    );
    expect(stderr).toMatch(/2 rows of stdin.*over x and y.*by “color”.*cost of 5 is the best/s);
    expect(run('a.csv b.csv --quiet').stderr).toBe('');
  });

  test('a study is whitened as by the package, also from gzip', async () => {
    const points = whiten([30, 10, 50, 80, 31, 12, 48, 70, 35, 30, 60, 75], {
      dim: 2,
      method: 'mahalanobis',
    });
    const { cost } = await solve({ points, dim: 2, colors: [1, 1, 0, 0, 0, 0] }, { epsilon: 0 });
    for (const file of ['study.csv', 'study.csv.gz']) {
      expect(result(`${file} --color treat --scale mahalanobis`).cover.cost).toBeCloseTo(cost, 9);
    }
  });

  test('bounds for one colour give pairs and their weights', () => {
    const args = 'study.csv --max-degree 1 --min-degree 0=0 --epsilon 0';
    expect(column(output(`${args} --format rows`), -1).join(' ')).toBe('weight 1 1 1 1 0 0');
    expect(column(output(`${args} --id who`), 4)).toEqual(['to_name', 'C', 'D']);
  });

  test('strata, squares, a longest link and a partial cover', () => {
    const strata = output('study.csv --strata sex --max-degree 1 --partial --id who --epsilon 0');
    expect(column(strata, 4)).toEqual(['to_name', 'E', 'F']);
    const { cover } = result(
      'a.csv b.csv --metric squared --max-degree 1 --partial --max-distance 5',
    );
    expect(cover).toMatchObject({ cost: 4, missing: 1 });
  });

  test('each file has its own columns, and depots their own capacities', () => {
    const columns = ['--coordinates', '"e,m",n', '--coordinates', '2,1'];
    expect(
      result([
        'depots.csv',
        'shops.txt',
        ...columns,
        '--capacity',
        'room',
        '--max-degree',
        'shops=1',
      ]).cover.cost,
    ).toBe(1 + 8 + 7);
  });

  test('places lie on great circles, unless another metric is asked for', () => {
    expect(result('places.csv').cover.cost).toBeCloseTo((6371 * Math.PI) / 90, 6);
    expect(result('places.csv --metric distance').cover.cost).toBe(358);
    expect(
      result('- --metric haversine --coordinates b,a', 'a,b\n0,179\n0,-179').input.points,
    ).toEqual([179, 0, -179, 0]);
    expect(JSON.parse(output('places.csv --format geojson')).features).toHaveLength(3);
  });

  test('epsilon is in the result only when it was given', () => {
    const optionsOf = (args: string) =>
      JSON.parse(output(`a.csv b.csv --format result${args}`)).options;
    expect(optionsOf('')).toEqual({ method: 'auto', p: 2 });
    expect(optionsOf(' --epsilon 0.01')).toEqual({ epsilon: 0.01, method: 'auto', p: 2 });
  });

  test('the option that a question names answers it', () => {
    const { status, stderr } = run('doubt.csv');
    expect(status).toBe(2);
    const firsts = stderr
      .match(/--[\w=]+/g)
      .map((flag) => result(`doubt.csv ${flag}`).input.points[0]);
    expect(firsts).toEqual([1.234, 1234]);
  });
});

describe('verify', () => {
  test.each([
    'a.csv b.csv',
    'places.csv',
    'study.csv --strata sex --max-degree 1 --partial --scale mahalanobis',
  ])('accepts the result of %s', (args) => {
    expect(output('verify -', JSON.stringify(result(args)))).toMatch(/^Verified/);
  });

  test('accepts a result of version 1', () => {
    expect(output(['verify', join(root, 'tests/wasm/io/fixtures/result-v1.json')])).toMatch(
      /cost of 6 /,
    );
  });

  test.each([{ cost: 1, lowerBound: 1 }, { edges: [0, 4] }, { edges: [0, 99] }])(
    'rejects a cover changed to %j',
    (change) => {
      const saved = result('a.csv b.csv');
      Object.assign(saved.cover, change);
      expect(run('verify -', JSON.stringify(saved))).toMatchObject({ status: 1, stdout: '' });
    },
  );
});

test('an input with no cover ends with status 1', () => {
  const { status, stdout, stderr } = run('a.csv b.csv --max-degree 1');
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toMatch(/\nlinkcover: no cover: .*--partial.*\n$/);
});

test.each([
  ['a.csv b.csv --max-distance 5', 1, /no cover: the point in line 6 of b\.csv has no partner/],
  [
    'depots.csv a.csv --coordinates 3 --coordinates 1 --capacity room --min-degree 2',
    2,
    /--max-degree of the point in line 3 of depots\.csv is 1/,
  ],
])('%s names the point at fault by its line', (args, status, message) => {
  expect(run(args)).toMatchObject({ status, stderr: expect.stringMatching(message) });
});

test.each([
  ['absent.csv', /cannot read absent\.csv: no such file/],
  ['.', /it is a folder/],
  ['--epsilon 0', /name a file/],
  ['- -', /only once/],
  ['a.csv --epsilom 0', /no option --epsilom\. Did you mean --epsilon/],
  ['a.csv -epsilon 0', /no option -epsilon\. Did you mean --epsilon/],
  ['a.csv --epsilon', /--epsilon needs a value/],
  ['a.csv --color --partial', /--color needs a value/],
  ['a.csv --epsilon -1', /--epsilon is “-1”; expected a number of at least 0/],
  ['a.csv --partial=no', /takes no value/],
  ['a.csv --p 1 --p 3', /--p is given twice/],
  ['a.csv --header --no-header', /contradict each other/],
  ['a.csv --color x --no-color', /contradict each other/],
  ['a.csv --format xml', /expected links, rows, result or geojson/],
  ['a.csv --partial --penalty 1', /Choose one/],
  ['a.csv --color kind', /no column “kind” for --color\. Its columns are “x”/],
  ['a.csv --id kind', /no column “kind” for --id/],
  ['a.csv b.csv --color x', /--color is for one file/],
  ['a.csv b.csv --focal c', /no colour “c”\. The colours are “a\.csv” and “b\.csv”/],
  ['a.csv --max-degree 2', /need two colours/],
  ['a.csv --metric haversine', /needs a longitude and a latitude/],
  ['a.csv --format geojson', /needs places/],
  ['a.csv --encoding klingon', /“klingon” is not the name of an encoding/],
  ['places.csv --scale standardize', /--scale does not apply to places/],
  ['study.csv --capacity who', /“A” in column “who”/],
  ['study.csv a.csv', /--coordinates/],
  ['escape.csv', /line 3: “ \[2J boo”.*--skip-bad-rows/],
  ['verify a.csv', /not a saved result/],
  ['verify a.csv --p 1', /verify takes no --p/],
])('%s ends with status 2 and one line', (args, message) => {
  const { status, stdout, stderr } = run(args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^linkcover: .+\n$/);
  expect(stderr).toMatch(message);
});

test('the help fits one screen, and the manual has every option', () => {
  const help = output('--help');
  const lines = help.trimEnd().split('\n');
  expect(lines.length).toBeLessThan(24);
  expect(lines.filter((line) => line.length > 80)).toEqual([]);
  const manual = readFileSync(join(root, 'docs/command.md'), 'utf8');
  const flags = [
    ...help.match(/--[a-z][a-z-]*/g),
    ...ALL_OPTIONS.flatMap(({ flag }) => (flag ? `--${flag}` : [])),
  ];
  expect(flags.filter((flag) => !manual.includes(flag))).toEqual([]);
  expect(output('--version')).toBe(
    `${JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).version}\n`,
  );
});

test('the first example of the manual prints what it says', async () => {
  const manual = readFileSync(join(root, 'docs/command.md'), 'utf8');
  const [, script, printed] = /```sh\n(printf.*?)```\s+```text\n(.*?)```/s.exec(manual);
  expect(await runProgram(inject('project'), 'sh', '-c', script)).toBe(printed);
});

test('what it bundles is licensed, and is no part of the library', () => {
  const read = (path: string) =>
    readFileSync(join(inject('project'), 'node_modules/linkcover/dist', path), 'utf8');
  expect(read('command/licenses.md')).toMatch(/## papaparse\n\nThe MIT License/);
  for (const file of ['index.js', 'shared.js']) expect(read(file)).not.toContain('--skip-bad-rows');
});
