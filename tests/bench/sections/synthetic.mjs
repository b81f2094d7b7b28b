// The plain cover on seeded inputs, by kind, size, epsilon and method.
import { names } from '../families.mjs';
import { bytesPerPoint, code, count, gap, table, time } from '../format.mjs';
import { plot } from '../plot.mjs';
import { each, HEADLINE_FAMILIES, MILLION, ours, peer, points } from './common.mjs';

const WILD_SEEDS = 20;

export async function peers(bench) {
  const inputs = [
    ['mixed', 1000],
    ['mixed', 10_000],
    ['allDistinct', 1000],
    ['apart', 1000],
  ];
  const rows = await each(inputs, async ([family, n]) => {
    const own = await ours(bench, family, n, { epsilon: 0 });
    const others = await each(['lemon', 'scipy', 'munkres', 'blossom', 'highs'], (name) =>
      peer(bench, name, family, n, own),
    );
    return [code(family), points(bench, n), ...[own, ...others].map(time)];
  });
  const peerNames = [
    'Native LEMON',
    'scipy',
    ...['munkres', 'edmonds-blossom-fixed', 'highs'].map(code),
  ];
  return table(['Input', 'Points', 'linkcover, exact', ...peerNames], rows);
}

export async function kinds(bench) {
  const others = names.filter((family) => !HEADLINE_FAMILIES.includes(family));
  const rows = await each(others, async (family) => {
    const small = await ours(bench, family, MILLION / 10);
    const lemon = await peer(bench, 'lemon', family, MILLION / 10, small);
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

export async function wild(bench) {
  const seeds = Array.from({ length: WILD_SEEDS }, (_, k) => k + 1);
  const rows = await each(['cover', 'one to one', 'capacities'], async (rules) => {
    const family = rules === 'cover' ? 'wild' : 'wildPair';
    const results = await each(seeds, (seed) =>
      ours(bench, family, 20_000, { seed, rules, limit: 5 }),
    );
    const seconds = (result) => result.seconds ?? Number.MAX_VALUE;
    const sorted = results.toSorted((a, b) => seconds(a) - seconds(b));
    return [rules, ...[0, WILD_SEEDS / 2, -1].map((rank) => time(sorted.at(rank)))];
  });
  return table(
    [`${WILD_SEEDS} inputs of ${points(bench, 20_000)}`, 'Fastest', 'Median', 'Slowest'],
    rows,
  );
}

export async function growth(bench, writeFile) {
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
      solver === 'linkcover' ? ours(bench, family, n) : bench.measure(solver, family, n),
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

export async function epsilon(bench) {
  const families = ['mixed', 'allDistinct', 'apart'];
  const rows = await each([0.1, 0.01, 0.001, 0.0001], async (value) => [
    value,
    ...(await each(families, async (family) =>
      time(await ours(bench, family, 100_000, { epsilon: value, limit: 10 })),
    )),
  ]);
  return table([`epsilon, ${points(bench, 100_000)} points`, ...families.map(code)], rows);
}

export async function shifting(bench) {
  const cases = [
    ...['mixed', 'apart'].flatMap((family) =>
      [10_000, 100_000, MILLION].map((n) => [family, n, 0.25]),
    ),
    ...[1, 0.1, 0.01].map((value) => ['mixed', 100_000, value]),
    ['allDistinct', 100_000, 0.25],
    ['manyScales', 100_000, 0.25],
  ];
  const rows = await each(cases, async ([family, n, value]) => {
    const scheme = await ours(bench, family, n, { epsilon: value, method: 'shifting' });
    const parts = ['bands', 'windows', 'cells', 'largestSubproblem'].map((key) =>
      scheme.failure ? '' : count(scheme.stats.shifting[key]),
    );
    return [code(family), points(bench, n), value, time(scheme), gap(scheme), ...parts];
  });
  return table(
    [
      'Input',
      'Points',
      'epsilon',
      'Shifting',
      'Proved gap',
      'Bands',
      'Windows',
      'Cells',
      'Largest subproblem',
    ],
    rows,
  );
}
