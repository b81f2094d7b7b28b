import { expect, test } from 'vitest';
import { EXAMPLES } from '../../../../web/src/gallery/catalog';

test('each question has an example of real data, with its credit', () => {
  const credited = Object.values(EXAMPLES).filter(({ credit }) => credit);
  expect(new Set(credited.map(({ question = 'cover' }) => question))).toEqual(
    new Set(['cover', 'pair', 'assign', 'transport']),
  );
});
