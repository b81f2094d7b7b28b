import * as main from 'linkcover';
import * as worker from 'linkcover/worker';

const solver = await main.load();
const promised = Object.entries(solver).map(([name, call]) => [
  name,
  async (...args) => call(...args),
]);

/** The three ways to call the four functions, all returning promises. */
export const entries = [
  ['linkcover', main],
  ['load()', Object.fromEntries(promised)],
  ['linkcover/worker', worker],
];

/** The example of the manual, whose edges are 0-1 and 0-2. */
export const example = {
  points: [
    [0, 0],
    [1, 0],
    [5, 5],
  ],
  colors: ['a', 'b', 'b'],
};
export const exampleEdges = Uint32Array.of(0, 1, 0, 2);

export const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));

/** An input with flat points, in which point `i` has the colour `color(i)`. */
export const fromRows = (rows, color) => ({
  points: rows.flat(),
  dim: rows[0].length,
  colors: times(rows.length, color),
});

/** The links of two sets, as in `'0-1 1-0'`. */
export const showLinks = ({ a, b }) => Array.from(a, (i, k) => `${i}-${b[k]}`).join(' ');
