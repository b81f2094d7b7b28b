// The app that browsers.test.ts builds in each way. It leaves what it saw in `outcome`.
import * as main from 'linkcover';
import * as worker from 'linkcover/worker';

const input = {
  points: [
    [0, 0],
    [3, 4],
    [6, 8],
  ],
  colors: ['a', 'b', 'b'],
};

async function exercise(api) {
  const fractions = [];
  const controller = new AbortController();
  const onProgress = () => controller.abort('stopped');
  const [aborted, cover, refusal] = await Promise.all([
    api.solve(input, { signal: controller.signal, onProgress }).catch((reason) => reason),
    api.solve(input, { onProgress: ({ fraction }) => fractions.push(fraction) }),
    api.solve({ points: [[0]] }).catch((error) => error),
  ]);
  return {
    aborted,
    edges: [...cover.edges],
    progress: fractions.at(-1),
    refusal: refusal instanceof main.CoverError && refusal.code,
    valid: (await api.verify(input, cover)).valid,
    linked: (await api.link([[0]], [[2]])).cost,
    moved: (await api.transport([[0]], [[1], [3]])).cost,
    nearest: [...(await api.nearestForeign(input)).distance],
  };
}

Promise.all([main, worker].map((api) => exercise(api).catch((error) => error.message))).then(
  (results) => {
    globalThis.outcome = results;
  },
);
