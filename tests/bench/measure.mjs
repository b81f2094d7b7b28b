import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const CASE = fileURLToPath(new URL('case.mjs', import.meta.url));
const PREPARATION_SECONDS = 120;
/** The processes whose median is a figure. */
export const REPEATS = 3;

/** Runs a case in a new process. */
export async function runCase(spec) {
  const child = spawn(process.execPath, [CASE, JSON.stringify(spec)], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(child, 'close');
  const allow = (seconds) => setTimeout(() => child.kill('SIGKILL'), seconds * 1000);
  let timer = allow(PREPARATION_SECONDS);
  const calls = [];
  for await (const line of createInterface({ input: child.stdout })) {
    clearTimeout(timer);
    timer = allow(line === 'start' ? spec.limit : PREPARATION_SECONDS);
    if (line !== 'start') calls.push(JSON.parse(line));
  }
  const [status] = await closed;
  clearTimeout(timer);
  if (status !== 0 && !child.killed) return { failure: 'crashed', crashed: true };
  if (!calls.length) return { failure: `over ${spec.limit} s` };
  return { ...calls[0], later: calls.at(-1).seconds };
}

/** The run of median time, with the median of the later calls. A failure counts as slowest. */
export function medianOf(runs) {
  const by = (key) =>
    runs.toSorted((a, b) => (a[key] ?? Number.MAX_VALUE) - (b[key] ?? Number.MAX_VALUE))[
      runs.length >> 1
    ];
  return { ...by('seconds'), later: by('later').later };
}

/** Takes measurements one at a time, and holds all answers to one another. */
export class Bench {
  /** What went wrong, as opposed to what was slow. */
  faults = [];
  #results = new Map();
  #bounds = new Map();
  #shrink;

  /** @param {number} shrink what to divide all sizes by */
  constructor(shrink) {
    this.#shrink = shrink;
  }

  size(n) {
    return this.#shrink === 1
      ? n
      : Math.max(Math.min(n, 100), 2 * Math.round(n / this.#shrink / 2));
  }

  /**
   * The first call's `seconds` and the solver's own fields, or `failure`. `later` is the last call's.
   * `rest` may hold a `job` other than the cover, `rules` of rules.mjs, a `seed` and `options`.
   * @param {string} solver a module of solvers/
   * @param {string} family one of inputs.mjs
   * @param {number} n the number of points, before shrinking
   */
  async measure(solver, family, n, { limit = 20, calls = 1, ...rest } = {}) {
    const what = { solver, family, n: this.size(n), ...rest };
    const key = JSON.stringify(what);
    if (!this.#results.has(key)) {
      const result = await this.take({ ...what, limit, calls });
      if (result.crashed) this.faults.push(`${key} crashed`);
      if (result.cost !== undefined) this.#compare(what, result);
      this.#results.set(key, { ...result, n: what.n });
    }
    return this.#results.get(key);
  }

  /** A case that fails at first is not repeated. */
  async take(spec) {
    const runs = [await runCase(spec)];
    while (runs.length < REPEATS && !runs[0].failure) runs.push(await runCase(spec));
    const times = runs.map(({ failure, seconds }) => failure ?? seconds.toPrecision(3));
    console.error(`  ${JSON.stringify(spec)}: ${times.join(', ')}`);
    return runs.find(({ crashed }) => crashed) ?? medianOf(runs);
  }

  /** For a ratio, which the machine's drift would otherwise hide. */
  async takeInTurn(specs) {
    const runs = specs.map(() => []);
    for (let round = 0; round < REPEATS; round++) {
      for (const [place, spec] of specs.entries()) {
        const run = await runCase(spec);
        if (run.crashed) this.faults.push(`${JSON.stringify(spec)} crashed`);
        runs[place].push(run);
      }
    }
    return runs.map(medianOf);
  }

  /** No cost may be below a bound for the same input. An exact peer's cost is also a bound. */
  #compare({ solver, family, n, seed, rules, job, options }, { cost, lowerBound = cost }) {
    const { metric, p } = options ?? {};
    const key = JSON.stringify({ family, n, seed, rules, job, metric, p });
    const known = this.#bounds.get(key) ?? { low: 0, high: Infinity };
    if (Math.max(lowerBound, known.low) > Math.min(cost, known.high) * (1 + 1e-6)) {
      this.faults.push(
        `${solver} on ${key} gives ${lowerBound} to ${cost}, others ${known.low} to ${known.high}`,
      );
    }
    this.#bounds.set(key, {
      low: Math.max(lowerBound, known.low),
      high: Math.min(cost, known.high),
    });
  }
}
