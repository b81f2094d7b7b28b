// The items of a job and of its outcome, in the order in which wasm/bindings.cpp reads and writes
// them. The fields of an object literal are read in the order in which they stand.
import type { Certificate, Links, Pairs, ShiftingStats, Stats, Verdict } from '../types.js';
import type { Heap } from './heap.js';
import type { Failure, Item, Job, Kind, Results } from './job.js';

/** A job that its report stopped has neither result nor failure. */
export interface Outcome<K extends Kind> {
  result?: Results[K];
  failure?: Failure;
}

const KINDS: Record<Kind, number> = {
  solve: 0,
  link: 1,
  assign: 1,
  transport: 2,
  verify: 3,
  verifyLink: 4,
  verifyTransport: 5,
  nearestForeign: 6,
};
const METRICS = { distance: 0, squared: 1, haversine: 2 };
const [DONE, STOPPED] = [0, 1];
/** By status. The one before them is a fault of the library itself. */
const CODES = { 3: 'INVALID_INPUT', 4: 'NO_COVER', 5: 'TOO_LARGE' } as const;

export function itemsOf({ kind, settings, input, claim }: Job): Item[] {
  const items = [
    KINDS[kind],
    settings.epsilon,
    settings.p,
    +settings.shifting,
    +settings.partition,
    METRICS[settings.metric],
    +settings.improve,
    input.points,
    input.dim,
    input.colors,
    input.penalty,
    input.minDegree,
    input.maxDegree,
    input.strata,
    input.maxDistance,
    +input.partial,
    input.sizeOfA,
    input.massOfA,
    input.massOfB,
  ];
  return typeof claim === 'object' ? [...items, ...claim] : items;
}

function readCertificate(heap: Heap): Certificate {
  const certificate: Certificate = {
    radii: heap.doubles(),
    setOf: heap.integers(),
    setParent: heap.integers(),
    setWidth: heap.doubles(),
  };
  const price = heap.number();
  if (!heap.skipsEmptyArray()) [certificate.price, certificate.shortage] = [price, heap.bytes()];
  if (!heap.skipsEmptyArray()) certificate.islands = heap.integers();
  return certificate;
}

function readShifting(heap: Heap): ShiftingStats {
  const stats: ShiftingStats = {
    bands: heap.number(),
    windows: heap.number(),
    cells: heap.number(),
    shiftsTried: heap.number(),
    bandShift: heap.number(),
    windowShift: [...heap.doubles()],
    largestSubproblem: heap.number(),
  };
  if (heap.number()) {
    stats.partition = { band: heap.integers(), window: heap.integers(), cell: heap.integers() };
  }
  return stats;
}

function readStats(heap: Heap, { settings }: Job): Stats {
  const method = settings.shifting ? 'shifting' : 'auto';
  const stats: Stats = { method, milliseconds: heap.number(), stages: [] };
  for (let left = heap.number(); left > 0; left--) {
    stats.stages.push({ name: heap.text(), milliseconds: heap.number() });
  }
  if (heap.number()) stats.shifting = readShifting(heap);
  return stats;
}

/** Every edge has i < j, so its first end is in `a` and its second in `b`. */
function readLinks(heap: Heap, job: Job): Links {
  const [a, b] = heap.pairs(job.input.sizeOfA);
  heap.skipsEmptyArray(); // the groups
  return {
    a,
    b,
    cost: heap.number(),
    lowerBound: heap.number(),
    gap: heap.number(),
    missing: heap.number(),
    certificate: readCertificate(heap),
    stats: readStats(heap, job),
  };
}

function partnersIn(count: number, own: Uint32Array, others: Uint32Array): Int32Array {
  const partners = new Int32Array(count);
  for (let i = 0; i < count; i++) partners[i] = -1;
  for (let k = 0; k < own.length; k++) partners[own[k] as number] = others[k] as number;
  return partners;
}

function readPairs(heap: Heap, job: Job): Pairs {
  const { points, dim, sizeOfA } = job.input;
  const pairs = readLinks(heap, job) as Pairs;
  pairs.partnerOfA = partnersIn(sizeOfA, pairs.a, pairs.b);
  pairs.partnerOfB = partnersIn(points.length / dim - sizeOfA, pairs.b, pairs.a);
  return pairs;
}

export function verdictOf(reason: string, cost: number, lowerBound: number): Verdict {
  return reason ? { valid: false, reason, cost, lowerBound } : { valid: true, cost, lowerBound };
}

const readVerdict = (heap: Heap): Verdict => verdictOf(heap.text(), heap.number(), heap.number());

const READERS: { [K in Kind]: (heap: Heap, job: Job) => Results[K] } = {
  solve(heap, job) {
    const [edges, groups] = [heap.indices(), heap.indices()];
    return {
      edges,
      cost: heap.number(),
      lowerBound: heap.number(),
      gap: heap.number(),
      groups,
      missing: heap.number(),
      certificate: readCertificate(heap),
      stats: readStats(heap, job),
    };
  },
  link: readLinks,
  assign: readPairs,
  transport: (heap, job) => ({
    a: heap.indices(),
    b: heap.indices(),
    flow: heap.doubles(),
    cost: heap.number(),
    lowerBound: heap.number(),
    gap: heap.number(),
    potentials: { a: heap.doubles(), b: heap.doubles() },
    stats: readStats(heap, job),
  }),
  verify: readVerdict,
  verifyLink: readVerdict,
  verifyTransport: readVerdict,
  nearestForeign: (heap) => ({ index: heap.indices(), distance: heap.doubles() }),
};

function readFailure(heap: Heap, status: number): Failure {
  const failure: Failure = { code: CODES[status as keyof typeof CODES], message: heap.text() };
  const [point, set] = [heap.number(), heap.number()];
  if (Number.isNaN(point)) return failure;
  return Number.isNaN(set) ? { ...failure, point } : { ...failure, point, set: set ? 'b' : 'a' };
}

export function readOutcome<K extends Kind>(heap: Heap, job: Job<K>): Outcome<K> {
  const status = heap.number();
  if (status === DONE) return { result: READERS[job.kind](heap, job) };
  return status === STOPPED ? {} : { failure: readFailure(heap, status) };
}
