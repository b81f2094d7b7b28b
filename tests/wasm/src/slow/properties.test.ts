// Small hostile inputs against brute force.
import fc from 'fast-check';
import { verify } from 'linkcover';
import { expect, test } from 'vitest';
import { bruteForce } from '../../support/brute-force.ts';
import { check, checkEven } from '../../support/check.ts';
import { solve } from '../../support/guarded.ts';

const exactly = (length, item) => fc.array(item, { minLength: length, maxLength: length });

const coordinates = [
  fc.integer({ min: 0, max: 3 }),
  fc.integer({ min: -1e6, max: 1e6 }).map((k) => k / 997),
  fc
    .tuple(fc.integer({ min: 0, max: 2 }), fc.integer({ min: 0, max: 3 }))
    .map(([k, nudge]) => k + nudge * 2 ** -50),
  fc
    .tuple(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -40, max: 40 }))
    .map(([k, power]) => k * 2 ** power),
  fc.integer({ min: 0, max: 20 }).map((k) => 2 ** 52 + k),
];

const inputs = fc
  .record({
    n: fc.integer({ min: 1, max: 11 }),
    dim: fc.integer({ min: 1, max: 4 }),
    palette: fc.constantFrom(2, 3, 100),
    coordinate: fc.constantFrom(...coordinates),
    scale: fc.constantFrom(1, 1, 1e-230, 1e230),
  })
  .chain(({ n, dim, palette, coordinate, scale }) => {
    const price = fc.constantFrom(0, 0.5, 1, 2, 500, Infinity).map((value) => value * scale);
    return fc.record({
      points: exactly(
        n * dim,
        coordinate.map((value) => value * scale),
      ),
      dim: fc.constant(dim),
      colors: exactly(n, fc.nat(palette - 1)),
      penalty: fc.oneof(fc.constant(undefined), fc.constant(undefined), price, exactly(n, price)),
    });
  });

test.each([
  ['auto', [0, 1e-6, 0.01, 0.5, 10]],
  ['shifting', [0.01, 0.25, 1, 10]],
])('the method %s agrees with brute force', async (method, epsilons) => {
  const norms = fc.constantFrom(1, 1.5, 2, 3, 200, Infinity);
  const property = fc.asyncProperty(
    inputs,
    fc.constantFrom(...epsilons),
    norms,
    async (input, epsilon, p) => {
      const options = { method, epsilon, p };
      const optimum = bruteForce(input, options);
      if (optimum === Infinity) {
        await expect(solve(input, options)).rejects.toMatchObject({ code: 'NO_COVER' });
        return;
      }
      const cover = await solve(input, options);
      check(input, cover, options, optimum);
      checkEven(input, cover);
      expect((await verify(input, cover, { p })).reason).toBeUndefined();
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 5000 });
});
