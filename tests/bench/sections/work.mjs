// The shifting scheme's steps against the number of points, counted by a native program.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { count, table } from '../format.mjs';

const PROGRAM = new URL('../../../build/native/tests/bench/shifting_work', import.meta.url);
const SIZES = [10, 12, 14, 16, 18, 20].map((power) => 2 ** power);
const COLORS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#222222'];

const [WIDTH, HEIGHT] = [820, 420];
const [LEFT, RIGHT, TOP, BOTTOM] = [60, 560, 20, 370];

/** Maps the logarithms of `first` to `last` onto the pixels `from` to `to`. */
const logScale = (first, last, from, to) => (value) =>
  (from + (Math.log(value / first) / Math.log(last / first)) * (to - from)).toFixed(1);

function plotWork(sizes, series) {
  const most = Math.max(...series.flatMap(({ ratios }) => ratios));
  const ticks = [1, 3, 10, 30, 100, 300, 1e3, 3e3, 1e4].filter((tick) => tick < 3.4 * most);
  const x = logScale(sizes[0], sizes.at(-1), LEFT, RIGHT);
  const y = logScale(1, ticks.at(-1), BOTTOM, TOP);
  const curve = ({ name, ratios }, k) => {
    const dash = k < COLORS.length ? 'none' : '7 4';
    const color = COLORS[k % COLORS.length];
    const stroke = `fill="none" stroke="${color}" stroke-width="2" stroke-dasharray="${dash}"`;
    const row = TOP + 10 + 24 * k;
    return [
      `<polyline points="${ratios.map((ratio, at) => [x(sizes[at]), y(ratio)]).join(' ')}" ${stroke}/>`,
      `<path d="M${RIGHT + 20} ${row}h34" ${stroke}/>`,
      `<text x="${RIGHT + 62}" y="${row + 4}">${name}</text>`,
    ];
  };
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13" fill="#222">`,
    '<title>Steps divided by n log n against the number of points, on logarithmic axes</title>',
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    ...sizes.flatMap((n) => [
      `<path d="M${x(n)} ${TOP}V${BOTTOM}" stroke="#ddd"/>`,
      `<text x="${x(n)}" y="${BOTTOM + 18}" text-anchor="middle">${count(n)}</text>`,
    ]),
    ...ticks.flatMap((tick) => [
      `<path d="M${LEFT} ${y(tick)}H${RIGHT}" stroke="#ddd"/>`,
      `<text x="${LEFT - 8}" y="${y(tick)}" dy="4" text-anchor="end">${count(tick)}</text>`,
    ]),
    `<text x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 10}" text-anchor="middle">points, n</text>`,
    `<text transform="translate(18 ${(TOP + BOTTOM) / 2}) rotate(-90)" text-anchor="middle">steps ÷ (n log₂ n)</text>`,
    ...series.flatMap(curve),
    '</svg>\n',
  ].join('\n');
}

export function work(bench, writeFile) {
  const sizes = [...new Set(SIZES.map((n) => bench.size(n)))];
  const output = execFileSync(fileURLToPath(PROGRAM), sizes.map(String), { encoding: 'utf8' });
  const series = output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
    .map(({ steps, ...input }) => ({
      ...input,
      ratios: steps.map((total, at) => total / (sizes[at] * Math.log2(sizes[at]))),
    }));
  writeFile('work.svg', plotWork(sizes, series));
  return table(
    [`Steps ÷ (n log₂ n), epsilon ${series[0].epsilon}`, ...sizes.map(count)],
    series.map(({ name, ratios }) => [name, ...ratios.map((ratio) => ratio.toFixed(1))]),
  );
}
