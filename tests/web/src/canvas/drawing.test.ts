import { expect, test } from 'vitest';
import { EARTH_RADIUS_KM, placeInSpace } from '../../../../wasm/io/points/space';
import {
  capOutline,
  unitBallOutline,
  whitenedDirection,
} from '../../../../web/src/canvas/ball-shapes';
import { makeCamera, placeAt, screenX, screenY } from '../../../../web/src/canvas/camera';
import { coordinatesAt, fitProjection, layOut } from '../../../../web/src/canvas/layout';
import { pixelOf, Raster } from '../../../../web/src/canvas/raster';
import { dataset } from '../../../wasm/io/support';

const WHITE = pixelOf('#ffffff');
const pairs = (flat: number[]) => flat.flatMap((x, at) => (at % 2 ? [] : [[x, flat[at + 1]]]));

/** The area painted white on black, in pixels. */
function inkOf(draw: (raster: Raster) => void): number {
  const raster = new Raster(100, 100);
  draw(raster);
  return raster.pixels.reduce((sum, pixel) => sum + (pixel & 0xff) / 255, 0);
}

test.each<[string, (raster: Raster) => void, number]>([
  ['a dot', (r) => r.dot(50.3, 49.6, 10, WHITE, 1), Math.PI * 100],
  ['a dot in the corner', (r) => r.dot(0, 0, 10, WHITE, 1), Math.PI * 25],
  ['a slanted line', (r) => r.line(10, 10, 40, 50, 2, WHITE, 1), 100],
  ['a line from far outside', (r) => r.line(-1e12, 50, 1e12, 50, 1, WHITE, 0.5), 50],
  ['a diamond', (r) => r.fill([50, 10, 90, 50, 50, 90, 10, 50], WHITE), 3200],
  [
    'a square around everything',
    (r) => r.fill([-1e9, -1e9, 1e9, -1e9, 1e9, 1e9, -1e9, 1e9], WHITE),
    10_000,
  ],
])('%s covers its area', (_, draw, area) => {
  expect(Math.abs(inkOf(draw) / area - 1)).toBeLessThan(0.02);
});

test.each([1, 1.5, 2, 3, Infinity])('the outline of the L%d ball has norm 1', (p) => {
  const corners = pairs(unitBallOutline(p, [1, 0, 0], [0, 1, 0], 32));
  expect(new Set(corners.map(String)).size).toBe(p === 1 || p === Infinity ? 4 : 32);
  for (const corner of corners) {
    const [x, y] = corner.map(Math.abs);
    expect(p === Infinity ? Math.max(x, y) : x ** p + y ** p).toBeCloseTo(1, 9);
  }
});

test('a ball on the map lies at its radius from its centre', () => {
  const onSphere = (...place: number[]) =>
    placeInSpace({ kind: 'sphere' }, Float64Array.from(place));
  const center = onSphere(0, 65);
  for (const [east, north] of pairs(capOutline(65, 0.25, 24))) {
    expect(
      Math.hypot(...onSphere(east, 65 + north).map((part, at) => part - center[at])),
    ).toBeCloseTo(2 * EARTH_RADIUS_KM * Math.sin(0.125), 6);
  }
});

test('the map’s seam avoids points around the date line', () => {
  const places = dataset('lat,lon\n0,179\n0,-179\n');
  expect(fitProjection(places).halfExtent[0]).toBeCloseTo(1, 9);
});

test.each([
  ['flat', dataset('x,y\n1,2\n5,9\n')],
  ['map', dataset('lat,lon\n60,170\n50,-175\n')],
  ['lanes', dataset('x,color\n1,a\n4,b\n')],
  ['flat', dataset('a,b,c,d\n1,20,3,4\n5,90,7,1\n', { scale: 'standardize' })],
])('in a %s picture, a point’s pixel leads back to its coordinates', (kind, data) => {
  const projection = fitProjection(data);
  const camera = makeCamera(
    projection,
    { width: 800, height: 600 },
    { x: 30, y: -70, k: 3 },
    { yaw: 1, pitch: 1 },
  );
  const places = layOut(data, projection);
  const place = placeAt(camera, screenX(camera, places, 0), screenY(camera, places, 0), 0);
  expect(projection.kind).toBe(kind);
  expect(coordinatesAt(data, projection, place, 0)).toEqual(
    Array.from(data.coordinates.subarray(0, data.axes.length), (value) => expect.closeTo(value, 9)),
  );
});

test('a Mahalanobis ball is drawn as the ellipse of the covariance', () => {
  const data = dataset('x,y\n0,0\n1,20\n2,10\n3,40\n', { scale: 'mahalanobis' });
  const projection = fitProjection(data);
  const [right, up] = [
    [1, 0, 0],
    [0, 1, 0],
  ].map((side) => whitenedDirection(data, projection, side));
  const correlation = 55 / Math.sqrt(5 * 875);
  for (const [x, y] of pairs(unitBallOutline(2, right, up, 16))) {
    expect((x * x - 2 * correlation * x * y + y * y) / (1 - correlation ** 2)).toBeCloseTo(1, 9);
  }
});
