import fc from 'fast-check';
import { solve, verify } from 'linkcover';
import { describe, expect, test } from 'vitest';
import { generate } from '../../bench/families.mjs';
import { entries } from '../support/entries.ts';

const input = generate('allDistinct', 201);
const cover = await solve(input, { epsilon: 0 });
const toJson = (value) =>
  JSON.stringify(value, (_, field) => (ArrayBuffer.isView(field) ? [...field] : field));
const plainCopy = () => JSON.parse(toJson(cover));

function tampered(path, change) {
  const copy = plainCopy();
  const keys = path.split('.');
  const owner = keys.slice(0, -1).reduce((value, key) => value[key], copy);
  owner[keys.at(-1)] = change(owner[keys.at(-1)]);
  return copy;
}

describe.each(entries)('%s', (_, api) => {
  test('accepts a true cover, also from JSON, and leaves it whole', async () => {
    const before = toJson(cover);
    const { groups, gap, stats, ...bare } = plainCopy();
    for (const claimed of [cover, plainCopy(), bare]) {
      expect(await api.verify(input, claimed)).toStrictEqual({
        valid: true,
        cost: expect.closeTo(cover.cost, 9),
        lowerBound: expect.closeTo(cover.lowerBound, 7),
      });
    }
    expect(toJson(cover)).toBe(before);
  });

  test('rejects it under another norm', async () => {
    expect((await api.verify(input, cover, { p: 1 })).valid).toBe(false);
  });

  test.each([
    ['edges', (edges) => edges.slice(2), /point/],
    ['edges', (edges) => edges.slice(1), /edges/],
    ['edges.1', () => 201, /edge/],
    ['edges.1', (j) => j + 2 ** 32, /edges\[1\]/],
    ['edges.1', (j) => j + 0.5, /edges\[1\]/],
    ['edges', () => ({ length: 2 ** 40 }), /edges has length/],
    ['cost', (cost) => cost * 0.99, /cost/],
    ['cost', () => NaN, /cost/],
    ['lowerBound', (bound) => bound * 1.01, /lowerBound/],
    ['gap', () => -0.5, /gap/],
    ['groups.0', () => 7, /group/],
    ['groups', () => [], /groups has length 0/],
    ['certificate', () => null, /certificate is null/],
    ['certificate.radii.5', (radius) => radius + 1, /overlap/],
    ['certificate.radii.5', () => NaN, /radii\[5\]/],
    ['certificate.setWidth.0', (width) => width + 1, /overlap/],
    ['certificate.setParent.0', () => 0, /setParent\[0\]/],
    ['certificate.setOf.5', () => 1e6, /setOf\[5\]/],
  ])('says what is wrong with a tampered %s', async (path, change, reason) => {
    expect(await api.verify(input, tampered(path, change))).toMatchObject({
      valid: false,
      reason: expect.stringMatching(reason),
    });
  });
});

test('anything that is no cover gets a reason', async () => {
  const hostile = {
    get edges() {
      throw new Error('unreadable');
    },
  };
  const property = fc.asyncProperty(
    fc.anything({ withTypedArray: true, withBigInt: true, withNullPrototype: true }),
    async (claimed) => {
      expect(await verify(input, claimed)).toEqual({
        valid: false,
        reason: expect.any(String),
        cost: NaN,
        lowerBound: 0,
      });
    },
  );
  await fc.assert(property, {
    seed: 1,
    numRuns: 300,
    examples: [[hostile], [Promise.resolve(cover)]],
  });
});

test('no damage to a cover makes it throw, or proves more than the optimum', async () => {
  const arrays = [
    'edges',
    'groups',
    ...Object.keys(cover.certificate).map((key) => `certificate.${key}`),
  ];
  const path = fc
    .tuple(fc.constantFrom(...arrays), fc.constantFrom('', '.0', '.1', '.7', '.200'))
    .map((parts) => parts.join(''));
  const value = fc.oneof(
    fc.integer({ min: -2, max: 210 }),
    fc.integer(),
    fc.double(),
    fc.array(fc.integer({ min: -1, max: 9 })),
    fc.anything(),
  );
  const property = fc.asyncProperty(path, value, async (where, damage) => {
    const { valid, reason, lowerBound } = await verify(
      input,
      tampered(where, () => damage),
    );
    expect(Boolean(reason)).toBe(!valid);
    expect(lowerBound).toBeLessThanOrEqual(cover.cost * (1 + 1e-8));
  });
  await fc.assert(property, { seed: 2, numRuns: 2000 });
});
