import createBindings from 'generated:glue';
import { CoverError } from '../errors.js';
import { itemsOf, type Outcome, readOutcome } from './crossing.js';
import { doublesIn, Heap } from './heap.js';
import type { Job, Kind } from './job.js';

/** Returns whether to go on. */
export type Report = (stage: string, fraction: number) => boolean;

/** What wasm/bindings.cpp exports. A call is an address, which is 0 if memory ran out. */
export interface Bindings {
  openCall(doubles: number, expectedBytes: number): number;
  jobOf(call: number): number;
  runCall(call: number, report: Report | undefined): number;
  closeCall(call: number): void;
}

interface OpenCall {
  call: number;
  job: number;
}

/** Jobs up to this many doubles take turns in one call, which saves three crossings. */
const SMALL_JOB = 4096;
/** What a solve typically needs. Past the last figure, memory grows as it is asked for. */
const BYTES_PER_POINT = 96;
const BYTES_PER_COORDINATE = 16;
const MOST_EXPECTED_BYTES = 2e9;

function expectedBytes({ input: { points, dim } }: Job): number {
  const bytes = Math.ceil(points.length * (BYTES_PER_COORDINATE + BYTES_PER_POINT / dim));
  return bytes < MOST_EXPECTED_BYTES ? bytes : 0;
}

/** One instance of the WebAssembly module. It has no global state, so a report may run a job. */
export class Core {
  readonly #bindings: Bindings;
  readonly #heap: Heap;
  #idle: OpenCall | undefined;

  private constructor(bindings: Bindings, memory: WebAssembly.Memory) {
    this.#bindings = bindings;
    this.#heap = new Heap(memory);
  }

  static start(module: WebAssembly.Module): Promise<Core> {
    return new Promise((resolve, reject) => {
      let memory: WebAssembly.Memory;
      createBindings({
        instantiateWasm(imports, receive) {
          WebAssembly.instantiate(module, imports)
            .then((instance) => {
              const exported = Object.values(instance.exports);
              memory = exported.find(
                (value) => value instanceof WebAssembly.Memory,
              ) as typeof memory;
              receive(instance, module);
            })
            .catch(reject);
          return {};
        },
      }).then((bindings) => resolve(new Core(bindings, memory)), reject);
    });
  }

  get memoryBytes(): number {
    return this.#heap.byteLength;
  }

  run<K extends Kind>(job: Job<K>, report: Report | undefined): Outcome<K> {
    const items = itemsOf(job);
    const doubles = doublesIn(items);
    const isSmall = doubles <= SMALL_JOB;
    const open = (isSmall && this.#idle) || this.#open(Math.max(doubles, SMALL_JOB), job);
    if (isSmall) this.#idle = undefined;
    this.#heap.write(items, open.job);
    const address = this.#bindings.runCall(open.call, report) >>> 0;
    const outcome = readOutcome(this.#heap.seek(address), job);
    if (isSmall && !this.#idle) this.#idle = open;
    else this.#bindings.closeCall(open.call);
    return outcome;
  }

  #open(doubles: number, job: Job): OpenCall {
    const call = this.#bindings.openCall(doubles, expectedBytes(job)) >>> 0;
    if (call) return { call, job: this.#bindings.jobOf(call) >>> 0 };
    throw new CoverError('TOO_LARGE', 'out of memory: the input needs more than WebAssembly gets');
  }
}
