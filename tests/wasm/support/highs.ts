// Optima from HiGHS, on the program that has a variable for every pair.
import assert from 'node:assert/strict';
import loadHighs from 'highs';
import { sharesOf } from './check.ts';
import { times } from './entries.ts';
import { pairsOf, termsOf } from './terms.ts';

const highs = await loadHighs();
const SETTINGS = {
  output_flag: false,
  mip_rel_gap: 0,
  primal_feasibility_tolerance: 1e-9,
  dual_feasibility_tolerance: 1e-9,
};

/** `none` is fixed at 0, so that no sum is empty. */
const sum = (parts) => ['none', ...parts].join('\n+ ');

function minimize(objective, constraints, { bounds = [], binary = [] } = {}) {
  const program = [
    ['Minimize', sum(objective)],
    ['Subject To', ...constraints],
    ['Bounds', 'none = 0', ...bounds],
    binary.length ? ['Binary', ...binary] : [],
    'End',
  ];
  const { Status, ObjectiveValue } = highs.solve(program.flat().join('\n'), SETTINGS);
  assert(Status === 'Optimal' || Status === 'Infeasible', Status);
  return Status === 'Optimal' ? ObjectiveValue : Infinity;
}

/** The least `cost`, which is Infinity with no cover, and under `partial` the least `missing`. */
export function optimumOf(input, options) {
  const terms = termsOf(input, options);
  const { n, costOf, least, most, penalty, partial } = terms;
  const pairs = pairsOf(terms);
  const links = pairs.map((_, k) => `x${k}`);
  const objective = pairs.map(([i, j], k) => `${costOf(i, j)} x${k}`);
  const constraints = [];
  for (let i = 0; i < n; i++) {
    const own = links.filter((_, k) => pairs[k].includes(i));
    if (penalty(i) < Infinity) objective.push(`${penalty(i)} lack${i}`);
    const mayLack = partial || penalty(i) < Infinity;
    constraints.push(`${sum(mayLack ? [...own, `lack${i}`] : own)} >= ${least(i)}`);
    if (most(i) < Infinity) constraints.push(`${sum(own)} <= ${most(i)}`);
  }
  // With two colours the linear program has whole solutions.
  const ranges =
    !input.colors || new Set(input.colors).size > 2
      ? { binary: links }
      : { bounds: links.map((x) => `${x} <= 1`) };
  if (!partial) return { cost: minimize(objective, constraints, ranges) };
  const lacks = times(n, (i) => `lack${i}`);
  const missing = Math.abs(Math.round(minimize(lacks, constraints, ranges)));
  return {
    missing,
    cost: minimize(objective, [...constraints, `${sum(lacks)} <= ${missing}`], ranges),
  };
}

/** The earth mover's distance of two flat sets. */
export function transportOptimumOf(a, b, options) {
  const { dim } = options;
  const { costOf } = termsOf({ points: [...a, ...b], dim }, options);
  const from = sharesOf(a.length / dim, options.a?.mass);
  const to = sharesOf(b.length / dim, options.b?.mass);
  return minimize(
    from.flatMap((_, i) => to.map((_, j) => `${costOf(i, from.length + j)} x${i}_${j}`)),
    [
      ...from.map((share, i) => `${sum(to.map((_, j) => `x${i}_${j}`))} = ${share}`),
      ...to.map((share, j) => `${sum(from.map((_, i) => `x${i}_${j}`))} = ${share}`),
    ],
  );
}

/** Holds an answer's cost and bound on their sides of an optimum, to HiGHS's accuracy. */
export function checkAgainst(optimum, { cost, lowerBound }) {
  const error = 1e-7 * (1 + optimum);
  assert(cost >= optimum - error, `cost ${cost} is below the optimum ${optimum}`);
  assert(lowerBound <= optimum + error, `lowerBound ${lowerBound} is above the optimum ${optimum}`);
}
