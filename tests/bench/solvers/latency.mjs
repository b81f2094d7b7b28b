// Times other than that of one solve. Each probe returns its own `seconds`.
import { setTimeout as sleep } from 'node:timers/promises';

async function timed(work) {
  const start = performance.now();
  await work();
  return { seconds: (performance.now() - start) / 1000 };
}

const probes = {
  load: () => () => timed(async () => (await import('linkcover')).load()),

  async smallCall(input) {
    const solver = await (await import('linkcover')).load();
    const calls = 1000;
    return async () => {
      const { seconds } = await timed(() => {
        for (let call = 0; call < calls; call++) solver.solve(input);
      });
      return { seconds: seconds / calls };
    };
  },

  async nearestForeign(input) {
    const solver = await (await import('linkcover')).load();
    return () => timed(() => solver.nearestForeign(input));
  },

  async verify(input) {
    const solver = await (await import('linkcover')).load();
    const cover = solver.solve(input);
    return () =>
      timed(() => {
        const { valid, reason } = solver.verify(input, cover);
        if (!valid) throw new Error(reason);
      });
  },

  /** The longest silence between two progress reports. */
  async progress(input) {
    const solver = await (await import('linkcover')).load();
    return () => {
      const times = [];
      solver.solve(input, { onProgress: () => times.push(performance.now()) });
      return { seconds: Math.max(...times.slice(1).map((time, k) => time - times[k])) / 1000 };
    };
  },

  /** The longest wait for a rejection, over aborts spread across a worker's run. */
  async abort(input) {
    const { solve } = await import('linkcover/worker');
    const { stats } = await solve(input);
    return async () => {
      const waits = [];
      for (const share of [0, 0.1, 0.3, 0.5, 0.7]) {
        const controller = new AbortController();
        const ended = solve(input, { signal: controller.signal }).catch((error) => error);
        await sleep(share * stats.milliseconds);
        const { seconds } = await timed(() => {
          controller.abort();
          return ended;
        });
        if ((await ended) === controller.signal.reason) waits.push(seconds);
      }
      return waits.length ? { seconds: Math.max(...waits) } : { failure: 'finished first' };
    };
  },
};

export const prepare = (input, { probe }) => probes[probe](input);
