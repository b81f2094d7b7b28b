// Each test runs the installed package in a process of its own. None measures how much memory a
// call needs, only whether it comes back.
import { expect, inject, test } from 'vitest';
import { runModule } from '../support/processes.ts';

const PRELUDE = `
  import { setTimeout as sleep } from 'node:timers/promises';
  import { generate } from '${new URL('../../bench/families.mjs', import.meta.url)}';
  const memories = [];
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (...args) => {
    const instance = await instantiate(...args);
    memories.push(new WeakRef(Object.values(instance.exports).find((x) => x instanceof WebAssembly.Memory)));
    return instance;
  };
  async function liveMemories() {
    for (let round = 0; round < 3; round++) {
      await sleep(20);
      gc();
    }
    return memories.flatMap((memory) => memory.deref()?.buffer.byteLength ?? []);
  }
  const print = (value) => console.log(JSON.stringify(value));
`;

const observe = async (source, ...flags) =>
  JSON.parse(await runModule(inject('project'), PRELUDE + source, '--expose-gc', ...flags));

test('memory is flat over 10,000 calls, failed and aborted ones included', async () => {
  const { before, after, thrown, instances } = await observe(`
    import { load } from 'linkcover';
    const solver = await load();
    const input = generate('allDistinct', 300);
    // Large enough that to leak the input of any one kind of call would outgrow the first memory.
    const wide = { points: Float64Array.from({ length: 4096 }, (_, k) => Math.sin(k)), dim: 512 };
    const cover = solver.solve(wide);
    const calls = [
      () => solver.solve(input),
      () => solver.solve(wide, { method: 'shifting', epsilon: 0.5 }),
      () => solver.verify(wide, cover),
      () => solver.nearestForeign(wide),
      () => solver.link(wide.points, wide.points, { dim: 512, maxDegree: 1 }),
      () => solver.transport(wide.points, wide.points, { dim: 512 }),
      () => solver.solve(wide, { p: 0 }),
      () => solver.solve({ ...wide, colors: new Int32Array(8) }),
      () => solver.solve(wide, { onProgress({ fraction }) { if (fraction === 1) throw new Error(); } }),
      () => {
        const controller = new AbortController();
        solver.solve(wide, { signal: controller.signal, onProgress: () => controller.abort() });
      },
    ];
    let thrown = 0;
    async function afterRounds(rounds) {
      for (let round = 0; round < rounds; round++) {
        for (const call of calls) try { call(); } catch { thrown++; }
      }
      return { wasm: await liveMemories(), heap: process.memoryUsage().heapUsed };
    }
    print({ before: await afterRounds(100), after: await afterRounds(1200), thrown, instances: memories.length });
  `);
  expect(thrown).toBe(4 * 1300);
  expect(instances).toBe(1);
  expect(after.wasm).toEqual(before.wasm);
  expect(after.heap - before.heap).toBeLessThan(2 ** 20);
});

test.each([
  ['solve', "import { solve } from 'linkcover';"],
  ['load', "import { load } from 'linkcover'; const { solve } = await load();"],
])('the memory of a large call through %s is let go', async (_, imports) => {
  const { before, grown, after, cost } = await observe(`
    ${imports}
    await solve({ points: [[0], [1]] });
    const before = await liveMemories();
    await solve(generate('mixed', 1e6), { epsilon: 0.5 });
    const grown = memories[0].deref().buffer.byteLength;
    print({ before, grown, after: await liveMemories(), cost: (await solve({ points: [[0], [2]] })).cost });
  `);
  expect(grown).toBeGreaterThan(2 * before[0]);
  expect(after).toEqual(before);
  expect(cost).toBe(2);
});

test('a worker is kept after a small call, and ended after a large one', async () => {
  const events = await observe(`
    import { solve } from 'linkcover/worker';
    const events = [];
    process.on('worker', (worker) => {
      events.push('start');
      worker.on('exit', () => events.push('exit'));
    });
    await solve({ points: [[0], [1]] });
    await solve({ points: [[0], [1]] });
    await solve(generate('mixed', 1e6), { epsilon: 0.5 });
    process.once('beforeExit', () => print(events));
  `);
  expect(events).toEqual(['start', 'exit']);
});

test.each(['linkcover', 'linkcover/worker'])(
  'in %s, running out of memory is TOO_LARGE, and the next call works',
  async (entry) => {
    const outcomes = await observe(
      `
    import { solve } from '${entry}';
    const outcomes = [];
    for (const n of [1e6, 3e6, 1000]) {
      outcomes.push(await solve(generate('mixed', n)).then(({ groups }) => groups.length, ({ code }) => code));
    }
    print(outcomes);
  `,
      '--wasm-max-mem-pages=640',
    );
    expect(outcomes).toEqual(['TOO_LARGE', 'TOO_LARGE', 1000]);
  },
);
