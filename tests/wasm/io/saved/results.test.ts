import { readFileSync } from 'node:fs';
import { load } from 'linkcover';
import { describe, expect, test } from 'vitest';
import { coverAnswer } from '../../../../wasm/io/solve/answer';
import { costOptions, solverInput } from '../../../../wasm/io/solve/solver-call';
import { dataset, exported, read, refusal, rowsOf, solved } from '../support';

const solver = await load();
const THREE = 'name,x,y,color\nhub,0,0,a\nnear,-1,0,b\nfar,3,4,b\n';
const PLACES = 'name,lat,lon\neast,10,179\nwest,20,-179\n';

const [rowsCsv, savedResultJson] = ['rows', 'result'].map(
  (kind) => (solution) => exported(kind, solution),
);

describe('the saved result', () => {
  test.each([
    ['plain', dataset(THREE), { p: Infinity, penalty: 2 }],
    ['a chosen epsilon', dataset(THREE), { epsilon: 0.01 }],
    ['places', dataset(PLACES), {}],
    [
      'standardised',
      dataset('day,v\n2024-03-01,1\n2024-03-09,7\n2024-04-01,2\n', { scale: 'standardize' }),
      {},
    ],
    ['two files', dataset(['x,n\n1,p\n', 'x,m\n2,q\n']), {}],
  ])('%s comes back whole', (_, data, changes) => {
    const solution = solved(data, changes);
    const reading = read(savedResultJson(solution));
    if (reading.kind !== 'result') throw new Error(JSON.stringify(reading));
    expect(reading.settings).toEqual(solution.settings);
    expect(reading.cover.certificate).toEqual(solution.cover.certificate);
    expect(reading.dataset.points).toEqual(data.points);
    expect(rowsCsv(coverAnswer(reading.dataset, reading.settings, reading.cover))).toBe(
      rowsCsv(solution),
    );
  });

  // Users keep files like this one: never change it to make a test pass.
  const version1 = readFileSync(new URL('../fixtures/result-v1.json', import.meta.url), 'utf8');
  const changed = (change) => {
    const json = JSON.parse(version1);
    change(json);
    return JSON.stringify(json);
  };

  test('version 1 opens, and verifies with the package alone', () => {
    expect(rowsOf(dataset(version1))).toEqual([
      [0, 0, 'a'],
      [1, 0, 'b'],
      [5, 5, 'b'],
    ]);
    expect(read(version1)).toMatchObject({ settings: { epsilon: 0, p: Infinity, penalty: 9 } });
    const { input, cover, options } = JSON.parse(version1);
    expect(solver.verify(input, cover, { p: Number(options.p) })).toMatchObject({
      valid: true,
      cost: 6,
    });
  });

  test('a later version, a wrapped index and swapped coordinates are refused', () => {
    expect(refusal(changed((json) => Object.assign(json, { version: 4 }))).message).toMatch(
      /version 4/,
    );
    expect(refusal(changed((json) => json.cover.edges.splice(0, 1, 2 ** 32))).message).toMatch(
      /“edges”/,
    );
    const places = JSON.parse(savedResultJson(solved(dataset(PLACES), { method: 'shifting' })));
    places.coordinates[1] = 11;
    expect(refusal(JSON.stringify(places)).message).toMatch(/same points/);
  });
});

const fixture = (name: string) =>
  readFileSync(new URL(`../fixtures/${name}.json`, import.meta.url), 'utf8');

test.each(['result-v1-standardised', 'result-v1-edited', 'result-v1-places', 'result-v2'])(
  '%s verifies, and is saved again as it was',
  (name) => {
    const { dataset: data, settings, cover } = read(fixture(name));
    const verdict = solver.verify(solverInput(data, settings), cover, costOptions(data, settings));
    expect(verdict.valid).toBe(true);
    const { cover: _, ...rest } = JSON.parse(fixture(name));
    expect(JSON.parse(savedResultJson(coverAnswer(data, settings, cover)))).toMatchObject(rest);
  },
);

test('standardised points must be those of the coordinates', () => {
  for (const name of ['result-v1-standardised', 'result-v1-edited']) {
    const json = JSON.parse(fixture(name));
    json.coordinates[0] += 1;
    expect(refusal(JSON.stringify(json)).message).toMatch(/same points/);
  }
});

test('standardised points far from the origin open again', () => {
  const data = dataset('x\n1700000000.1\n1700000000.2\n1700000000.7\n', { scale: 'standardize' });
  expect(dataset(savedResultJson(solved(data))).points).toEqual(data.points);
});
