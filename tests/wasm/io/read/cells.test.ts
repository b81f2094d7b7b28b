import { describe, expect, test } from 'vitest';
import { answers, dataset, points, refusal } from '../support';

/** A table with one quoted column of these cells. */
const column = (name: string, ...cells: string[]) =>
  [
    `${name},group`,
    ...cells.map((cell, at) => `"${cell.replaceAll('"', '""')}",${'ab'[at % 2]}`),
  ].join('\n');
const values = (text: string, options = {}) => points(text, options).map(([value]) => value);

describe('numbers', () => {
  test.each([
    [
      ['$42,500', '-$1,200'],
      [42500, -1200],
    ],
    [
      ['($1,200.50)', '$ 7'],
      [-1200.5, 7],
    ],
    [
      ['1.200,50 €', '950 €'],
      [1200.5, 950],
    ],
    [
      ["CHF 1'200.50", 'CHF 7'],
      [1200.5, 7],
    ],
    [
      ['₹1,20,000', '₹950'],
      [120000, 950],
    ],
    [
      ['1\u202f200,5', '12\u00a0000'],
      [1200.5, 12000],
    ],
    [
      ['1.200.000', '3.400'],
      [1200000, 3400],
    ],
    [
      ['12.5%', '7 %'],
      [12.5, 7],
    ],
    [
      ['1.5D+02', '2.5e-1'],
      [150, 0.25],
    ],
    [
      ['1.200', '3.400'],
      [1.2, 3.4],
    ],
    [
      ['1,200', '3400'],
      [1.2, 3400],
    ],
  ])('%j', (cells, expected) => {
    expect(values(column('x', ...cells))).toEqual(expected);
  });

  test('each column has its own decimal mark', () => {
    expect(points('x;y\n1,5;2.25\n3,25;4.5\n')).toEqual([
      [1.5, 2.25],
      [3.25, 4.5],
    ]);
  });

  test.each([
    'x;y\n1.200;3.400\n2.100;5.600\n',
    'x|y\n1.200|7\n950|8\n',
    'x\ty\n1.200 €\t7\n2.100 €\t8\n',
  ])('%j asks whether the dot is for thousands', (text) => {
    expect(answers(text).map(([x]) => x)).toEqual([1200, 1.2]);
  });

  test('units are never mixed in silence', () => {
    expect(refusal(column('x', '5 m', '2 km', '7 m')).message).toMatch(/line 3: “2 km”.* not in m/);
    expect(refusal(['x\n5 m\n', 'x\n2 km\n']).message).toMatch(/in km, but .* in m\./);
    expect(dataset('x,y\n5 m,2 km\n6 m,3 km\n').notes.join()).toMatch(/in m and km/);
  });
});

test.each([
  ['age,income\n31,42.5k\n45,38k', /line 2: “42.5k”/],
  ['date,v\n5-Jan,1\n6-Feb,2', /line 2: “5-Jan”/],
  ['when,v\n2024-01-05 08:30 XQT,1\n2024-01-06 08:30 XQT,2', /line 2: .*XQT/],
  ['date,v\nJanuary 5, 2024,1.5\nJanuary 19, 2024,2.5', /line 2: it has 3 fields/],
])('the first value of %j is not left out in silence', (text, message) => {
  expect(refusal(text).message).toMatch(message);
});

describe('dates', () => {
  const DAY = Date.UTC(2024, 2, 15) / 86_400_000;

  test.each([
    '20240315',
    '15032024',
    'Friday, March 15, 2024',
    'Fri 15 Mar 2024',
    'Fri, 3/15/2024',
    '2024-03-15 (Fri)',
    'March 15th, 2024',
    '15th of March 2024',
    '15-MAR-24',
    '15MAR2024',
    '2024-Mar-15',
    'Mar. 15 2024',
    'Freitag, 15. März 2024',
    'vendredi 15 mars 2024',
    'viernes, 15 de marzo de 2024',
    '15. 3. 2024',
    '2024年3月15日',
    '2024-03-15 00:00:00',
  ])('%s', (cell) => {
    expect(values(column('date', cell, cell))).toEqual([DAY, DAY]);
  });

  test.each([
    '2024-03-15T20:30:00Z',
    '20240315T203000Z',
    '20240315203000',
    '202403152030',
    '20240315 20:30',
    '3/15/2024 8:30 PM',
    '3/15/24, 8:30\u202fpm',
    '15/03/2024 08:30:00 p.m.',
    'March 15, 2024 at 8:30 PM',
    'Fri, 15 Mar 2024 21:30:00 +0100',
    'Fri Mar 15 20:30:00 2024',
    'Fri Mar 15 16:30:00 EDT 2024',
    'Fri Mar 15 20:30:00 +0000 2024',
    'Fri Mar 15 2024 21:30:00 GMT+0100 (Central European Standard Time)',
    '15/Mar/2024:20:30:00 +0000',
    '15MAR2024:20:30:00',
    '2024-03-15 21:30 CET',
    '2024-03-15 12:30:00 PST',
    '2024-03-15 3:30 PM EST',
    '2024-03-15 16:30 America/New_York',
    '2024-03-15 4:30 PM ET',
    '2024-03-15T21:30:00+01:00[Europe/Paris]',
    '2024-03-16 02:00 UTC+5:30',
    '2024-03-15 17:30:00-03',
    '8:30 PM March 15, 2024',
    '20:30 15/03/2024',
    '2024-03-15 20:30:00,000',
    '15 March 2024 8.30 pm',
    '2024-03-15 13:30:00 Pacific Daylight Time',
  ])('%s', (cell) => {
    expect(values(column('time', cell, cell))[0]).toBe(86_400 * DAY + 20.5 * 3600);
  });

  test('clocks run past midnight, and know noon', () => {
    expect(values(column('at', '25:10:00', '100:00:01', '12 PM', '12:00 am'))).toEqual([
      90600, 360001, 43200, 0,
    ]);
  });

  test('months and quarters begin on their first day', () => {
    expect(values(column('when', 'March 2024', '2024-03', '03/2024', '2024Q1'))).toEqual([
      DAY - 14,
      DAY - 14,
      DAY - 14,
      DAY - 74,
    ]);
  });

  test('digits alone are asked about, unless the name tells', () => {
    expect(answers(column('v', '20240315', '20240401'))).toEqual([
      [DAY, 'a'],
      [20240315, 'a'],
    ]);
    expect(answers(column('date', '240315', '240331'))[0]).toEqual([DAY, 'a']);
    expect(points('{"date":[20240315,20240316]}')).toEqual([[DAY], [DAY + 1]]);
    expect(values(column('v', '20240315', '20241399'))).toEqual([20240315, 20241399]);
  });

  test.each([
    [['Mon 01/02/2024 8:30', 'Tue 03/04/2024 9:30'], /day or the month/],
    [['2024-03-15 10:00 IST', '2024-03-15 10:00 UTC'], /line 2: .*zone IST/],
    [
      ['2024-03-15 10:00 UTC', '2024-03-15 11:00 UTC', '2024-03-15 10:00 XYZ'],
      /line 4: .*not a date/,
    ],
    [['2024-03-15 10:00', '2024-03-15 11:00', '2024-03-15 13:00 PM'], /line 4: .*not a date/],
    [['20240315', '20240316', '20240230'], /line 4: .*not a date/],
  ])('%j is refused', (cells, message) => {
    expect(refusal(column('date', ...cells)).message).toMatch(message);
  });
});

describe('places', () => {
  const expectPlaces = (text: string, options = {}) => {
    const { space, coordinates } = dataset(text, options);
    expect(space.kind).toBe('sphere');
    expect(Array.from(coordinates, (value) => Number(value.toFixed(9)))).toEqual([
      13.405, 52.52, -70.65, -33.45,
    ]);
  };

  test.each([
    `lat,lon\n52° 31' 12" N,13° 24' 18" E\n33° 27' 0" S,70° 39' 0" W`,
    'lat;lon\n52°31′12″N;13°24′18″E\n33°27′S;70°39′W',
    `lat,lon\n"N52°31'12""","E13°24'18"""\n"S33°27'00""","W70°39'00"""`,
    `lat\tlon\n52º31,2'\t13º24,3'\n-33º27'\t-70º39'`,
    'lat,lon\n52 31 12 N,13 24 18 E\n33 27 00 S,70 39 00 W',
    'lat,lon\n52 31 12,13 24 18\n-33 27 00,-70 39 00',
    'lat,lon\n52:31:12,13:24:18\n-33:27:00,-70:39:00',
    'lat,lon\n52-31-12N,013-24-18E\n33-27-00S,070-39-00W',
    'lat,lon\n52d31m12sN,13d24m18sE\n33d27m0sS,70d39m0sW',
    'lat,lon\n52.52N,13.405E\n33.45S,70.65W',
    'lat;lon\n52,520;13,405\n-33,450;-70,650',
    '52.52° N,13.405° E\n33.45° S,70.65° W',
    'lat lon\n52.52 N 13.405 E\n33.45 S 70.65 W',
    'lat,ns,lon,ew\n52.52,N,13.405,E\n33.45,S,70.65,W',
    'LatD,LatM,LatS,NS,LonD,LonM,LonS,EW\n52,31,12,N,13,24,18,E\n33,27,0,S,70,39,0,W',
    'lat_deg,lat_min,lon_deg,lon_min\n52,31.2,13,24.3\n-33,27,-70,39',
    'id,geometry\n1,POINT (13.405 52.52)\n2,POINT (-70.65 -33.45)',
    'n,geom\n7,0101000020E61000008FC2F5285CCF2A40C3F5285C8F424A40\n9,01010000009A99999999A951C09A99999999B940C0',
    `n;at\n7;{'type': 'Point', 'coordinates': [13.405, 52.52]}\n9;{'type': 'Point', 'coordinates': [-70.65, -33.45]}`,
    'SRID=4326;POINT Z(13.405 52.52 30)\nSRID=4326;POINT Z(-70.65 -33.45 500)',
    'n,lat_lon\n7,"52.52, 13.405"\n9,"-33.45, -70.65"',
    'n;Position (lon, lat)\n7;[13.405, 52.52]\n9;[-70.65, -33.45]',
    'n,where\n7,52.52°N 13.405°E\n9,70.65°W 33.45°S',
    `n;where\n7;52° 31' 12" N, 13° 24' 18" E\n9;33° 27' S, 70° 39' W`,
    'fare,pickup_longitude,pickup_latitude,dropoff_longitude,dropoff_latitude\n7,13.405,52.52,1,2\n9,-70.65,-33.45,3,4',
    'start_station_lat,start_station_long\n52.52,13.405\n-33.45,-70.65',
    'GPSLatitude,GPSLongitude\n52.52,13.405\n-33.45,-70.65',
    'Lat,Long_\n52.52,13.405\n-33.45,-70.65',
    'X,Y,LATITUDE_DD,LONGITUDE_DD\n500000,4000000,52.52,13.405\n510000,4100000,-33.45,-70.65',
  ])('%j', (text) => expectPlaces(text));

  test('two bare numbers in a cell are asked about', () => {
    const text = 'n,location\n7,"(52.52, 13.405)"\n9,"(-33.45, -70.65)"';
    expect(answers(text)).toEqual([
      [13.405, 52.52],
      [52.52, 13.405],
      [52.52, 13.405],
    ]);
    expectPlaces(text, { pairOrder: 'lat,lon' });
    expect(points(text.replace('-70.65', '151.2'))[1]).toEqual([151.2, -33.45]);
  });

  test('points that cannot be degrees are plain', () => {
    expect(dataset('WKT\nPOINT (500000 4000000)\nPOINT (510000 4100000)').space.kind).toBe('plain');
  });

  test.each([
    ['lat,lon\n52N,13E\n13E,52N\n50N,10E', /line 3: “52N”.* not a longitude/],
    [`lat,lon\n52°31',13°24'\n52°71',13°24'\n50°1',10°1'`, /line 3: .*not a latitude/],
    [
      'WKT\nPOINT (1 2)\nPOINT EMPTY\nPOINT (3 4)',
      /line 3: “POINT EMPTY” in column “WKT” gives no longitude/,
    ],
    [
      'id,WKT\n1,"LINESTRING (1 2, 3 4)"\n2,"LINESTRING (5 6, 7 8)"',
      /line 2: “LINESTRING.* in column “WKT”/,
    ],
  ])('%j is refused', (text, message) => {
    expect(refusal(text).message).toMatch(message);
  });
});
