// The functions on the calling thread.
import { calls } from './calls.js';
import { sharedEngine } from './engine/here.js';
import type { Call, Kind } from './engine/job.js';
import type { Solver } from './types.js';
import { whiten } from './whiten.js';

export * from './functions.js';

type Prepare = (a: unknown, b: unknown, c: unknown, d: unknown) => Call<Kind>;

/** The same functions, synchronous, for animation frames and inner loops. */
export async function load(): Promise<Solver> {
  const engine = await sharedEngine();
  const functions = Object.entries<Prepare>(calls).map(([name, prepare]) => [
    name,
    (a: unknown, b: unknown, c: unknown, d: unknown) => engine.run(prepare(a, b, c, d)),
  ]);
  return { ...Object.fromEntries(functions), whiten };
}
