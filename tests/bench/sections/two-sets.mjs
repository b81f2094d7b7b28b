// The jobs other than the plain cover: `assign`, `transport`, and costs and rules.
import { bytesPerPoint, code, gap, table, time } from '../format.mjs';
import { REAL_SETS } from '../real-sets.mjs';
import { each, MILLION, ours, peer, points } from './common.mjs';

const NOT_RUN = 'not run';
/** Past this many points an exact answer is not tried. */
const MOST_EXACT = 25_000;
const whole = (name) => [name, REAL_SETS[name].n];

/** A row's first cells: the input, and linkcover within 1% and exactly. */
async function ownCells(bench, family, n, spec) {
  return [
    code(family),
    points(bench, n),
    time(await ours(bench, family, n, spec)),
    n > MOST_EXACT ? NOT_RUN : time(await ours(bench, family, n, { ...spec, epsilon: 0 })),
  ];
}
const OWN_HEADER = ['Input', 'Points', 'linkcover, 0.01', 'linkcover, exact'];

export async function assign(bench) {
  const peers = ['scipy', 'hera', 'munkres', 'blossom', 'highs'];
  // Each row names the peers that have a chance, which saves waiting for the others' limits.
  const cases = [
    ['mixed', 200, peers],
    ['mixed', 1000, peers],
    ['mixed', 4000, peers.slice(0, 3)],
    ['apart', 4000, peers.slice(0, 3)],
    [...whole('survey'), ['scipy']],
    [...whole('images784'), ['scipy']],
    ['overlapping', 20_000, ['scipy', 'hera']],
    ['mixed', 100_000, ['hera']],
    ['mixed3d', 200_000, []],
    ['mixed', MILLION, []],
    ['overlapping', MILLION, []],
    ['line', MILLION, []],
  ];
  const job = 'assign';
  const rows = await each(cases, async ([family, n, tried]) => {
    const own = await ours(bench, family, n, { job, limit: 30 });
    const timeOf = async (name) =>
      tried.includes(name) ? time(await peer(bench, name, family, n, own, { job })) : NOT_RUN;
    return [...(await ownCells(bench, family, n, { job })), ...(await each(peers, timeOf))];
  });
  const npmPeers = ['munkres', 'edmonds-blossom-fixed', 'highs'].map(code);
  return table([...OWN_HEADER, 'scipy', 'Hera, 0.01', ...npmPeers], rows);
}

export async function transport(bench) {
  const cases = [
    ['overlapping', 1000, 'distance'],
    ['overlapping', 8000, 'distance'],
    ['overlapping', 8000, 'squared'],
    [...whole('survey'), 'distance'],
    [...whole('images784'), 'squared'],
    [...whole('photo_colours'), 'squared'],
    ['overlapping', MILLION, 'distance'],
  ];
  const job = 'transport';
  const rows = await each(cases, async ([family, n, metric]) => {
    const own = await ours(bench, family, n, { job, metric });
    const pot = await peer(bench, 'pot', family, n, own, { job, options: { metric } });
    return [...(await ownCells(bench, family, n, { job, metric })), time(pot), code(metric)];
  });
  return table([...OWN_HEADER, "POT's `emd`", 'Metric'], rows);
}

export async function rules(bench) {
  const cases = [
    ['mixed', MILLION, 'squared', 'cover'],
    ['apart', MILLION, 'squared', 'cover'],
    ['overlapping', 200_000, 'squared', 'one to one'],
    ['globe', MILLION, 'haversine', 'cover'],
    ['mixed', MILLION, 'distance', '10,000 strata'],
    ['line', MILLION, 'distance', 'pairs within 0.05'],
    ['frames', 500_000, 'squared', 'pairs within 0.7'],
    ['mixed', 100_000, 'distance', 'three links each'],
    ['mixed', 100_000, 'distance', 'a penalty of 0.002'],
    ['allDistinct', MILLION, 'distance', 'pairs'],
    ['lattice', 250_001, 'distance', 'pairs'],
  ];
  const rows = await each(cases, async ([family, n, metric, name]) => {
    const result = await ours(bench, family, n, { metric, rules: name });
    const input = [name, code(metric), code(family), points(bench, n)];
    return [...input, time(result), gap(result), bytesPerPoint(result)];
  });
  return table(
    ['Rules', 'Metric', 'Input', 'Points', 'linkcover', 'Proved gap', 'Bytes a point'],
    rows,
  );
}
