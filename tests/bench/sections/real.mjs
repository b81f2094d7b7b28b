// Real data, as Debian's and npm's packages ship it.
import { code, gap, table, time } from '../format.mjs';
import { REAL_SETS } from '../real-sets.mjs';
import { each, ours, peer, points } from './common.mjs';

const sets = Object.entries(REAL_SETS);

export async function real(bench) {
  const rows = await each(sets, async ([name, { n, dim }]) => {
    const own = await ours(bench, name, n);
    return [
      code(name),
      points(bench, n),
      dim,
      time(own),
      gap(own),
      time(await ours(bench, name, n, { epsilon: 0 })),
      time(await peer(bench, 'scipy', name, n, own)),
      time(await peer(bench, 'lemon', name, n, own)),
    ];
  });
  const own = ['linkcover, 0.01', 'Proved gap', 'linkcover, exact'];
  return table(['Input', 'Points', 'Dimensions', ...own, 'scipy', 'Native LEMON'], rows);
}

export async function limits(bench) {
  const columns = ['one to one', 'capacities', 'limited groups'];
  const twoColored = sets.filter(([, { colors = 2 }]) => colors === 2);
  const rows = await each(twoColored, async ([name, { n }]) => [
    code(name),
    ...(await each(columns, async (rules) => time(await ours(bench, name, n, { rules })))),
  ]);
  return table(['Input', ...columns], rows);
}
