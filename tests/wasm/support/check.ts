// Checks covers, plans and their proofs by brute force. Each function throws at the first fault.
import assert from 'node:assert/strict';
import { degreesOf, measureEdges, termsOf } from './terms.ts';

const TOLERANCE = 1e-9;
const ROUNDING = 1e-15; // of the terms' sizes: a bound left over from cancellation proves nothing
const PAIR_BUDGET = 5e6; // past this, evenly spaced points are checked against all others

const close = (a, b, scale = Math.abs(b)) => Math.abs(a - b) <= TOLERANCE * scale;

function checkEdges(terms, { edges, groups }) {
  const { n, mayLink, bounded } = terms;
  assert(edges instanceof Uint32Array && edges.length % 2 === 0, 'edges is a Uint32Array of pairs');
  for (let e = 0, last = -1; e < edges.length; e += 2) {
    const [i, j] = [edges[e], edges[e + 1]];
    assert(
      i < j && j < n && i * n + j > last,
      `edge ${i}-${j} is out of range, out of order or repeated`,
    );
    assert(mayLink(i, j), `edge ${i}-${j} joins one colour or two strata, or is too long`);
    assert(groups[i] === groups[j], `edge ${i}-${j} joins two groups`);
    last = i * n + j;
  }
  if (!bounded) assert.equal(new Set(groups).size, n - edges.length / 2, 'one group for each star');
}

/** Visits once each edge, and the other pairs that may link: all, or those of a sample of points. */
function forPairs({ n, mayLink }, edges, visit) {
  const stride = Math.ceil((n * n) / PAIR_BUDGET) | 1;
  const sampled = (i) => i % stride === 0;
  for (let e = 0; e < edges.length; e += 2) {
    if (!sampled(edges[e]) && !sampled(edges[e + 1])) visit(edges[e], edges[e + 1]);
  }
  for (let i = 0; i < n; i += stride) {
    for (let j = 0; j < n; j++) if ((j > i || !sampled(j)) && mayLink(i, j)) visit(i, j);
  }
}

/** What radii without sets prove. Pairs left out of a sample could only lower it. */
function degreeBound(terms, edges, radii) {
  const { least, most, penalty, costOf, noise } = terms;
  let [bound, size] = [0, 0];
  const add = (term) => {
    bound += term;
    size += Math.abs(term);
  };
  for (const [i, radius] of radii.entries()) {
    assert(radius >= 0 || most(i) < Infinity, `point ${i} has radius ${radius}`);
    assert(radius <= penalty(i) * (1 + TOLERANCE), `point ${i} reaches past its penalty`);
    if (radius !== 0) add(radius * (radius > 0 ? least(i) : most(i)));
  }
  forPairs(terms, edges, (i, j) => add(-Math.max(0, radii[i] + radii[j] - costOf(i, j) - noise)));
  return bound - ROUNDING * size;
}

/** What balls and moats prove, none of which may overlap. */
function moatBound(terms, edges, { radii, setOf, setParent, setWidth }) {
  const { least, most, penalty, costOf, noise } = terms;
  const size = new Float64Array(setWidth.length);
  const around = new Float64Array(setWidth.length); // a set's width plus that of all sets around it
  const aroundSet = (s) => (s < 0 ? 0 : around[s]);
  for (const set of setOf) if (set >= 0) size[set]++;
  let bound = 0;
  for (const [s, width] of setWidth.entries()) {
    assert(width >= 0 && (setParent[s] === -1 || setParent[s] > s), `set ${s} is malformed`);
    if (setParent[s] >= 0) size[setParent[s]] += size[s];
    bound += width * Math.ceil(size[s] / 2);
  }
  for (let s = setWidth.length - 1; s >= 0; s--) around[s] = setWidth[s] + aroundSet(setParent[s]);
  // A negative radius cancels some of the widths, and leaves their rounding.
  const reach = (i) => radii[i] + aroundSet(setOf[i]) + 4 * ROUNDING * Math.min(0, radii[i]);
  for (const [i, radius] of radii.entries()) {
    assert(
      (radius >= 0 || most(i) === 1) && least(i) === 1,
      `point ${i} has radius ${radius} and minDegree ${least(i)}`,
    );
    assert(reach(i) <= penalty(i) * (1 + TOLERANCE), `point ${i} reaches past its penalty`);
    bound += radius;
  }
  forPairs(terms, edges, (i, j) => {
    let [a, b] = [setOf[i], setOf[j]];
    while (a !== b && a >= 0 && b >= 0) {
      if (a < b) a = setParent[a];
      else b = setParent[b];
    }
    const both = reach(i) + reach(j) - (a === b ? aroundSet(a) : 0);
    if (both <= costOf(i, j) * (1 + TOLERANCE) + noise) return;
    assert.fail(`the certificate overlaps at points ${i} and ${j}`);
  });
  return bound;
}

/** Tutte and Berge: the islands of odd size, less the points that they may link to. */
function excusedByIslands(terms, edges, { shortage, islands }) {
  assert(islands instanceof Int32Array, 'islands is malformed');
  const odd = new Set();
  for (const [i, sign] of shortage.entries()) {
    assert(terms.least(i) === 1 && terms.most(i) === 1, `point ${i} rules islands out`);
    assert(sign > 0 ? islands[i] >= 0 : islands[i] === -1, `point ${i} has island ${islands[i]}`);
    if (sign > 0 && !odd.delete(islands[i])) odd.add(islands[i]);
  }
  forPairs(terms, edges, (i, j) => {
    assert(
      shortage[i] < 0 || shortage[j] < 0 || islands[i] === islands[j],
      `${i}-${j} leaves an island`,
    );
  });
  return odd.size - shortage.filter((sign) => sign < 0).length;
}

function provedBound(terms, { edges, certificate, missing }) {
  const { radii, setWidth, price, shortage, islands } = certificate;
  const boundUnder = (rules) =>
    rules.bounded && !setWidth.length
      ? degreeBound(rules, edges, radii)
      : moatBound(rules, edges, certificate);
  if (!terms.partial || missing === 0) {
    assert(price === undefined && shortage === undefined, 'price or shortage is not called for');
    return boundUnder(terms);
  }
  assert(price >= 0 && price < Infinity, `price is ${price}`);
  assert(
    shortage instanceof Int8Array && shortage.every((s) => Math.abs(s) <= 1),
    'shortage is malformed',
  );
  const excused = islands
    ? excusedByIslands(terms, edges, certificate)
    : Math.round(degreeBound({ ...terms, costOf: () => 0, noise: 0 }, edges, shortage));
  assert(excused >= missing, `${missing} links are missing, the certificate excuses ${excused}`);
  return boundUnder({ ...terms, penalty: () => price }) - price * missing * (1 + ROUNDING);
}

function checkQuality({ cost, lowerBound, gap }, trueCost, bound, epsilon) {
  assert(close(cost, trueCost), `cost is ${cost}, the links sum to ${trueCost}`);
  assert(
    lowerBound >= 0 && lowerBound <= Math.max(0, bound) + TOLERANCE * cost,
    `lowerBound is ${lowerBound}, the certificate proves ${bound}`,
  );
  assert(
    cost <= lowerBound * (1 + epsilon) * (1 + TOLERANCE),
    `cost ${cost} is over 1+${epsilon} times ${lowerBound}`,
  );
  assert(
    close(gap, cost === 0 ? 0 : cost / lowerBound - 1, 1),
    `gap ${gap} is not cost / lowerBound - 1`,
  );
}

/** Returns the cost of the links alone. The points must be flat. */
export function check(input, cover, options = {}, optimum = undefined) {
  const { epsilon = 0.01, method = 'auto' } = options;
  const terms = termsOf(input, options);
  checkEdges(terms, cover);
  const { fault, length, cost, missing } = measureEdges(terms, cover.edges);
  assert(!fault, fault);
  assert.equal(cover.missing, missing, `missing is ${cover.missing}, not ${missing}`);
  checkQuality(cover, cost, provedBound(terms, cover), epsilon);
  const slack = cover.cost - cover.lowerBound;
  assert(
    method !== 'auto' || slack <= (epsilon + TOLERANCE) * (1 + TOLERANCE) * length + 1e-13 * cost,
    `the slack ${slack} is over ${epsilon} times the links' ${length}`,
  );
  if (optimum !== undefined) {
    assert(cost >= optimum * (1 - TOLERANCE), `cost ${cost} is below the optimum ${optimum}`);
    assert(
      cover.lowerBound <= optimum * (1 + TOLERANCE),
      `lowerBound ${cover.lowerBound} is above the optimum ${optimum}`,
    );
  }
  return length;
}

/** Copies of a point, alike in every setting, differ by one link at most. */
export function checkEven(input, { edges }) {
  const { points, dim, colors, strata } = input;
  const { n, least, most, penalty } = termsOf(input);
  const ranges = new Map();
  for (const [i, degree] of degreesOf(n, edges).entries()) {
    const place = points.slice(i * dim, (i + 1) * dim);
    const key = [place, colors?.[i] ?? i, strata?.[i], least(i), most(i), penalty(i)].join();
    const known = ranges.get(key) ?? [degree, degree];
    const [low, high] = [Math.min(known[0], degree), Math.max(known[1], degree)];
    assert(high - low <= 1, `copies of point ${i} have ${low} and ${high} links`);
    ranges.set(key, [low, high]);
  }
}

/** The masses of a set of `count` points, scaled to a total of 1. */
export function sharesOf(count, mass = new Array(count).fill(1)) {
  const total = mass.reduce((sum, value) => sum + value, 0);
  return Array.from(mass, (value) => value / total);
}

/** The sets must be flat. */
export function checkPlan(a, b, plan, options) {
  const { dim, epsilon = 0.01 } = options;
  const { flow, potentials } = plan;
  const sizes = { a: a.length / dim, b: b.length / dim };
  const { costOf, noise } = termsOf({ points: [...a, ...b], dim }, options);
  assert(
    flow.every((mass) => mass > 0),
    'a flow is not above 0',
  );
  const cost = flow.reduce(
    (sum, mass, k) => sum + mass * costOf(plan.a[k], sizes.a + plan.b[k]),
    0,
  );
  let bound = 0;
  for (const side of ['a', 'b']) {
    const left = sharesOf(sizes[side], options[side]?.mass);
    bound += left.reduce((sum, share, i) => sum + share * potentials[side][i], 0);
    for (const [k, mass] of flow.entries()) left[plan[side][k]] -= mass;
    const astray = left.reduce((sum, share) => sum + Math.abs(share), 0);
    assert(astray <= TOLERANCE, `a mass of ${astray} of set ${side} is not moved as given`);
  }
  for (let i = 0; i < sizes.a; i++) {
    for (let j = 0; j < sizes.b; j++) {
      const over = potentials.a[i] + potentials.b[j] - costOf(i, sizes.a + j) * (1 + ROUNDING);
      if (over <= TOLERANCE * cost + noise) continue;
      assert.fail(`the potentials of a[${i}] and b[${j}] are ${over} too high`);
    }
  }
  checkQuality(plan, cost, bound, epsilon);
}
