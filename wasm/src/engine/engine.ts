import { Core, type Report } from './core.js';
import { type Outcome, verdictOf } from './crossing.js';
import { explainExhaustion, toError } from './failure.js';
import type { Call, Job, Kind, Results } from './job.js';

/** WebAssembly memory cannot shrink, so an instance that grows past this is replaced. */
const KEPT_BYTES = 64 * 2 ** 20;
const LARGE_JOB_COORDINATES = 100_000;

/** Runs jobs on this thread. */
export class Engine {
  readonly #module: WebAssembly.Module;
  #core: Core;
  /** A grown instance. Fresh pages are slow, so large jobs reuse it until it is collected. */
  #retired: WeakRef<Core> | undefined;
  #renewing = false;

  private constructor(module: WebAssembly.Module, core: Core) {
    this.#module = module;
    this.#core = core;
  }

  static async start(module: WebAssembly.Module): Promise<Engine> {
    return new Engine(module, await Core.start(module));
  }

  /** Whether the last job left the instance grown or crashed. */
  get isRenewing(): boolean {
    return this.#renewing;
  }

  run<K extends Kind>({ job, control: { signal, onProgress } }: Call<K>): Results[K] {
    signal?.throwIfAborted();
    if (typeof job.claim === 'string') return verdictOf(job.claim, Number.NaN, 0) as Results[K];
    // No JavaScript exception unwinds the core: it is asked to stop, and the error thrown after.
    let interruption: unknown;
    const report: Report | undefined =
      onProgress &&
      ((stage, fraction) => {
        try {
          onProgress({ stage, fraction });
          signal?.throwIfAborted();
          return true;
        } catch (error) {
          interruption = error;
          return false;
        }
      });
    const { result, failure } = this.#enter(job, report);
    if (result) return result;
    throw failure ? toError(failure) : interruption;
  }

  #enter<K extends Kind>(job: Job<K>, report: Report | undefined): Outcome<K> {
    const isLarge = job.input.points.length >= LARGE_JOB_COORDINATES;
    const core = (isLarge && this.#retired?.deref()) || this.#core;
    try {
      const outcome = core.run(job, report);
      if (core.memoryBytes > KEPT_BYTES) this.#retire(core, new WeakRef(core));
      return outcome;
    } catch (error) {
      this.#retire(core, undefined);
      throw explainExhaustion(error);
    }
  }

  #retire(core: Core, reusable: WeakRef<Core> | undefined): void {
    this.#retired = reusable;
    if (core !== this.#core || this.#renewing) return;
    this.#renewing = true;
    void this.#renew();
  }

  /** Instances start asynchronously, so the old one serves any job that comes in the meantime. */
  async #renew(): Promise<void> {
    // With no memory for a new instance the old one stays, and the next job tries again.
    this.#core = await Core.start(this.#module).catch(() => this.#core);
    this.#renewing = false;
  }
}
