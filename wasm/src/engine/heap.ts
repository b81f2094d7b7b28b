// Lists of items in WebAssembly's memory. Arrays cross by copy, so no view of it gets out.
import type { Item } from './job.js';

/** A loop copies this many values quicker than a call to `set`. */
const SHORT_LIST = 64;

function doublesOf(item: Item): number {
  if (typeof item === 'object') return Math.ceil(item.byteLength / 8);
  return item === undefined ? 0 : 1;
}

export function doublesIn(items: Item[]): number {
  let doubles = items.length;
  for (const item of items) doubles += doublesOf(item);
  return doubles;
}

/** Writes a job, and reads an outcome one item after another. */
export class Heap {
  readonly #memory: WebAssembly.Memory;
  #doubles = new Float64Array(0);
  #words = new Int32Array(0);
  #bytes = new Int8Array(0);
  #next = 0;

  constructor(memory: WebAssembly.Memory) {
    this.#memory = memory;
  }

  get byteLength(): number {
    return this.#doubles.byteLength;
  }

  /** Growing the memory empties the views of it. */
  seek(address: number): this {
    if (this.#doubles.length === 0) {
      const { buffer } = this.#memory;
      this.#doubles = new Float64Array(buffer);
      this.#words = new Int32Array(buffer);
      this.#bytes = new Int8Array(buffer);
    }
    this.#next = address / 8;
    return this;
  }

  /** Each item is its length, and then its values, padded to whole doubles. */
  write(items: Item[], address: number): void {
    const doubles = this.seek(address).#doubles;
    let next = this.#next;
    for (const item of items) {
      doubles[next++] = typeof item === 'object' ? item.length : doublesOf(item);
      if (typeof item === 'number') doubles[next] = item;
      else if (item?.BYTES_PER_ELEMENT === 8) doubles.set(item, next);
      else if (item?.BYTES_PER_ELEMENT === 4) this.#words.set(item, 2 * next);
      else if (item) this.#bytes.set(item, 8 * next);
      next += doublesOf(item);
    }
  }

  number(): number {
    return this.#doubles[this.#next++] as number;
  }

  // An array is its address and its length. Each type has a method of its own, because a loop that
  // meets several types is many times slower. Given a buffer, the copy is a view of that.

  doubles(buffer?: ArrayBuffer): Float64Array {
    const [start, length] = [this.number() / 8, this.number()];
    const heap = this.#doubles;
    const copy = buffer ? new Float64Array(buffer, 0, length) : new Float64Array(length);
    if (length > SHORT_LIST) copy.set(heap.subarray(start, start + length));
    else for (let i = 0; i < length; i++) copy[i] = heap[start + i] as number;
    return copy;
  }

  integers(buffer?: ArrayBuffer, byteOffset = 0): Int32Array {
    const [start, length] = [this.number() / 4, this.number()];
    const heap = this.#words;
    const copy = buffer ? new Int32Array(buffer, byteOffset, length) : new Int32Array(length);
    if (length > SHORT_LIST) copy.set(heap.subarray(start, start + length));
    else for (let i = 0; i < length; i++) copy[i] = heap[start + i] as number;
    return copy;
  }

  indices(): Uint32Array {
    const [start, length] = [this.number() / 4, this.number()];
    const copy = new Uint32Array(length);
    if (length > 0) copy.set(this.#words.subarray(start, start + length));
    return copy;
  }

  /** Pairs of indices, as a list of the first ones and a list of the second ones less `offset`. */
  pairs(offset: number): [Uint32Array, Uint32Array] {
    const [start, count] = [this.number() / 4, this.number() / 2];
    const [heap, first, second] = [this.#words, new Uint32Array(count), new Uint32Array(count)];
    for (let k = 0; k < count; k++) {
      first[k] = heap[start + 2 * k] as number;
      second[k] = (heap[start + 2 * k + 1] as number) - offset;
    }
    return [first, second];
  }

  bytes(): Int8Array {
    const [start, length] = [this.number(), this.number()];
    return this.#bytes.slice(start, start + length);
  }

  /** The core writes ASCII. */
  text(): string {
    const [start, length] = [this.number(), this.number()];
    let text = '';
    for (let i = 0; i < length; i++) text += String.fromCharCode(this.#bytes[start + i] as number);
    return text;
  }

  skipArray(): void {
    this.#next += 2;
  }
}
