// The calls that pages make: a small one in every frame, and large ones on two related sets.
import { bytesPerPoint, code, count, gap, ratio, table, time } from '../format.mjs';
import { each, ours, points } from './common.mjs';

export async function small(bench) {
  const rows = await each([5, 10, 20, 50, 200, 1000], async (size) => {
    const cells = await each([5, 0], async (step) => {
      const [own, munkres] = await each(['linkcover', 'munkres'], (tool) =>
        bench.measure('frames', 'mixed', 2, { count: size, step, tool }),
      );
      return [time(own), time(munkres), ratio(own, munkres)];
    });
    return [count(size), ...cells.flat()];
  });
  const columns = (motion) => [`linkcover, ${motion}`, code('munkres'), 'Ratio'];
  return table(['Points in each set', ...columns('moved'), ...columns('unrelated')], rows);
}

export async function apps(bench) {
  const cases = [
    ['unmoved', 500_000, { rules: 'pairs' }],
    ['moved', 500_000, { rules: 'pairs' }],
    ['turnover', 500_000, { rules: 'pairs at a penalty of 0.5', metric: 'squared' }],
    ['stars', 1_066_666, { rules: 'pairs within 2 arcseconds', metric: 'haversine' }],
    ['resampled', 100_000, { rules: 'pairs within 10' }],
    ['shifted', 100_000, { rules: 'pairs within 10' }],
    ['morph', 2 * 128 ** 2, { rules: 'pairs', metric: 'squared' }],
    ['sparsePictures', 2 * 256 ** 2, { job: 'transport', metric: 'squared' }],
    ['blob', 2 * 128 ** 2, { job: 'transport' }],
    ['wideBlob', 2 * 128 ** 2, { job: 'transport' }],
  ];
  const rows = await each(cases, async ([family, n, spec]) => {
    const result = await ours(bench, family, n, spec);
    const question = [spec.rules ?? code(spec.job), code(spec.metric ?? 'distance')];
    const figures = [time(result), gap(result), bytesPerPoint(result)];
    return [code(family), points(bench, n), ...question, ...figures];
  });
  return table(
    ['Input', 'Points', 'Question', 'Metric', 'linkcover', 'Proved gap', 'Bytes a point'],
    rows,
  );
}
