import { scaleLinear } from 'd3-scale';

/** Bars stay wide enough for a finger on a phone. Round edges make the real number differ a little. */
const WANTED_BINS = 20;

export interface Histogram {
  /** Bin `k` holds the lengths from `edges[k]` to below `edges[k + 1]`; the last has its end too. */
  edges: number[];
  counts: number[];
  /** The mass in each bin, or its count where links carry none. */
  heights: number[];
}

/** Bins from `first` to `last`, both included. */
export interface BinRange {
  first: number;
  last: number;
}

function binOf(edges: number[], length: number): number {
  const last = edges.length - 2;
  const bin = Math.min(last, Math.floor(length / edges[1]));
  // The division can be one off for a length on an edge.
  if (length < edges[bin]) return bin - 1;
  return bin < last && length >= edges[bin + 1] ? bin + 1 : bin;
}

export function histogramOf(lengths: Float64Array, flows: Float64Array | null): Histogram {
  let longest = 0;
  for (let link = 0; link < lengths.length; link++) longest = Math.max(longest, lengths[link]);
  const edges = scaleLinear()
    .domain([0, longest || 1])
    .nice(WANTED_BINS)
    .ticks(WANTED_BINS);
  // Lengths near the ends of a double's range have no round steps.
  if (edges.length < 2) edges.splice(0, edges.length, 0, longest);
  const counts = edges.slice(1).fill(0);
  const heights = [...counts];
  for (let link = 0; link < lengths.length; link++) {
    const bin = binOf(edges, lengths[link]);
    counts[bin]++;
    heights[bin] += flows ? flows[link] : 1;
  }
  return { edges, counts, heights };
}

export function linksInBins(
  lengths: Float64Array,
  { edges }: Histogram,
  { first, last }: BinRange,
): Uint32Array {
  const links = new Uint32Array(lengths.length);
  let count = 0;
  for (let link = 0; link < lengths.length; link++) {
    const bin = binOf(edges, lengths[link]);
    if (bin >= first && bin <= last) links[count++] = link;
  }
  return links.slice(0, count);
}

/** Where the `most` largest values stand, largest first, found without sorting them all. */
export function largestOf(values: Float64Array, most: number): number[] {
  const largest: number[] = [];
  for (let index = 0; index < values.length; index++) {
    if (largest.length === most && values[index] <= values[largest[most - 1]]) continue;
    let at = largest.length;
    while (at > 0 && values[largest[at - 1]] < values[index]) at--;
    largest.splice(at, 0, index);
    if (largest.length > most) largest.pop();
  }
  return largest;
}
