// The plain cover of a million points, and of ten million.
import { bytesPerPoint, code, count, gap, ratio, table, time } from '../format.mjs';
import { each, HEADLINE_FAMILIES, MILLION, ours, peer, points } from './common.mjs';

const SCALAR_BUILD = new URL('../../../build/dist-scalar/index.js', import.meta.url).href;

const later = (result) => ({ ...result, seconds: result.later });
const headline = (bench, family, rest) =>
  ours(bench, family, MILLION, { calls: 2, timesImport: true, ...rest });

export async function speed(bench) {
  const cases = [
    ...HEADLINE_FAMILIES.map((family) => [family, {}]),
    ['apart', { p: 1 }],
    ['mixed', { epsilon: 0 }],
    ['allDistinct', { epsilon: 0 }],
  ];
  const rows = await each(cases, async ([family, options]) => {
    const own = await headline(bench, family, options);
    const settings = Object.entries(options).map((entry) => entry.join(' = '));
    const inBrowser = (browser) =>
      bench.measure('browser', family, MILLION, {
        browser,
        options: { epsilon: 0.01, ...options },
      });
    return [
      [code(family), ...settings].join(', '),
      time(own),
      time(later(own)),
      time(await inBrowser('chromium')),
      time(await inBrowser('firefox')),
      settings.length ? '' : time(await peer(bench, 'lemon', family, MILLION, own)),
      gap(own),
      bytesPerPoint(own),
    ];
  });
  const times = ['Node', 'Node, second call', 'Chromium', 'Firefox', 'Native LEMON, exact'];
  return table([`${points(bench, MILLION)} points`, ...times, 'Proved gap', 'Bytes a point'], rows);
}

export async function stages(bench) {
  const families = ['mixed', 'mixed3d', 'apart', 'threeApart'];
  const results = await each(families, (family) => headline(bench, family));
  const sharesOf = ({ failure, stats, seconds }) => {
    const times = new Map();
    if (failure) return times;
    for (const { name, milliseconds } of stats.stages)
      times.set(name, (times.get(name) ?? 0) + milliseconds / 1000 / seconds);
    return times.set('import, arguments and result', 1 - stats.milliseconds / 1000 / seconds);
  };
  const columns = results.map(sharesOf);
  const stageNames = new Set(columns.flatMap((times) => [...times.keys()]));
  return table(
    ['Stage', ...families.map(code)],
    [...stageNames].map((name) => [
      name,
      ...columns.map((times) => (times.has(name) ? `${Math.round(100 * times.get(name))}%` : '')),
    ]),
  );
}

export async function simd(bench) {
  const rows = await each(['mixed', 'mixed3d'], async (family) => {
    const spec = { solver: 'linkcover', family, n: bench.size(MILLION), calls: 2, limit: 20 };
    const builds = [{}, { build: SCALAR_BUILD }];
    const [vector, scalar] = (
      await bench.takeInTurn(
        builds.map((build) => ({ ...spec, ...build, options: { epsilon: 0.01 } })),
      )
    ).map(later);
    return [code(family), ratio(scalar, vector)];
  });
  return table([`${points(bench, MILLION)} points`, 'Speed-up by SIMD'], rows);
}

export async function calls(bench) {
  const probe = (name, n) => bench.measure('latency', 'mixed', n, { probe: name });
  const loading = await probe('load', 100);
  const million = `${points(bench, MILLION)} points`;
  return table(
    ['On `mixed` points', 'Time'],
    [
      ['Import and first `load()`', time(loading)],
      ['`solve` through `load()`, 100 points', time(await probe('smallCall', 100))],
      [`\`nearestForeign\`, ${million}`, time(await probe('nearestForeign', MILLION))],
      [`\`verify\`, ${million}`, time(await probe('verify', MILLION))],
      [`Longest wait between progress reports, ${million}`, time(await probe('progress', MILLION))],
      [`Longest wait for a worker call to abort, ${million}`, time(await probe('abort', MILLION))],
    ],
  );
}

export async function largest(bench) {
  const result = await ours(bench, 'mixed', 10 * MILLION, { limit: 60 });
  return table(
    ['Input', 'Points', 'linkcover', 'Proved gap', 'Bytes a point'],
    [[code('mixed'), count(result.n), time(result), gap(result), bytesPerPoint(result)]],
  );
}
