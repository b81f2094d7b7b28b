import { measureEdges, pairsOf, termsOf } from './terms.ts';

/** The optimum without degree bounds, over all subsets of a dozen points at most. */
export function bruteForce(input, options) {
  const { n, mayLink, costOf, penalty } = termsOf(input, options);
  // best[set] is the least cost of serving the points of `set`.
  const best = new Float64Array(2 ** n);
  for (let set = 1; set < best.length; set++) {
    const i = 31 - Math.clz32(set);
    const rest = set & ~(1 << i);
    best[set] = penalty(i) + best[rest];
    for (let j = 0; j < n; j++) {
      if (mayLink(i, j)) best[set] = Math.min(best[set], costOf(i, j) + best[rest & ~(1 << j)]);
    }
  }
  return best.at(-1);
}

/** Every cover with no removable edge, under all rules, for a dozen pairs at most. */
export function allCovers(input, options) {
  const terms = termsOf(input, options);
  const pairs = pairsOf(terms);
  const covers = [];
  for (let set = 0; set < 2 ** pairs.length; set++) {
    const edges = pairs.filter((_, k) => set & (1 << k)).flat();
    const { fault, cost, missing } = measureEdges(terms, edges);
    if (!fault) covers.push({ edges, cost, missing });
  }
  return covers;
}
