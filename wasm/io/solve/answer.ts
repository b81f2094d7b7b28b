// A cover or a transport plan in one shape, together with exactly what it answers.

import type { Cover, Plan } from 'linkcover';
import { type Dataset, pointCount } from '../points/dataset';
import type { Settings } from '../settings/settings';
import { linkLength, shortfalls } from './links';
import type { Side } from './masses';

/** A few milliseconds' work. */
const LINKS_AT_ONCE = 10_000;

/** Flows and shares are fractions of all the mass. */
export interface Flows {
  /** As the package gave it, with its proof. */
  original: Plan;
  flows: Float64Array;
  largestFlow: number;
  /** Each point's part of its colour's mass. */
  shares: Float64Array;
  largestShare: number;
  /** The first colour's mass, in its column's unit. */
  totalMass: number;
}

export interface Answer {
  dataset: Dataset;
  settings: Settings;
  /** i0, j0, i1, j1, ... A flow goes from i to j. */
  edges: Uint32Array;
  cost: number;
  gap: number;
  milliseconds: number;
  /** The points with no link, or with fewer than they need. */
  leftOut: Uint32Array;
  /** Exactly one of these two is there. */
  cover?: Cover;
  plan?: Flows;
  /** True when it came from a saved result and passed `verify`. */
  reopened?: boolean;
}

export type Solution = Answer & { cover: Cover };

export function isSolution(answer: Answer | null): answer is Solution {
  return answer?.cover !== undefined;
}

export function coverAnswer(dataset: Dataset, settings: Settings, cover: Cover): Solution {
  const { edges, cost, gap, stats } = cover;
  const short: number[] = [];
  shortfalls(dataset, settings, edges, 1).forEach((lacking, point) => {
    if (lacking > 0) short.push(point);
  });
  const leftOut = Uint32Array.from(short);
  return { dataset, settings, edges, cost, gap, milliseconds: stats.milliseconds, leftOut, cover };
}

const largest = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b), 0);

export function planAnswer(
  dataset: Dataset,
  settings: Settings,
  sides: [Side, Side],
  original: Plan,
): Answer {
  const {
    a,
    b,
    flow,
    cost,
    gap,
    stats: { milliseconds },
  } = original;
  const edges = new Uint32Array(2 * flow.length);
  for (let link = 0; link < flow.length; link++) {
    edges[2 * link] = sides[0].members[a[link]];
    edges[2 * link + 1] = sides[1].members[b[link]];
  }
  const shares = new Float64Array(pointCount(dataset));
  for (const { members, mass, total } of sides) {
    for (let at = 0; at < members.length; at++) shares[members[at]] = mass[at] / total;
  }
  const plan = {
    original,
    flows: flow,
    largestFlow: largest(flow),
    shares,
    largestShare: largest(shares),
    totalMass: sides[0].total,
  };
  return { dataset, settings, edges, cost, gap, milliseconds, leftOut: new Uint32Array(0), plan };
}

export function linksAt({ edges }: Answer, point: number): { link: number; partner: number }[] {
  const links = [];
  for (let end = edges.indexOf(point); end >= 0; end = edges.indexOf(point, end + 1)) {
    links.push({ link: end >> 1, partner: edges[end ^ 1] });
  }
  return links;
}

/** Fills `lengths` with distances, also where a link costs their square. It may be paused. */
export function* measureLinks(answer: Answer, lengths: Float64Array): Generator<void> {
  const { edges } = answer;
  for (let link = 0; link < lengths.length; link++) {
    lengths[link] = linkLength(answer, edges[2 * link], edges[2 * link + 1]);
    if ((link + 1) % LINKS_AT_ONCE === 0) yield;
  }
}
