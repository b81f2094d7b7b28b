// Lists of items in WebAssembly's memory. Arrays cross by copy, so no view of it gets out.
import type { Item } from './job.js';

/** A loop copies this many values quicker than a call to `set`. */
const SHORT_LIST = 64;

/** At most. */
export function doublesIn(items: Item[]): number {
  let doubles = 2 * items.length;
  for (const item of items) if (typeof item === 'object') doubles += item.byteLength / 8;
  return Math.ceil(doubles);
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
      if (typeof item === 'number') {
        doubles[next++] = 1;
        doubles[next++] = item;
      } else if (item === undefined) doubles[next++] = 0;
      else {
        doubles[next++] = item.length;
        if (item.BYTES_PER_ELEMENT === 8) doubles.set(item, next);
        else if (item.BYTES_PER_ELEMENT === 1) this.#bytes.set(item, 8 * next);
        else this.#words.set(item, 2 * next);
        next += Math.ceil(item.byteLength / 8);
      }
    }
  }

  number(): number {
    return this.#doubles[this.#next++] as number;
  }

  // An array is its address and its length. Each type has a method of its own, because a loop that
  // meets several types is many times slower. Each copy owns its buffer, so callers can transfer it.

  doubles(): Float64Array {
    const [start, length] = [this.number() / 8, this.number()];
    const heap = this.#doubles;
    const copy = new Float64Array(length);
    if (length > SHORT_LIST) copy.set(heap.subarray(start, start + length));
    else for (let i = 0; i < length; i++) copy[i] = heap[start + i] as number;
    return copy;
  }

  integers(): Int32Array {
    const [start, length] = [this.number() / 4, this.number()];
    const heap = this.#words;
    const copy = new Int32Array(length);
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

  skipsEmptyArray(): boolean {
    const isEmpty = this.#doubles[this.#next + 1] === 0;
    if (isEmpty) this.#next += 2;
    return isEmpty;
  }
}
