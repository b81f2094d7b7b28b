import { CoverError } from 'linkcover';
import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS as DEFAULTS } from '../../../../wasm/io/settings/settings';
import { asking, withBounds } from '../../../../wasm/io/solve/question';
import { failureOf } from '../../../../web/src/state/explanations';
import { dataset } from '../../../wasm/io/support';

const SHOPS = dataset(
  'x,y,mass,color\n0,0,1,shop\n1,0,3,shop\n2,5,2,shop\n3,1,4,depot\n4,0,4,depot\n',
);

test('bounds that cross are named by their colour, and no partial answer is offered', () => {
  const settings = withBounds(asking('pair', SHOPS, DEFAULTS), ['shop', 'depot'], 'depot', {
    minDegree: 2,
  });
  expect(failureOf(SHOPS, settings, new Error())).toEqual({
    reason: '“depot” cannot have at least 2 links and at most 1.',
  });
});

test('the point at fault is the error’s, whatever its message says', () => {
  const error = new CoverError('NO_COVER', 'point 0', { point: 3 });
  expect(failureOf(SHOPS, DEFAULTS, error).reason).toBe('Point 4, depot cannot get enough links.');
});

test.each([
  ['x\n0\n1\n5\n', '3 is an odd number'],
  ['x,color\n0,a\n1,a\n2,a\n3,a\n4,b\n5,c\n', 'More than half of the points are “a”'],
])('one set that cannot be paired up says why: %j', (text, reason) => {
  const error = new CoverError('NO_COVER', '', { point: 0 });
  expect(failureOf(dataset(text), { ...DEFAULTS, maxDegree: 1 }, error)).toEqual({
    reason: expect.stringContaining(reason),
    remedy: 'partial',
  });
});
