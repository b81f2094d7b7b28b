// Checks a cover and its certificate by brute force, sharing no code with the solver.
import assert from 'node:assert/strict';

const TOLERANCE = 1e-9;
const PAIR_BUDGET = 2e7; // past this, evenly spaced points are checked against all others

const close = (a, b, scale = Math.abs(b)) => Math.abs(a - b) <= TOLERANCE * scale;
const perPoint = (value) => (typeof value === 'number' ? () => value : (i) => value[i]);

export function distanceIn({ points, dim }, p) {
  return (i, j) => {
    let largest = 0;
    for (let k = 0; k < dim; k++)
      largest = Math.max(largest, Math.abs(points[i * dim + k] - points[j * dim + k]));
    if (largest === 0 || p === Infinity) return largest;
    let sum = 0;
    for (let k = 0; k < dim; k++) {
      const part = Math.abs(points[i * dim + k] - points[j * dim + k]) / largest;
      sum += p === 2 ? part * part : p === 1 ? part : part ** p;
    }
    return largest * (p === 2 ? Math.sqrt(sum) : sum ** (1 / p));
  };
}

export function termsOf(input, p) {
  return {
    n: input.points.length / input.dim,
    color: (i) => input.colors?.[i] ?? i,
    distance: distanceIn(input, p),
    bounded: input.minDegree !== undefined || input.maxDegree !== undefined,
    least: perPoint(input.minDegree ?? 1),
    most: perPoint(input.maxDegree ?? Infinity),
    penalty: perPoint(input.penalty ?? Infinity),
  };
}

/** Checks the edges and groups, and returns their cost. */
function checkEdges({ n, color, distance, bounded, least, most, penalty }, cover) {
  const { edges } = cover;
  assert(edges instanceof Uint32Array && edges.length % 2 === 0, 'edges is a Uint32Array of pairs');
  const degree = new Uint32Array(n);
  let cost = 0;
  for (let e = 0, last = -1; e < edges.length; e += 2) {
    const [i, j] = [edges[e], edges[e + 1]];
    assert(
      i < j && j < n && i * n + j > last,
      `edge ${i}-${j} is out of range, out of order or repeated`,
    );
    assert(color(i) !== color(j), `edge ${i}-${j} joins one colour`);
    last = i * n + j;
    degree[i]++;
    degree[j]++;
    cost += distance(i, j);
  }
  for (let i = 0; i < n; i++) {
    assert(degree[i] <= most(i), `point ${i} has too many edges`);
    if (degree[i] >= least(i)) continue;
    assert(penalty(i) < Infinity, `point ${i} has too few edges`);
    cost += (least(i) - degree[i]) * penalty(i);
  }
  const groups = new Set(cover.groups);
  for (let e = 0; e < edges.length; e += 2) {
    const [i, j] = [edges[e], edges[e + 1]];
    assert(degree[i] <= least(i) || degree[j] <= least(j), `edge ${i}-${j} is not needed`);
    assert(cover.groups[i] === cover.groups[j], `edge ${i}-${j} joins two groups`);
  }
  if (!bounded) assert.equal(groups.size, n - edges.length / 2, 'one group for each star');
  assert(close(cover.cost, cost), `cost is ${cover.cost}, the edges sum to ${cost}`);
  return cost;
}

/** Checks the certificate, and returns the bound that it proves. */
function checkCertificate(
  { n, color, distance, bounded, least, most, penalty },
  { edges, certificate },
) {
  const { radii, setOf, setParent, setWidth } = certificate;
  const size = new Float64Array(setWidth.length);
  const around = new Float64Array(setWidth.length); // a set's width plus that of all sets around it
  for (let i = 0; i < n; i++) if (setOf[i] >= 0) size[setOf[i]]++;
  let bound = 0;
  setWidth.forEach((width, s) => {
    assert(
      !bounded && width >= 0 && (setParent[s] === -1 || setParent[s] > s),
      `set ${s} is malformed`,
    );
    if (setParent[s] >= 0) size[setParent[s]] += size[s];
    bound += width * Math.ceil(size[s] / 2);
  });
  const aroundSet = (s) => (s < 0 ? 0 : around[s]);
  for (let s = setWidth.length - 1; s >= 0; s--) around[s] = setWidth[s] + aroundSet(setParent[s]);
  const reach = (i, j) => {
    let [a, b] = [setOf[i], setOf[j]];
    while (a !== b && a >= 0 && b >= 0) {
      if (a < b) a = setParent[a];
      else b = setParent[b];
    }
    return (
      radii[i] + radii[j] + aroundSet(setOf[i]) + aroundSet(setOf[j]) - (a === b ? aroundSet(a) : 0)
    );
  };
  for (let i = 0; i < n; i++) {
    assert(
      radii[i] >= 0 || (radii[i] < 0 && most(i) < Infinity),
      `point ${i} has radius ${radii[i]}`,
    );
    assert(
      radii[i] + aroundSet(setOf[i]) <= penalty(i) * (1 + TOLERANCE),
      `point ${i} reaches past its penalty`,
    );
    bound += radii[i] * (radii[i] >= 0 ? least(i) : most(i));
  }
  if (bounded) {
    assert(n * n <= 10 * PAIR_BUDGET, 'too many points to check degree bounds by brute force');
    for (let i = 0; i < n; i++)
      for (let j = 0; j < i; j++)
        if (color(i) !== color(j)) bound -= Math.max(0, reach(i, j) - distance(i, j));
  } else {
    const apart = (i, j) => {
      if (reach(i, j) <= distance(i, j) * (1 + TOLERANCE)) return;
      assert.fail(`the certificate overlaps at points ${i} and ${j}`);
    };
    for (let e = 0; e < edges.length; e += 2) apart(edges[e], edges[e + 1]);
    const stride = Math.ceil((n * n) / PAIR_BUDGET) | 1;
    for (let i = 0; i < n; i += stride)
      for (let j = 0; j < n; j++) if (color(i) !== color(j)) apart(i, j);
  }
  return bound;
}

/** Throws at the first fault. The points must be flat. */
export function check(input, cover, { p = 2, epsilon = 0.01 } = {}, optimum = undefined) {
  const terms = termsOf(input, p);
  const cost = checkEdges(terms, cover);
  const bound = checkCertificate(terms, cover);
  assert(
    cover.lowerBound <= bound + TOLERANCE * cost,
    `lowerBound is ${cover.lowerBound}, the certificate proves ${bound}`,
  );
  assert(
    cost <= cover.lowerBound * (1 + epsilon) * (1 + TOLERANCE),
    `cost ${cost} is over 1+${epsilon} times ${cover.lowerBound}`,
  );
  assert(
    close(cover.gap, cost === 0 ? 0 : cost / cover.lowerBound - 1, 1),
    `gap ${cover.gap} is not cost / lowerBound - 1`,
  );

  if (optimum === undefined) return;
  assert(cost >= optimum * (1 - TOLERANCE), `cost ${cost} is below the optimum ${optimum}`);
  assert(
    cover.lowerBound <= optimum * (1 + TOLERANCE),
    `lowerBound ${cover.lowerBound} is above the optimum ${optimum}`,
  );
}

/** The optimum without degree bounds, over all subsets of a dozen points at most. */
export function bruteForce(input, p = 2) {
  const { n, color, distance, penalty } = termsOf(input, p);
  // best[set] is the least cost of serving the points of `set`.
  const best = new Float64Array(2 ** n);
  for (let set = 1; set < best.length; set++) {
    const i = 31 - Math.clz32(set);
    const rest = set & ~(1 << i);
    best[set] = penalty(i) + best[rest];
    for (let j = 0; j < n; j++) {
      if (color(i) !== color(j))
        best[set] = Math.min(best[set], distance(i, j) + best[rest & ~(1 << j)]);
    }
  }
  return best.at(-1);
}
