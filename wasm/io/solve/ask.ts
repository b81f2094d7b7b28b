// Puts a question to the package, or has it check a saved answer. The caller chooses the entry.

import type * as Package from 'linkcover';
import type { Cover, Options, Plan, TransportOptions, Verdict } from 'linkcover';
import type { Dataset } from '../points/dataset';
import type { Settings } from '../settings/settings';
import { type Answer, coverAnswer, planAnswer } from './answer';
import { type Side, sidesOf } from './masses';
import { costOptions, solverInput, solverOptions } from './solver-call';

/** Well-formed, but not yet verified. */
export type Claim = { dataset: Dataset; settings: Settings } & ({ cover: Cover } | { plan: Plan });

function setOptions([a, b]: [Side, Side]): TransportOptions {
  return { dim: a.points.length / a.members.length, a: { mass: a.mass }, b: { mass: b.mass } };
}

export async function findAnswer(
  { solve, transport }: Pick<typeof Package, 'solve' | 'transport'>,
  dataset: Dataset,
  settings: Settings,
  control: Options,
): Promise<Answer> {
  const options = { ...solverOptions(dataset, settings), ...control };
  if (!settings.transport)
    return coverAnswer(dataset, settings, await solve(solverInput(dataset, settings), options));
  const sides = sidesOf(dataset, settings);
  const plan = await transport(sides[0].points, sides[1].points, {
    ...options,
    ...setOptions(sides),
  });
  return planAnswer(dataset, settings, sides, plan);
}

export function checkClaim(
  { verify, verifyTransport }: Pick<typeof Package, 'verify' | 'verifyTransport'>,
  claim: Claim,
  control: Options,
): Promise<Verdict> {
  const { dataset, settings } = claim;
  const options = { ...costOptions(dataset, settings), ...control };
  if ('cover' in claim) return verify(solverInput(dataset, settings), claim.cover, options);
  const sides = sidesOf(dataset, settings);
  return verifyTransport(sides[0].points, sides[1].points, claim.plan, {
    ...options,
    ...setOptions(sides),
  });
}

/** For a claim that has passed its check. */
export function reopenedAnswer(claim: Claim): Answer {
  const { dataset, settings } = claim;
  const answer =
    'cover' in claim
      ? coverAnswer(dataset, settings, claim.cover)
      : planAnswer(dataset, settings, sidesOf(dataset, settings), claim.plan);
  return { ...answer, reopened: true };
}
