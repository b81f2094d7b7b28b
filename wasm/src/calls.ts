// Each function's arguments, checked and packed as a job. The entries differ in where it runs.
import { packCover, packLinks, packPlan } from './arguments/claims.js';
import { packAssignment, packInput, packMasses, packPair } from './arguments/input.js';
import { type Caller, type Fields, readOptions } from './arguments/options.js';
import { explainExhaustion, withinMemory } from './engine/failure.js';
import type { Call, Job, Kind, PackedInput } from './engine/job.js';
import type { Metric } from './types.js';

/** The same job with nothing of the caller's in it, so that it can wait or move to a worker. */
export function snapshot<K extends Kind>(job: Job<K>): Job<K> {
  if (!job.input.borrowed) return job;
  const points = withinMemory(() => new Float64Array(job.input.points));
  return { ...job, input: { ...job.input, points, borrowed: false } };
}

type Pack = (a: unknown, b: unknown, options: Fields, metric: Metric) => PackedInput;
type PackClaim = (claimed: unknown, input: PackedInput) => Job['claim'];

/** `caller` says which options it takes. */
function twoSets<K extends Kind>(kind: K, caller: Caller, pack: Pack) {
  return (a: unknown, b: unknown, options: unknown): Call<K> => {
    const { fields, settings, control } = readOptions(caller, options);
    try {
      const input = pack(a, b, fields, settings.metric);
      return { job: { kind, settings, input, claim: undefined }, control };
    } catch (error) {
      throw explainExhaustion(error);
    }
  };
}

function oneSet<K extends Kind & Caller>(kind: K) {
  const prepare = twoSets(kind, kind, (input, _b, _options, metric) => packInput(input, metric));
  return (input: unknown, options: unknown): Call<K> => prepare(input, undefined, options);
}

function withClaim<K extends Kind>(call: Call<K>, claimed: unknown, pack: PackClaim): Call<K> {
  call.job.claim = pack(claimed, call.job.input);
  return call;
}

function checker<K extends Kind>(kind: K, caller: Caller, pack: Pack, packClaim: PackClaim) {
  const prepare = twoSets(kind, caller, pack);
  return (a: unknown, b: unknown, claimed: unknown, options: unknown): Call<K> =>
    withClaim(prepare(a, b, options), claimed, packClaim);
}

/** By the names and with the arguments of the package's functions. */
export const calls = {
  solve: oneSet('solve'),
  link: twoSets('link', 'link', packPair),
  assign: twoSets('assign', 'assign', packAssignment),
  transport: twoSets('transport', 'transport', packMasses),
  verify: (input: unknown, cover: unknown, options: unknown): Call<'verify'> =>
    withClaim(oneSet('verify')(input, options), cover, packCover),
  verifyLink: checker('verifyLink', 'link', packPair, packLinks),
  verifyAssign: checker('verifyLink', 'assign', packAssignment, packLinks),
  verifyTransport: checker('verifyTransport', 'transport', packMasses, packPlan),
  nearestForeign: oneSet('nearestForeign'),
};
