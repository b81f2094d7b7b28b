import { describe, expect, test } from 'vitest';
import { generate, names } from '../../bench/families.mjs';
import { check } from '../support/check.ts';
import { entries, example, exampleEdges, times } from '../support/entries.ts';
import { solve } from '../support/guarded.ts';
import { distanceIn } from '../support/terms.ts';

describe.each(entries)('%s', (_, api) => {
  test('solves the example', async () => {
    const cover = await api.solve(example);
    expect(cover.edges).toEqual(exampleEdges);
    expect(cover.cost).toBeCloseTo(1 + Math.sqrt(50), 12);
    expect(cover.groups).toEqual(Uint32Array.of(0, 0, 0));
  });

  test('gives no points an empty cover', async () => {
    for (const input of [{ points: [] }, { points: new Float64Array(0), dim: 3, colors: [] }]) {
      expect(await api.solve(input)).toMatchObject({ edges: new Uint32Array(0), cost: 0, gap: 0 });
    }
  });

  test('repeats its edges, and neither changes nor detaches the input', async () => {
    const input = generate('lattice', 2001);
    expect((await api.solve(input)).edges).toEqual((await solve(input)).edges);
    expect(input).toEqual(generate('lattice', 2001));
  });

  test.each([{}, { onProgress() {} }])('reads the input at the call, with %o', async (options) => {
    const points = Float64Array.of(0, 0, 3, 4);
    const pending = api.solve({ points, dim: 2 }, options);
    points.fill(0);
    expect((await pending).cost).toBe(5);
  });

  test('returns arrays that own their memory', async () => {
    const { edges, groups, certificate } = await api.solve(generate('allDistinct', 301));
    const pairs = await api.assign([[0], [5]], [[1], [7]]);
    const ofPairs = [pairs.a, pairs.b, pairs.partnerOfA, pairs.partnerOfB];
    const proofs = [certificate, pairs.certificate].flatMap(Object.values);
    for (const array of [edges, groups, ...ofPairs, ...proofs]) {
      expect(array.buffer.byteLength).toBe(array.byteLength);
    }
  });

  test('links two sets, each in its own numbering', async () => {
    const links = await api.link([[0], [10]], [[11], [1], [2]], { epsilon: 0 });
    expect(links).toMatchObject({
      a: Uint32Array.of(0, 0, 1),
      b: Uint32Array.of(1, 2, 0),
      cost: 4,
    });
    expect(links.lowerBound).toBeCloseTo(4, 8);
    expect((await api.link(Int8Array.of(0, 0), [[3, 4]], { dim: 2, p: 1 })).cost).toBe(7);
    expect((await api.link([], [])).a).toEqual(new Uint32Array(0));
  });

  test.each([
    [0, 2],
    [0, 1],
    [0.5, Infinity],
  ])('finds nearest foreign points within %f in L%f', async (epsilon, p) => {
    const input = generate('fiveColors', 300);
    const distance = distanceIn(input, p);
    const found = await api.nearestForeign(input, epsilon ? { epsilon, p } : { p });
    for (const [i, color] of input.colors.entries()) {
      const least = Math.min(
        ...times(300, (j) => (input.colors[j] === color ? Infinity : distance(i, j))),
      );
      expect(input.colors[found.index[i]]).not.toBe(color);
      expect(found.distance[i]).toBeCloseTo(distance(i, found.index[i]), 12);
      expect(found.distance[i]).toBeLessThanOrEqual(least * (1 + epsilon + 1e-12));
    }
  });
});

describe.each(names)('on %s points', (name) => {
  test.each([
    { epsilon: 0 },
    { epsilon: 0.01 },
    { epsilon: 0.01, p: 1 },
    { epsilon: 0.1, p: 3 },
    { epsilon: 0.01, p: Infinity },
    { epsilon: 0.25, method: 'shifting' },
  ])('the certificate holds with %o', async (options) => {
    const input = generate(name, 301);
    check(input, await solve(input, options), options);
  });
});

describe('stats', () => {
  const input = generate('manyScales', 500);

  test('name the method and time its stages', async () => {
    const { stats } = await solve(input);
    expect(Object.keys(stats)).toEqual(['method', 'milliseconds', 'stages']);
    expect(stats.method).toBe('auto');
    expect(stats.stages).toContainEqual({
      name: expect.any(String),
      milliseconds: expect.any(Number),
    });
  });

  test('give the partition on request, in which a cell has one colour', async () => {
    const options = { method: 'shifting', epsilon: 0.5 };
    const plain = (await solve(input, options)).stats;
    expect(plain).toMatchObject({
      method: 'shifting',
      shifting: { windowShift: times(2, () => expect.any(Number)) },
    });
    expect(plain.shifting).not.toHaveProperty('partition');

    const { cells, partition } = (await solve(input, { ...options, partition: true })).stats
      .shifting;
    expect(Object.values(partition).map(({ length }) => length)).toEqual([500, 500, 500]);
    expect(new Set(partition.cell).size).toBe(cells);
    expect(new Set(times(500, (i) => `${partition.cell[i]} ${input.colors[i]}`)).size).toBe(cells);
  });
});
