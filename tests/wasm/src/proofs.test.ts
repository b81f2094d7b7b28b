// `verifyLink`, `verifyAssign` and `verifyTransport`, and all four checkers through JSON.
import { describe, expect, test } from 'vitest';
import { generate, sidesOf } from '../../bench/families.mjs';
import { entries } from '../support/entries.ts';

const throughJson = (value) => JSON.parse(JSON.stringify(value));
const [a, whole] = sidesOf(generate('overlapping', 200));
const b = whole.slice(0, 160);

describe.each(entries)('%s', (_, api) => {
  test.each([
    ['link', 'verifyLink', { a: { minDegree: 2 } }],
    ['assign', 'verifyAssign', { maxDistance: 0.3 }],
    ['assign', 'verifyAssign', { penalty: 0.2, b: { penalty: 0.5 } }],
    ['transport', 'verifyTransport', { metric: 'squared' }],
  ])('%s is proved by %s under %o', async (call, checker, rules) => {
    const options = { dim: 2, ...rules };
    const result = await api[call](a, b, options);
    const verdictOn = (claim) => api[checker](a, b, claim, options);
    const proved = { valid: true, cost: expect.closeTo(result.cost, 9) };
    expect(await verdictOn(result)).toMatchObject(proved);
    expect(await verdictOn(throughJson(result))).toMatchObject(proved);
    expect(result.stats.method).toBe('auto');

    const higher = 1.02 * result.cost;
    const forgeries = [
      { cost: higher, lowerBound: higher, gap: 0 },
      { b: result.b.with(0, b.length / 2) },
      { a: result.a.slice(1) },
    ];
    for (const change of forgeries) {
      expect(await verdictOn({ ...result, ...change })).toMatchObject({ valid: false });
    }
  });

  test('a cover with sets and islands survives JSON', async () => {
    const input = { points: a.slice(0, 198), dim: 2, maxDegree: 1, partial: true };
    const cover = await api.solve(input);
    expect(cover.certificate.islands).toBeInstanceOf(Int32Array);
    expect((await api.verify(input, throughJson(cover))).reason).toBeUndefined();
  });

  test('a cover is no assignment, and a plan must move the masses given', async () => {
    const [sets, options] = [[[0], [1, 2]], { dim: 1 }];
    const links = await api.link(...sets, options);
    expect((await api.verifyAssign(...sets, links, options)).valid).toBe(false);
    const plan = await api.transport(...sets, options);
    const other = { ...options, b: { mass: [1, 3] } };
    expect((await api.verifyTransport(...sets, plan, other)).valid).toBe(false);
  });

  test('assign gives each point its partner, and the checker reads that too', async () => {
    const [sets, options] = [
      [
        [0, 4, 50],
        [7, 3],
      ],
      { dim: 1, maxDistance: 3 },
    ];
    const pairs = await api.assign(...sets, options);
    expect(pairs).toMatchObject({
      partnerOfA: Int32Array.of(1, 0, -1),
      partnerOfB: Int32Array.of(1, 0),
      missing: 1,
    });
    const swapped = { ...pairs, partnerOfB: [0, 1] };
    expect((await api.verifyAssign(...sets, swapped, options)).reason).toMatch('partnerOfB');
  });
});
