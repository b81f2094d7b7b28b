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
