// The asynchronous functions. Each entry gets a copy of this module, with its own `perform`.
import { perform } from 'generated:perform';
import { calls } from './calls.js';
import type {
  AssignOptions,
  ClaimedCover,
  ClaimedLinks,
  ClaimedPlan,
  Cover,
  Input,
  LinkOptions,
  Links,
  Neighbors,
  Options,
  Pairs,
  Plan,
  Points,
  TransportOptions,
  Verdict,
  VerifyOptions,
} from './types.js';

export { CoverError, type CoverErrorCode } from './errors.js';
export type * from './types.js';
export { whiten } from './whiten.js';

/**
 * The shortest set of links between different colours that touches every point, to within
 * 1 + epsilon, with a certificate that proves it.
 *
 * @example
 * const cover = await solve({ points: [[0, 0], [1, 0], [5, 5]], colors: ['a', 'b', 'b'] });
 * cover.edges; // Uint32Array [0, 1, 0, 2]
 */
export async function solve(input: Input, options?: Options): Promise<Cover> {
  return perform(calls.solve(input, options));
}

/**
 * The shortest links between two sets that touch every point of both, to within 1 + epsilon.
 * Their cost is the link distance of the sets.
 */
export async function link(a: Points, b: Points, options?: LinkOptions): Promise<Links> {
  return perform(calls.link(a, b, options));
}

/**
 * One to one between two sets of any sizes, to within 1 + epsilon: as many links as possible and
 * then the least cost or, with a penalty, the least total.
 */
export async function assign(a: Points, b: Points, options?: AssignOptions): Promise<Pairs> {
  return perform(calls.assign(a, b, options));
}

/**
 * The cheapest way to move the mass of one set onto the other, to within 1 + epsilon. Its cost is
 * the earth mover's distance.
 */
export async function transport(a: Points, b: Points, options?: TransportOptions): Promise<Plan> {
  return perform(calls.transport(a, b, options));
}

/**
 * Recomputes a cover's coverage, cost and lower bound from the input alone. A malformed cover is
 * no error: the verdict gives the reason.
 */
export async function verify(
  input: Input,
  cover: ClaimedCover,
  options?: VerifyOptions,
): Promise<Verdict> {
  return perform(calls.verify(input, cover, options));
}

/** `verify` for the result of `link`. It takes the sets and the options of that call. */
export async function verifyLink(
  a: Points,
  b: Points,
  links: ClaimedLinks,
  options?: LinkOptions,
): Promise<Verdict> {
  return perform(calls.verifyLink(a, b, links, options));
}

/** `verify` for the result of `assign`. It takes the sets and the options of that call. */
export async function verifyAssign(
  a: Points,
  b: Points,
  pairs: ClaimedLinks,
  options?: AssignOptions,
): Promise<Verdict> {
  return perform(calls.verifyAssign(a, b, pairs, options));
}

/** `verify` for the result of `transport`. It takes the sets and the options of that call. */
export async function verifyTransport(
  a: Points,
  b: Points,
  plan: ClaimedPlan,
  options?: TransportOptions,
): Promise<Verdict> {
  return perform(calls.verifyTransport(a, b, plan, options));
}

/**
 * Each point's nearest point of another colour, within 1 + epsilon (default 0). It ignores
 * `maxDistance`, `method` and `partition`.
 */
export async function nearestForeign(input: Input, options?: Options): Promise<Neighbors> {
  return perform(calls.nearestForeign(input, options));
}
