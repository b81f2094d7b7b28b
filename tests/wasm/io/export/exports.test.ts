import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import {
  addLabel,
  addPoint,
  deletePoint,
  movePoint,
  recolorPoint,
} from '../../../../web/src/state/edits';
import { dataset, exported, points, solved } from '../support';

const THREE = 'name,x,y,color\nhub,0,0,a\nnear,-1,0,b\nfar,3,4,b\n';
const PLACES = 'name,lat,lon\neast,10,179\nwest,20,-179\n';

const [linksCsv, rowsCsv, geoJson] = ['links', 'rows', 'geojson'].map(
  (kind) => (solution) => exported(kind, solution),
);
const lines = (csv: string) => csv.replace('\ufeff', '').trimEnd().split('\r\n');

describe('CSV', () => {
  test('lists the links with their lengths in the chosen norm', () => {
    expect(lines(linksCsv(solved(dataset(THREE), { p: 1 })))).toEqual([
      'from,to,length,from_name,to_name,from_colour,to_colour',
      '1,2,1,hub,near,a,b',
      '1,3,7,hub,far,a,b',
    ]);
  });

  test('lists the rows as edited, with their groups', () => {
    let data = movePoint(deletePoint(dataset(THREE), 1), 1, [-0.5, 2]);
    data = addPoint(addPoint(data, [50, 50], 0), [51, 50], 0);
    data = recolorPoint(addLabel(data), 3, 2);
    expect(lines(rowsCsv(solved(data)))).toEqual([
      'point,name,x,y,color,cover_group',
      '1,hub,0,0,a,1',
      '3,far,-0.5,2,b,1',
      '4,,50,50,a,2',
      '5,,51,50,colour 3,2',
    ]);
  });

  test.each([
    [THREE],
    [PLACES],
    ['u;v\n1,5;2\n3;4\n9;9\n9;8\n'],
    ['day,v\n2024-03-01,1\n2024-03-09,2\n'],
    [['x,n\n1,p\n', 'x,m\n2,q\n']],
  ])('the rows of %j open again as the same points', (content) => {
    expect(points(rowsCsv(solved(dataset(content))))).toEqual(points(content));
  });

  test('keeps formulas as text and negative numbers as numbers', () => {
    const solution = solved(dataset('x,color,=A1\n-1,=1+1,@SUM(1)\n2,-2+3,"+1\n=2"\n'));
    expect(Papa.parse(rowsCsv(solution).trim()).data).toEqual([
      ['point', 'x', 'color', "'=A1", 'cover_group', 'weight'],
      ['1', '-1', "'=1+1", "'@SUM(1)", '1', '1'],
      ['2', '2', "'-2+3", "'+1\n=2", '1', '1'],
    ]);
    expect(lines(linksCsv(solution))[1]).toBe(`1,2,3,"'=1+1","'-2+3"`);
  });
});

test('GeoJSON cuts a link at the date line, and opens again', () => {
  const solution = solved(dataset(PLACES));
  const { features } = JSON.parse(geoJson(solution));
  expect(features[0].properties).toEqual({ point: 1, cover_group: 1, name: 'east' });
  expect(features[2].geometry.coordinates).toEqual([
    [
      [179, 10],
      [180, 15],
    ],
    [
      [-180, 15],
      [-179, 20],
    ],
  ]);
  expect(features[2].properties.length_km).toBeCloseTo(solution.cover.cost, 9);
  expect(points(geoJson(solution))).toEqual(points(PLACES));
});

describe('points are numbered by their rows', () => {
  // A missing value, a short row and an empty one give no point; a comment and an empty line are no rows.
  const text = 'lat,lon,color\n0,0,a\nNA,1,b\n# remark\n\n5\n,,\n0,1,b\n';
  const solution = solved(dataset([text, 'lat,lon\n?,0\n0,2\n'], { skipBadRows: true }));
  const numbers = (csv: string) =>
    lines(csv)
      .slice(1)
      .map((line) => Number.parseInt(line, 10));

  test('in every export alike', () => {
    expect(numbers(exported('rows', solution))).toEqual([1, 5, 7]);
    expect(lines(exported('links', solution)).map((line) => line.slice(0, 3))).toEqual([
      'fro',
      '1,7',
      '5,7',
    ]);
    const { features } = JSON.parse(exported('geojson', solution));
    expect(features.map(({ properties: { point, from } }) => point ?? from)).toEqual([
      1, 5, 7, 1, 5,
    ]);
  });

  test('also after the result was saved and opened', () => {
    expect(numbers(exported('rows', solved(dataset(exported('result', solution)))))).toEqual([
      1, 5, 7,
    ]);
  });
});

test('a column that says the same everywhere names no point', () => {
  const csv = exported('links', solved(dataset('solution_id,source_id,x\n77,5012,1\n77,6840,2\n')));
  expect(lines(csv)[1]).toBe('1,2,1,5012,6840');
});

test('the spaces inside quotation marks come back', () => {
  const csv = exported('rows', solved(dataset('x,note\n" 1 "," a "\n2,  b \n3," c"\n')));
  expect(
    lines(csv)
      .slice(1)
      .map((line) => line.split(',').slice(1, 3).join()),
  ).toEqual(['" 1 "," a "', '2,b', '3," c"']);
});
