import { expect, test } from 'vitest';
import { deletePoint, movePoint, rescaled } from '../../../../web/src/state/edits';
import { dataset } from '../../../wasm/io/support';

const SHOPS = dataset(
  'x,y,mass,color\n0,0,1,shop\n1,0,3,shop\n2,5,2,shop\n3,1,4,depot\n4,0,4,depot\n',
);

test.each(['standardize', 'mahalanobis'])('points scaled by %s follow an edit', (scale) => {
  const moved = movePoint(rescaled(SHOPS, scale), 0, [7, 7]);
  expect(moved.points).toEqual(rescaled(movePoint(SHOPS, 0, [7, 7]), scale).points);
  const lone = rescaled(dataset('x,y\n1,2\n'), scale);
  expect([[...lone.points], [...deletePoint(lone, 0).points]]).toEqual([[0, 0], []]);
});
