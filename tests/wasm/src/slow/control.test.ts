// Progress, abort and callbacks that misbehave.
import { getEventListeners } from 'node:events';
import { load, solve } from 'linkcover';
import * as worker from 'linkcover/worker';
import { describe, expect, test, vi } from 'vitest';
import { generate } from '../../../bench/families.mjs';
import { entries, example, exampleEdges, times } from '../../support/entries.ts';

const input = generate('allDistinct', 20_000);
const sets = [input.points.subarray(0, 2000), input.points.subarray(2000, 4000)];
const expected = await solve(input);
const reason = new Error('enough');

describe.each(entries)('%s', (_, api) => {
  describe.each([
    ['solve', (options) => api.solve(input, options)],
    [
      'the shifting method',
      (options) => api.solve(input, { method: 'shifting', epsilon: 0.5, ...options }),
    ],
    ['link', (options) => api.link(...sets, { dim: 2, maxDegree: 1, ...options })],
    ['assign', (options) => api.assign(...sets, { dim: 2, maxDistance: 0.1, ...options })],
    ['transport', (options) => api.transport(...sets, { dim: 2, ...options })],
    ['verify', (options) => api.verify(input, expected, options)],
    ['nearestForeign', (options) => api.nearestForeign(input, options)],
  ])('%s', (_, call) => {
    test('reports a fraction that rises to 1 and never falls', async () => {
      const reports = [];
      await call({ onProgress: (report) => reports.push(report) });
      const fractions = reports.map(({ fraction }) => fraction);
      expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
      expect(fractions[0]).toBeGreaterThanOrEqual(0);
      expect(fractions[0]).toBeLessThan(1);
      expect(reports.at(-1)).toEqual({ stage: expect.stringMatching(/\w/), fraction: 1 });
    });

    test('does not start under an aborted signal', async () => {
      const onProgress = vi.fn();
      await expect(call({ signal: AbortSignal.abort(reason), onProgress })).rejects.toBe(reason);
      expect(onProgress).not.toHaveBeenCalled();
    });

    test('stops at the report that aborts it', async () => {
      const controller = new AbortController();
      const onProgress = vi.fn(() => controller.abort(reason));
      await expect(call({ signal: controller.signal, onProgress })).rejects.toBe(reason);
      expect((await api.solve(example)).edges).toEqual(exampleEdges);
      expect(onProgress).toHaveBeenCalledOnce();
    });
  });

  test.each([reason, new RangeError('mine'), undefined])(
    'passes on %s from a callback, first or last',
    async (thrown) => {
      for (const from of [0, 1]) {
        const onProgress = ({ fraction }) => {
          if (fraction >= from) throw thrown;
        };
        await expect(api.solve(input, { onProgress })).rejects.toBe(thrown);
      }
      expect((await api.solve(input)).edges).toEqual(expected.edges);
    },
  );

  test('lets a callback call again', async () => {
    const inner = [];
    const outer = await api.solve(input, { onProgress: () => inner.push(api.solve(example)) });
    expect(outer.edges).toEqual(expected.edges);
    expect(inner).not.toHaveLength(0);
    for (const { edges } of await Promise.all(inner)) expect(edges).toEqual(exampleEdges);
  });

  test('leaves no listener on the signal', async () => {
    const { signal } = new AbortController();
    await api.solve(example, { signal });
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });
});

test('a nested call may fail, and may grow the memory under the outer one', async () => {
  const solver = await load();
  const large = generate('mixed', 600_000);
  const onProgress = vi.fn().mockImplementationOnce(() => {
    expect(() => solver.solve({ points: [[0]] })).toThrow(/colour/);
    expect(solver.solve(large, { epsilon: 0.5 }).groups).toHaveLength(600_000);
  });
  expect(solver.solve(input, { onProgress }).edges).toEqual(expected.edges);
  expect(onProgress).toHaveBeenCalled();
});

describe('overlapping worker calls', () => {
  const pairAt = (distance, options) => worker.solve({ points: [0, distance], dim: 1 }, options);

  test('each get their own answer or error', async () => {
    const calls = times(60, (k) =>
      pairAt(k, { p: k % 7 ? 2 : 0 }).then(
        ({ cost }) => cost,
        ({ code }) => code,
      ),
    );
    expect(await Promise.all(calls)).toEqual(times(60, (k) => (k % 7 ? k : 'INVALID_INPUT')));
  });

  test('outlive the abort of a running call and of a waiting one', async () => {
    const [running, waiting] = [new AbortController(), new AbortController()];
    const onProgress = () => {
      waiting.abort('waiting');
      running.abort('running');
    };
    const calls = [
      pairAt(1),
      worker.solve(input, { signal: running.signal, onProgress }),
      pairAt(2),
      pairAt(3, { signal: waiting.signal }),
      pairAt(4),
    ];
    const outcomes = await Promise.allSettled(calls);
    expect(outcomes.map(({ value, reason }) => value?.cost ?? reason)).toEqual([
      1,
      'running',
      2,
      'waiting',
      4,
    ]);
  });

  test('outlive aborts that come before the thread has the job', async () => {
    const calls = times(20, (k) => {
      const controller = new AbortController();
      const call = pairAt(k, { signal: controller.signal });
      if (k % 4 < 3) controller.abort('aborted');
      return call.then(
        ({ cost }) => cost,
        (thrown) => thrown,
      );
    });
    expect(await Promise.all(calls)).toEqual(times(20, (k) => (k % 4 < 3 ? 'aborted' : k)));
  });
});
