// An input's rules, as the checkers read them. None of this shares code with the solver.

const EARTH_RADIUS_KM = 6371;
/** What rounding may do to a great circle, in km. */
const GREAT_CIRCLE_NOISE = 1e-10;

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

function greatCircleIn({ points }) {
  const sine = (degrees) => Math.sin((degrees * Math.PI) / 180);
  // Exactly 0 at a pole, where every longitude is one place.
  const cosLatitude = (i) => sine(90 - Math.abs(points[2 * i + 1]));
  return (i, j) => {
    const half = (k) => sine(((points[2 * i + k] - points[2 * j + k]) % 360) / 2) ** 2;
    const sum = half(1) + cosLatitude(i) * cosLatitude(j) * half(0);
    return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(1, sum)));
  };
}

/** The points must be flat, and no pair may be within rounding of `maxDistance`. */
export function termsOf(input, { p = 2, metric = 'distance' } = {}) {
  const { colors, strata, maxDistance = Infinity } = input;
  const distance = metric === 'haversine' ? greatCircleIn(input) : distanceIn(input, p);
  return {
    n: input.points.length / input.dim,
    distance,
    costOf: metric === 'squared' ? (i, j) => distance(i, j) ** 2 : distance,
    noise: metric === 'haversine' ? GREAT_CIRCLE_NOISE : 0,
    mayLink: (i, j) =>
      (colors ? colors[i] !== colors[j] : i !== j) &&
      strata?.[i] === strata?.[j] &&
      (maxDistance === Infinity || distance(i, j) <= maxDistance),
    bounded: input.minDegree !== undefined || input.maxDegree !== undefined,
    least: perPoint(input.minDegree ?? 1),
    most: perPoint(input.maxDegree ?? Infinity),
    penalty: perPoint(input.penalty ?? Infinity),
    partial: input.partial ?? false,
  };
}

/** Every `[i, j]` that may link, with i < j, in the order of a cover's edges. */
export function pairsOf({ n, mayLink }) {
  const pairs = [];
  for (let i = 0; i < n; i++) for (let j = i + 1; j < n; j++) if (mayLink(i, j)) pairs.push([i, j]);
  return pairs;
}

export function degreesOf(n, edges) {
  const degrees = new Uint32Array(n);
  for (const point of edges) degrees[point]++;
  return degrees;
}

/** What `edges` amount to, or a `fault` if their degrees make them no cover. */
export function measureEdges({ n, costOf, least, most, penalty, partial }, edges) {
  const degrees = degreesOf(n, edges);
  let [length, paid, missing] = [0, 0, 0];
  for (let e = 0; e < edges.length; e += 2) {
    const [i, j] = [edges[e], edges[e + 1]];
    if (degrees[i] > least(i) && degrees[j] > least(j))
      return { fault: `edge ${i}-${j} is not needed` };
    length += costOf(i, j);
  }
  for (const [i, degree] of degrees.entries()) {
    if (degree > most(i)) return { fault: `point ${i} has too many edges` };
    if (degree >= least(i)) continue;
    if (!partial && penalty(i) === Infinity) return { fault: `point ${i} has too few edges` };
    missing += least(i) - degree;
    if (!partial) paid += (least(i) - degree) * penalty(i);
  }
  return { length, cost: length + paid, missing };
}
