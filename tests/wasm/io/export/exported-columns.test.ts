import { load, whiten } from 'linkcover';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { coverAnswer } from '../../../../wasm/io/solve/answer';
import { deletePoint, movePoint } from '../../../../web/src/state/edits';
import { dataset, exported, read, refusal, solved } from '../support';

const solver = await load();
const table = (csv: string) => Papa.parse<string[]>(csv.trim()).data;
const ownColumns = (solution) => table(exported('rows', solution)).map((row) => row.slice(1, -2));

function reopened(solution) {
  const reading = read(exported('result', solution));
  if (reading.kind !== 'result') throw new Error(JSON.stringify(reading));
  return coverAnswer(reading.dataset, reading.settings, reading.cover);
}

describe('a user’s columns come back as they were', () => {
  test.each([
    'time,group\n2024-01-05T08:30:00.123456Z,a\n2024-01-05T09:30:00.123999+01:00,b',
    'time,group\n25:10:00,a\n23:59:59,b',
    'x,id,group\n1.50,007,Red\n1e3,12345678901234567890,red\n.5,,blue',
    'X,x,y,group\n1,"1,5",$2,a\n2,"2,5",$3,b',
    `lat,lon,group\n52°31'N,13°24'E,a\n33°27'S,70°39'W,b`,
  ])('%j', (text) => {
    const solution = solved(dataset(text));
    expect(ownColumns(solution)).toEqual(table(text));
    expect(ownColumns(reopened(solution))).toEqual(table(text));
  });

  test('beside an edit too', () => {
    const data = dataset('time,group\n08:00:00.000001,a\n08:30:00.123456,a\n09:30:00.123999,b');
    expect(ownColumns(solved(movePoint(deletePoint(data, 0), 1, [3600]))).slice(1)).toEqual([
      ['08:30:00.123456', 'a'],
      ['01:00:00', 'b'],
    ]);
  });

  test('row names stay, and name the links', () => {
    const solution = reopened(solved(dataset('"","age","treat"\n"T1",31,1\n"C1",28,0')));
    expect(ownColumns(solution)[1]).toEqual(['T1', '31', '1']);
    expect(table(exported('links', solution))[1]).toEqual(['1', '2', '3', 'T1', 'C1', '1', '0']);
  });

  test('GeoJSON keeps types, nesting, ids and heights', () => {
    const features = [
      {
        id: 7,
        properties: {
          type: 1,
          id: 'own',
          code: '007',
          pad: ' a ',
          open: true,
          note: null,
          tags: { a: [1, 2] },
          latitude: 0,
        },
      },
      { properties: { type: 2, code: 7, open: false, note: 'x', tags: [] } },
    ].map((rest, at) => ({
      type: 'Feature',
      geometry: { type: 'Point', coordinates: at ? [180, 4] : [1, 2, 30] },
      ...rest,
    }));
    const solution = solved(dataset(JSON.stringify({ type: 'FeatureCollection', features })));
    const expected = features.map((feature, at) => ({
      ...feature,
      properties: { point: at + 1, cover_group: 1, ...feature.properties },
    }));
    for (const one of [solution, reopened(solution)]) {
      expect(JSON.parse(exported('geojson', one)).features.slice(0, 2)).toEqual(expected);
    }
  });
});

describe('the weight column', () => {
  const STUDY = dataset('x,arm\n0,t\n3,t\n100,t\n-1,c\n1,c\n4,c\n200,c');
  const weights = (changes) =>
    table(exported('rows', solved(STUDY, { penalty: 9, ...changes }))).map((row) => row.at(-1));

  test('the smaller colour shares its weight among its partners', () => {
    expect(weights({})).toEqual(['weight', '1', '1', '0', '0.5', '0.5', '1', '0']);
  });

  test('another colour can be the focal one', () => {
    expect(weights({ focal: 'c' })).toEqual(['weight', '2', '1', '0', '1', '1', '1', '0']);
  });

  test('is left out with more colours', () => {
    expect(table(exported('rows', solved(dataset('x,color\n1,a\n2,b\n3,c'))))[0].at(-1)).toBe(
      'cover_group',
    );
  });
});

describe('the version of a saved result', () => {
  const TEXT = 'x,y,sex,room,group\n0,0,f,2,a\n9,1,m,,a\n1,3,M,,b\n2,2,f,,b\n8,0,f,,b';
  const PLAIN = dataset(TEXT);
  const PLACES = dataset('lat,lon\n10,179\n20,-179');

  test.each([
    ['a penalty and a focal colour', PLAIN, { penalty: 2, focal: 'b' }, 1],
    ['common degree bounds', PLAIN, { maxDegree: 2 }, 1],
    ['standardising', dataset(TEXT, { scale: 'standardize' }), {}, 1],
    ['chords', PLACES, { method: 'shifting' }, 1],
    ['great circles', PLACES, {}, 2],
    ['squares', PLAIN, { metric: 'squared' }, 2],
    ['strata', PLAIN, { strata: 'sex' }, 2],
    ['a longest link', PLAIN, { maxDistance: 50 }, 2],
    ['a partial cover', PLAIN, { partial: true, maxDegree: 1 }, 2],
    [
      'bounds for one colour',
      PLAIN,
      { maxDegree: 2, colorDegrees: [{ label: 'a', minDegree: 0, maxDegree: Infinity }] },
      2,
    ],
    ['capacities', PLAIN, { capacity: 'room' }, 2],
    ['Mahalanobis', dataset(TEXT, { scale: 'mahalanobis' }), {}, 2],
  ])('%s', (_, data, changes, version) => {
    const solution = solved(data, changes);
    const saved = JSON.parse(exported('result', solution));
    expect(saved.version).toBe(version);
    const { p, metric } = saved.options;
    expect(solver.verify(saved.input, saved.cover, { p, metric })).toMatchObject({ valid: true });
    const again = reopened(solution);
    expect(again.settings).toEqual(solution.settings);
    expect(again.cover).toMatchObject({
      certificate: solution.cover.certificate,
      missing: solution.cover.missing,
    });
    expect(exported('links', again)).toBe(exported('links', solution));
  });

  test('strata that differ from their column are refused', () => {
    const saved = JSON.parse(exported('result', solved(PLAIN, { strata: 'sex' })));
    saved.input.strata.fill(0);
    expect(refusal(JSON.stringify(saved)).message).toMatch(/“input.strata”/);
  });

  test.each(['standardize', 'mahalanobis'] as const)('%s gives the points of whiten', (scale) => {
    const expected = whiten(PLAIN.coordinates, { dim: 2, method: scale });
    expect([...dataset(TEXT, { scale }).points]).toEqual(
      Array.from(expected, (value) => expect.closeTo(value, 12)),
    );
  });
});
