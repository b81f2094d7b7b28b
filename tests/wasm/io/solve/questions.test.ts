import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS as DEFAULTS } from '../../../../wasm/io/settings/settings';
import { sidesOf } from '../../../../wasm/io/solve/masses';
import {
  askedAfresh,
  asking,
  keptForColumns,
  obstacleTo,
  questionOf,
  settingsInEffect,
  withBounds,
} from '../../../../wasm/io/solve/question';
import { addPoint } from '../../../../web/src/state/edits';
import { dataset } from '../support';

const SHOPS = dataset(
  'x,y,mass,color\n0,0,1,shop\n1,0,3,shop\n2,5,2,shop\n3,1,4,depot\n4,0,4,depot\n',
);
const THREE = dataset('x,color\n0,a\n1,b\n2,c\n');
const ASKED = ['cover', 'pair', 'assign', 'transport'] as const;

test.each(ASKED)(
  'the settings that ask “%s” are known as that question, after any other',
  (question) => {
    for (const earlier of ASKED) {
      const settings = asking(question, SHOPS, asking(earlier, SHOPS, DEFAULTS));
      expect(settings).toEqual(asking(question, SHOPS, DEFAULTS));
      expect([questionOf(SHOPS, settings), obstacleTo(SHOPS, settings)]).toEqual([question, null]);
    }
  },
);

test.each(ASKED.slice(2))('“%s” waits for points of two colours', (question) => {
  const waiting = asking(question, THREE, DEFAULTS);
  expect(obstacleTo(THREE, waiting)).toContain('have 3 colours');
  expect(askedAfresh(SHOPS, THREE, waiting)).toEqual(asking(question, SHOPS, DEFAULTS));
});

test.each([THREE, dataset('x\n0\n1\n5\n')])('any colours or none can be paired', (points) => {
  const pairing = asking('pair', points, DEFAULTS);
  for (const settings of [pairing, { ...pairing, partial: false, penalty: 2 }]) {
    expect([questionOf(points, settings), obstacleTo(points, settings)]).toEqual(['pair', null]);
    expect(settingsInEffect(points, settings)).toEqual(settings);
  }
  expect(settingsInEffect(points, { ...DEFAULTS, maxDegree: 2 })).toEqual(DEFAULTS);
});

test('the smaller colour gets the least capacity with room for all', () => {
  expect(asking('assign', SHOPS, DEFAULTS).colorDegrees).toEqual([
    { label: 'depot', minDegree: 0, maxDegree: 2 },
  ]);
});

test('raw bounds lead to the question that they ask', () => {
  const steps = [
    ['shop', { maxDegree: 1 }, 'custom'],
    ['depot', { maxDegree: 1 }, 'pair'],
    ['depot', { minDegree: 0, maxDegree: 5 }, 'assign'],
    ['depot', { minDegree: 1, maxDegree: Infinity }, 'custom'],
    ['shop', { maxDegree: Infinity }, 'cover'],
  ];
  let settings = DEFAULTS;
  for (const [label, change, question] of steps) {
    settings = withBounds(settings, ['shop', 'depot'], label, change);
    expect(questionOf(SHOPS, settings)).toBe(question);
  }
  expect(settings).toEqual(DEFAULTS);
});

test('other columns keep the rules, but not lengths in other coordinates', () => {
  const settings = { ...DEFAULTS, strata: 'mass', maxDistance: 2 };
  expect(keptForColumns(SHOPS, SHOPS, settings)).toEqual(settings);
  const narrower = {
    ...SHOPS,
    axes: SHOPS.axes.map((axis) => ({ ...axis, name: `${axis.name}2` })),
  };
  expect(keptForColumns(narrower, SHOPS, settings)).toEqual({ ...settings, maxDistance: Infinity });
});

test('a point added on the page has the mean mass of its colour', () => {
  const [shops, depots] = sidesOf(addPoint(SHOPS, [9, 9], 0), asking('transport', SHOPS, DEFAULTS));
  expect([[...shops.mass], [...shops.members], [...depots.mass]]).toEqual([
    [1, 3, 2, 2],
    [0, 1, 2, 5],
    [4, 4],
  ]);
});
