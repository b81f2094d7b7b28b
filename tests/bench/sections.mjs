// What the benchmark measures. Each section returns the Markdown of its block in docs/benchmark.md.
import { names } from './families.mjs';
import { bytesPerPoint, code, count, duration, gap, ratio, table, time } from './format.mjs';
import { plot } from './plot.mjs';

const MILLION = 1e6;
const PEER = { limit: 4 };
const HEADLINE = [
  ['mixed', 0.01],
  ['mixed3d', 0.01],
  ['fiveColors', 0.01],
  ['allDistinct', 0.01],
  ['mixed', 0],
  ['allDistinct', 0],
];

const ours = (bench, family, n, { epsilon = 0.01, method = 'auto', ...rest } = {}) =>
  bench.measure('linkcover', family, n, { options: { epsilon, method }, ...rest });
const headline = (bench, family, epsilon, rest) =>
  ours(bench, family, MILLION, { epsilon, minRuns: 2, limit: 30, ...rest });
const points = (bench, n) => count(bench.size(n));

/** Like `map`, but one at a time, so that no measurement disturbs another. */
async function each(items, measure) {
  const results = [];
  for (const item of items) results.push(await measure(item));
  return results;
}

async function speed(bench) {
  const rows = await each(HEADLINE, async ([family, epsilon]) => {
    const own = await headline(bench, family, epsilon);
    const lemon = await bench.measure('lemon', family, MILLION, { limit: 60 });
    const first = own.failure ?? duration(own.first);
    return [
      code(family),
      epsilon,
      time(own),
      first,
      time(lemon),
      ratio(own, lemon),
      gap(own),
      bytesPerPoint(own),
    ];
  });
  const input = `${points(bench, MILLION)} points`;
  return table(
    [
      input,
      'epsilon',
      'linkcover',
      'First call',
      'Native LEMON',
      'Share of LEMON',
      'Proved gap',
      'Bytes a point',
    ],
    rows,
  );
}

async function stages(bench) {
  const results = await each(HEADLINE, ([family, epsilon]) => headline(bench, family, epsilon));
  const timesOf = ({ failure, stats, seconds }) => {
    const times = new Map();
    if (failure) return times;
    for (const { name, milliseconds } of stats.stages)
      times.set(name, (times.get(name) ?? 0) + milliseconds / 1000);
    return times.set('checks and copies', seconds - stats.milliseconds / 1000);
  };
  const columns = results.map(timesOf);
  const stageNames = new Set(columns.flatMap((times) => [...times.keys()]));
  return table(
    ['Stage', ...HEADLINE.map(([family, epsilon]) => `${code(family)}, ${epsilon}`)],
    [...stageNames].map((name) => [
      name,
      ...columns.map((times) => (times.has(name) ? duration(times.get(name)) : '')),
    ]),
  );
}

async function simd(bench) {
  const rows = await each(['mixed', 'mixed3d'], async (family) => {
    const vector = await headline(bench, family, 0.01);
    const scalar = await headline(bench, family, 0.01, { scalar: true });
    return [code(family), time(vector), time(scalar), ratio(scalar, vector)];
  });
  return table([`${points(bench, MILLION)} points`, 'SIMD', 'Scalar', 'Speed-up'], rows);
}

async function peers(bench) {
  const inputs = [
    ['mixed', 1000],
    ['mixed', 10_000],
    ['allDistinct', 1000],
    ['apart', 1000],
  ];
  const rows = await each(inputs, async ([family, n]) => [
    code(family),
    points(bench, n),
    time(await ours(bench, family, n)),
    time(await ours(bench, family, n, { epsilon: 0 })),
    ...(await each(['lemon', 'munkres', 'blossom', 'highs'], async (peer) =>
      time(await bench.measure(peer, family, n, PEER)),
    )),
  ]);
  const peerNames = ['Native LEMON', ...['munkres', 'edmonds-blossom-fixed', 'highs'].map(code)];
  return table(['Input', 'Points', 'linkcover, 0.01', 'linkcover, exact', ...peerNames], rows);
}

async function kinds(bench) {
  const rows = await each(names, async (family) => {
    const lemon = await bench.measure('lemon', family, MILLION / 10, { limit: 2 });
    const small = await ours(bench, family, MILLION / 10);
    const row = [code(family), time(lemon), time(small)];
    // Near-linear at best: a million would only run into the limit.
    if (small.failure || small.seconds > 2) return [...row, 'not run', '', ''];
    const large = await ours(bench, family, MILLION);
    return [...row, time(large), gap(large), bytesPerPoint(large)];
  });
  const [small, large] = [points(bench, MILLION / 10), points(bench, MILLION)];
  return table(
    [
      'Input',
      `Native LEMON, ${small}`,
      `linkcover, ${small}`,
      `linkcover, ${large}`,
      'Proved gap',
      'Bytes a point',
    ],
    rows,
  );
}

async function growth(bench, writeFile) {
  const colors = { linkcover: '#0072b2', lemon: '#d55e00', munkres: '#009e73' };
  const labels = { linkcover: 'linkcover', lemon: 'native LEMON', munkres: 'munkres' };
  const dashes = { mixed: 'none', allDistinct: '2 3', apart: '8 4' };
  const curves = [
    ['linkcover', 'mixed', MILLION],
    ['linkcover', 'allDistinct', MILLION],
    ['linkcover', 'apart', MILLION],
    ['lemon', 'mixed', MILLION],
    ['lemon', 'allDistinct', MILLION],
    ['lemon', 'apart', 1000],
    ['munkres', 'mixed', 10_000],
    ['munkres', 'apart', 1000],
  ];
  const series = await each(curves, async ([solver, family, most]) => {
    const sizes = [100, 1000, 10_000, 100_000, MILLION].filter((n) => n <= most);
    const results = await each(sizes, (n) =>
      solver === 'linkcover'
        ? ours(bench, family, n)
        : bench.measure(solver, family, n, n === MILLION ? { limit: 60 } : PEER),
    );
    const label = `${labels[solver]}, ${family}`;
    return {
      label,
      color: colors[solver],
      dash: dashes[family],
      results: results.filter(({ failure }) => !failure),
    };
  });
  writeFile('benchmark.svg', plot(series));
  return '![Time against the number of points, on logarithmic axes](benchmark.svg)';
}

async function epsilon(bench) {
  const families = ['mixed', 'allDistinct', 'apart'];
  const rows = await each([0.1, 0.01, 0.001, 0.0001], async (value) => [
    value,
    ...(await each(families, async (family) =>
      time(await ours(bench, family, 100_000, { epsilon: value, limit: 10 })),
    )),
  ]);
  return table([`epsilon, ${points(bench, 100_000)} points`, ...families.map(code)], rows);
}

async function shifting(bench) {
  const cases = [
    ...['mixed', 'apart'].flatMap((family) =>
      [10_000, 100_000, MILLION].map((n) => [family, n, 0.25]),
    ),
    ...[1, 0.1, 0.01].map((value) => ['mixed', 100_000, value]),
    ['allDistinct', 100_000, 0.25],
    ['manyScales', 100_000, 0.25],
  ];
  const rows = await each(cases, async ([family, n, value]) => {
    const auto = await ours(bench, family, n, { epsilon: value });
    const scheme = await ours(bench, family, n, { epsilon: value, method: 'shifting' });
    const parts = ['bands', 'windows', 'cells', 'shiftsTried'].map((key) =>
      scheme.failure ? '' : count(scheme.stats.shifting[key]),
    );
    return [code(family), points(bench, n), value, time(auto), time(scheme), gap(scheme), ...parts];
  });
  return table(
    [
      'Input',
      'Points',
      'epsilon',
      'Default',
      'Shifting',
      'Proved gap',
      'Bands',
      'Windows',
      'Cells',
      'Shifts',
    ],
    rows,
  );
}

async function bounds(bench) {
  const perfect = { maxDegree: 1 };
  const cases = [
    ['mixed', 1000, perfect],
    ['mixed', 4000, perfect],
    ['apart', 1000, perfect],
    ['mixed', 100_000, perfect],
    ['mixed', 100_000, { minDegree: 3 }],
    ['mixed', 100_000, { penalty: 0.002 }],
  ];
  const rows = await each(cases, async ([family, n, demands]) => [
    code(Object.entries(demands)[0].join(': ')),
    code(family),
    points(bench, n),
    time(await ours(bench, family, n, { demands })),
    ...(n > 4000
      ? ['not run', 'not run']
      : [
          time(await ours(bench, family, n, { epsilon: 0, demands, ...PEER })),
          time(await bench.measure('munkres', family, n, { demands, ...PEER })),
        ]),
  ]);
  return table(
    ['Setting', 'Input', 'Points', 'linkcover, 0.01', 'linkcover, exact', code('munkres')],
    rows,
  );
}

async function calls(bench) {
  const probe = (name, n) => bench.measure('latency', 'mixed', n, { probe: name });
  const loading = await probe('load', 100);
  const million = `${points(bench, MILLION)} points`;
  return table(
    ['On `mixed` points', 'Time'],
    [
      ['Import and first `load()`', loading.failure ?? duration(loading.first)],
      ['`solve` through `load()`, 100 points', time(await probe('smallCall', 100))],
      [`\`nearestForeign\`, ${million}`, time(await probe('nearestForeign', MILLION))],
      [`\`verify\`, ${million}`, time(await probe('verify', MILLION))],
      [`Longest wait between progress reports, ${million}`, time(await probe('progress', MILLION))],
      [`Longest wait for a worker call to abort, ${million}`, time(await probe('abort', MILLION))],
    ],
  );
}

async function largest(bench) {
  const result = await ours(bench, 'mixed', 10 * MILLION, { limit: 90 });
  return table(
    ['Input', 'Points', 'linkcover', 'Proved gap', 'Bytes a point'],
    [[code('mixed'), count(result.n), time(result), gap(result), bytesPerPoint(result)]],
  );
}

export const sections = {
  speed,
  stages,
  simd,
  peers,
  kinds,
  growth,
  epsilon,
  shifting,
  bounds,
  calls,
  largest,
};
