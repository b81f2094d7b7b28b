// A log-log plot of time against the number of points, as SVG.
import { count, duration } from './format.mjs';

const [WIDTH, HEIGHT] = [820, 440];
const [LEFT, RIGHT, TOP, BOTTOM] = [70, 580, 20, 390];

/** The powers of ten around `values`, and the map from values to pixels. */
function logAxis(values, from, to) {
  const low = Math.floor(Math.log10(Math.min(...values)));
  const high = Math.max(low + 1, Math.ceil(Math.log10(Math.max(...values))));
  const ticks = Array.from({ length: high - low + 1 }, (_, k) => 10 ** (low + k));
  const at = (value) =>
    (from + ((Math.log10(value) - low) / (high - low)) * (to - from)).toFixed(1);
  return { ticks, at };
}

/** @param {{ label: string, color: string, dash: string, results: { n: number, seconds: number }[] }[]} series */
export function plot(series) {
  const all = series.flatMap(({ results }) => results);
  const x = logAxis(
    all.map(({ n }) => n),
    LEFT,
    RIGHT,
  );
  const y = logAxis(
    all.map(({ seconds }) => seconds),
    BOTTOM,
    TOP,
  );

  const curve = ({ label, color, dash, results }, k) => {
    const stroke = `fill="none" stroke="${color}" stroke-width="2" stroke-dasharray="${dash}"`;
    const points = results.map(({ n, seconds }) => [x.at(n), y.at(seconds)]);
    const row = TOP + 10 + 24 * k;
    return [
      `<polyline points="${points.join(' ')}" ${stroke}/>`,
      ...points.map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="3" fill="${color}"/>`),
      `<path d="M${RIGHT + 20} ${row}h34" ${stroke}/>`,
      `<text x="${RIGHT + 62}" y="${row + 4}">${label}</text>`,
    ];
  };
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13" fill="#222">`,
    '<title>Time against the number of points, on logarithmic axes</title>',
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    ...x.ticks.flatMap((n) => [
      `<path d="M${x.at(n)} ${TOP}V${BOTTOM}" stroke="#ddd"/>`,
      `<text x="${x.at(n)}" y="${BOTTOM + 18}" text-anchor="middle">${count(n)}</text>`,
    ]),
    ...y.ticks.flatMap((seconds) => [
      `<path d="M${LEFT} ${y.at(seconds)}H${RIGHT}" stroke="#ddd"/>`,
      `<text x="${LEFT - 8}" y="${y.at(seconds)}" dy="4" text-anchor="end">${duration(seconds)}</text>`,
    ]),
    `<text x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 10}" text-anchor="middle">points</text>`,
    ...series.flatMap(curve),
    '</svg>\n',
  ].join('\n');
}
