import { describe, expect, test } from 'vitest';
import { readSources } from '../../../../wasm/io/open-files';
import { answers, dataset, points, refusal, rowsOf } from '../support';

test.each([
  ['id,age,income,treat\n7,30,1.5,1\n9,40,2.5,0\n4,50,9,0\n', ['age', 'income'], ['1', '0']],
  ['patientId,height,arm\n17,1.5,a\n29,1.75,b\n', ['height'], ['a', 'b']],
  [',a,b\n0,1.5,2\n1,3,4\n', ['a', 'b'], []],
  ['1 5.5 6\n2 7 8\n3 9 1\n', ['column 2', 'column 3'], []],
  ['0.5 6 0\n7 8 1\n9 1 0\n2 2 1\n', ['column 1', 'column 2'], ['0', '1']],
  ['z,mass,y,x\n1,2,3,4\n5,6,7,8\n', ['x', 'y', 'z'], []],
  ['name,x,y,tree\nA,1,2,oak\nB,3,4,ash\nC,5,6,oak\n', ['x', 'y'], ['oak', 'ash']],
  ['x,color\n1,Red\n2,red\n3,blue\n', ['x'], ['Red', 'blue']],
  ['subject,age,bmi\n101,30,22\n107,41,30\n', ['age', 'bmi'], []],
  ['land,2019,2020\nA,1.5,2\nB,3,4\n', ['2019', '2020'], []],
  ['X,age,educ\n3,30,12\n7,40,9\n12,50,16\n', ['age', 'educ'], []],
  ['X,y,x1\n1,30,12\n2,40,9\n3,50,16\n', ['y', 'x1'], []],
  ['X.1,X,x,y\n1,1,0.5,2\n2,2,3,4\n', ['x', 'y'], []],
  ['X,Y\n1,30\n2,40\n3,50\n', ['X', 'Y'], []],
  [
    'ID,POSITION_X,POSITION_Y,POSITION_Z,POSITION_T\n1,2,3,4,5\n2,6,7,8,9\n',
    ['POSITION_X', 'POSITION_Y', 'POSITION_Z'],
    [],
  ],
  ['vel_x,vel_y,Center_X,Center_Y\n1,2,3,4\n5,6,7,8\n', ['Center_X', 'Center_Y'], []],
  ['area,x_centroid,y_centroid\n1,2,3\n5,6,7\n', ['x_centroid', 'y_centroid'], []],
  ['Area,Centroid X µm,Centroid Y µm\n1,2,3\n5,6,7\n', ['Centroid X µm', 'Centroid Y µm'], []],
  ['area,centroid-0,centroid-1\n1,2,3\n5,6,7\n', ['centroid-0', 'centroid-1'], []],
  ['x,y,z\n1,2,NA\n3,4,\n', ['x', 'y'], []],
  ['lat,lon,x,y\n,,1,2\n,,3,4\n', ['x', 'y'], []],
  ['1.5 2 3 200 10 10\n4 5 6 10 200 10\n', ['column 1', 'column 2', 'column 3'], []],
  ['1.5 2 3 -90 200 1 30\n4 5 6 -80 9 2 41\n', ['column 1', 'column 2', 'column 3'], []],
  ['1.5 2 3 0 0.6 0.8\n4 5 6 1 0 0\n', ['column 1', 'column 2', 'column 3'], []],
  ['x,location\n1,Oslo\n2,Rome\n3,Oslo\n', ['x'], ['Oslo', 'Rome']],
  ['x,color\n1,1\n2,1.0\n3,0\n', ['x'], ['1', '0']],
  ['x,color\n1,A\n2,a\n', ['x'], ['A', 'a']],
  ['unit,age,pay\n1,31,2\n2,47,3\n5,46,4\n', ['age', 'pay'], []],
  ['objid,hhid,lipid,paid\n7,4,31,2\n3,4,47,3\n', ['lipid', 'paid'], []],
  ['gaia,u\n1237648720693755918,1\n1237648720693755919,2\n', ['u'], []],
  [
    `plot,u,v\n${[3, 4, 6, 7, 8, 9, 11, 12, 13, 15].map((n) => `${n},${n % 4},1.5\n`).join('')}`,
    ['u', 'v'],
    [],
  ],
  ['x,region\n1,EU\n2,NA\n3,AS\n4,EU\n', ['x'], ['EU', 'NA', 'AS']],
  ['x,treat\n1,1\n2,\n3,1\n', ['x'], ['1', '']],
  ['x,treat\n1,10\n2,none\n3,20\n', ['x'], ['10', 'none', '20']],
  ['jan,dec\n1,2\n3,4\n', ['jan', 'dec'], []],
  ['ra,dec,x,y\n100,2,3,4\n105,6,7,8\n', ['x', 'y'], []],
])('guesses the columns of %j', (text, axes, labels) => {
  const read = dataset(text);
  expect(read.axes.map(({ name }) => name)).toEqual(axes);
  expect(read.labels).toEqual(labels);
});

test('letter case can be made to count', () => {
  expect(dataset('x,color\n1,Red\n2,red\n3,blue\n', { exactLabels: true }).labels).toHaveLength(3);
});

test('finds colours that alternate through a long file', () => {
  const rows = Array.from({ length: 4000 }, (_, at) => `${at * 1.5},${at % 2 ? 'oak' : 'ash'}`);
  expect(dataset(`x,tree\n${rows.join('\n')}`).labels).toEqual(['ash', 'oak']);
});

test.each([
  'lat,lon\n0,179.5\n0,-179.5',
  'Longitude (°),Latitude (°)\n179.5,0\n-179.5,0',
  'LNG;decimalLatitude\n179,5;0\n180,5;0',
])('%j lies on the sphere, one degree apart across the date line', (text) => {
  const { space, points: placed } = dataset(text);
  expect(space.kind).toBe('sphere');
  expect(Math.hypot(...[0, 1, 2].map((axis) => placed[axis] - placed[3 + axis]))).toBeCloseTo(
    111.19,
    1,
  );
});

test('standardising gives mean 0 and deviation 1, and is suggested for lopsided columns', () => {
  const text = 'age,pay,constant\n20,1000,5\n30,5000,5\n40,9000,5\n';
  expect(dataset(text).notes.join()).toMatch(/standardise/);
  const standardised = dataset(text, { scale: 'standardize' });
  expect([...standardised.points]).toEqual([-1, -1, 0, 0, 0, 0, 1, 1, 0]);
  expect(rowsOf(standardised)).toEqual([
    [20, 1000, 5],
    [30, 5000, 5],
    [40, 9000, 5],
  ]);
});

test('two files are two colours, with their columns matched by name', () => {
  expect(points(['u,v\n1,2\n', 'V;U;color\n4;3;red\n'])).toEqual([
    [1, 2, 'a.txt'],
    [3, 4, 'b.txt'],
  ]);
  expect(points(['lat,lon\n1,2\n', 'longitude,latitude\n4,3\n'])).toEqual([
    [2, 1, 'a.txt'],
    [4, 3, 'b.txt'],
  ]);
});

test('two files with different coordinates are refused', () => {
  expect(refusal(['x,y\n1,2\n', 'x,y,z\n1,2,3\n']).message).toMatch(/b\.txt: .*“z”.*a\.txt/);
  expect(refusal(['t\n5\n', 't\n2024-01-01\n']).message).toMatch(/“t” does not hold the same kind/);
});

test('the roles can be changed', () => {
  const [{ table }] = dataset('x,y,w\n1,2,7\n3,4,8\n').sources;
  const changed = readSources([{ table, roles: ['color', 'unused', 'coordinate'] }], {});
  expect(changed.kind === 'points' && rowsOf(changed.dataset)).toEqual([
    [7, '1'],
    [8, '3'],
  ]);
  expect(readSources([{ table, roles: ['latitude', 'unused', 'unused'] }], {})).toMatchObject({
    message: expect.stringMatching(/one latitude, one longitude/),
  });
});

describe('the columns of two files', () => {
  test.each([
    ['pos_y,pos_x\n2,1\n', 'x,y\n4,3\n', [3, 4]],
    ['Size (mm),age\n2,1\n', 'age,size\n4,3\n', [3, 4]],
    ['x [µm],y [µm]\n1,2\n', 'y_um,x_microns\n4,3\n', [3, 4]],
  ])('%j and %j are matched by what they name', (first, second, expected) => {
    const { notes, coordinates } = dataset([first, second]);
    expect({ notes, second: [...coordinates.subarray(2)] }).toEqual({
      notes: [],
      second: expected,
    });
  });

  test('are asked about where only some names agree', () => {
    const files = ['age,pay,bmi\n30,10,22\n', 'pay,age,kids\n11,31,2\n'];
    expect(refusal(files).message).toMatch(/“kids”.*“bmi”/);
    expect(answers(files)).toEqual([
      [30, 10, 'a.txt'],
      [30, 10, 22, 'a.txt'],
    ]);
    expect(rowsOf(readSources(refusal(files).choices[0].sources, {}).dataset)[1]).toEqual([
      31,
      11,
      'b.txt',
    ]);
  });

  test.each([
    ['x [nm],y [nm]\n1,2\n', 'x [um],y [um]\n3,4\n'],
    ['east_nm,north_nm\n1,2\n', 'u (µm),v (µm)\n3,4\n'],
    ['x,y\n(nm),(nm)\n1,2\n', 'x,y\nmicron,micron\n3,4\n'],
    ['x [nm],y [nm]\n1,2\n', 'x,y\n3 um,4 um\n'],
    ['1 nm,2 nm\n', '3 um,4 um\n'],
  ])('%j and %j are asked about for their units', (...files) => {
    expect(refusal(files).message).toMatch(/in um, but .* in nm/);
    expect(answers(files)).toEqual([[1, 2, 'a.txt']]);
  });

  test('go by position, with a note, where the names are unrelated', () => {
    expect(dataset(['u,v\n1,2\n', 'p,q\n3,4\n']).notes).toEqual([
      'Paired by position: “p” and “q” of b.txt with “u” and “v”.',
    ]);
  });
});

test.each([
  ['1', '0', 'NA'],
  ['1', '0', '.'],
  ['TRUE', 'FALSE', ''],
  ['treated', 'control', 'NA'],
])('beside %s and %s, the colour %j is missing', (one, other, missing) => {
  const text = `treat,age\n${one},30\n${missing},33\n${other},36\n${one},40\n`;
  const { message, choices } = refusal(text);
  expect(message).toMatch(/line 3: the colour is missing/);
  expect(choices.map(({ options }) => dataset(text, options).labels)).toEqual([
    [one, other],
    [one, missing, other],
  ]);
});

test('a column that is mostly missing can be left out, and one of text points to the strata', () => {
  expect(answers('age,lab\n30,NA\n32,NA\n70,2.5\n41,\n')).toEqual([[70, 2.5], [30]]);
  const [{ table }] = dataset('age,sex\n30,Male\n31,Female\n').sources;
  expect(readSources([{ table, roles: ['coordinate', 'coordinate'] }], {}).message).toMatch(
    /“sex” holds text.*strata/,
  );
});

describe('the sky', () => {
  test.each([
    'name,RA,Dec\na,23:59:30.0,+12:00:00\nb,02:10:00.0,-00:30:00\n',
    'RAJ2000;DEJ2000\n23 59 30.0;+12 00 00\n02 10 00.0;-00 30 00\n',
    'ra,dec\n23h59m30s,+12d00m00s\n2h10m00s,-0d30m00s\n',
    'RAh,RAm,RAs,DE-,DEd,DEm,DEs\n23,59,30,+,12,0,0\n2,10,0,-,0,30,0\n',
    'ra,ra_error,dec,dec_error,ecl_lon,ecl_lat\n359.875,1,12,1,5,6\n32.5,1,-0.5,1,7,8\n',
    'ALPHA_J2000 DELTA_J2000 MAG\n359.875 12 9\n32.5 -0.5 8\n',
    'ra,dec\n359°52′30″,12°\n32°30′,-0°30′\n',
  ])('%j lies on the sphere in degrees, and says how long one is', (text) => {
    const { space, coordinates, notes } = dataset(text);
    expect(space.kind).toBe('sphere');
    expect([...coordinates]).toEqual(
      [359.875, 12, 32.5, -0.5].map((value) => expect.closeTo(value, 9)),
    );
    expect(notes.join()).toMatch(/1° is 111\.195 km/);
  });

  test('a longitude that looks like a clock is asked about, unless its name tells', () => {
    const asPlaces = (name: string) => {
      const [{ table }] = dataset(`${name},b\n23:59:30,12.5\n02:10:00,3\n`).sources;
      return readSources([{ table, roles: ['longitude', 'latitude'] }], {});
    };
    expect(asPlaces('a').choices.map(({ label }) => label)).toEqual(['Degrees', 'Hours']);
    expect(asPlaces('lon').dataset.coordinates[2]).toBeCloseTo(2 + 1 / 6, 9);
  });

  test('small right ascensions are asked about, unless a unit tells', () => {
    const rows = '2.5,10\n3,11\n';
    expect(answers(`ra,dec\n${rows}`)).toEqual([
      [2.5, 10],
      [37.5, 10],
    ]);
    expect(points(`ra_deg,dec_deg\n${rows}`)[0]).toEqual([2.5, 10]);
    expect(points(`RA (hours),Dec\n${rows}`)[0]).toEqual([37.5, 10]);
    expect(points(`ra,dec\nh,deg\n${rows}`)[0]).toEqual([37.5, 10]);
    expect(points(`ra_rad,dec_rad\n${Math.PI},0\n`)).toEqual([[180, 0]]);
  });
});
