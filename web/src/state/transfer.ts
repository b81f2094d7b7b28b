// Posting large arrays to or from a worker copies them in one go, which stalls the page.
// Moving their buffers does not.
import { transfer } from 'comlink';

type TypedArray = Float64Array<ArrayBuffer>;

/** Plain data, rebuilt with each of its typed arrays replaced. */
function mapArrays(value: unknown, replace: (array: TypedArray) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (ArrayBuffer.isView(value)) return replace(value as TypedArray);
  if (Array.isArray(value)) return value.map((item) => mapArrays(item, replace));
  return Object.fromEntries(
    Object.entries(value).map(([key, part]) => [key, mapArrays(part, replace)]),
  );
}

/** Marks data that the sender no longer needs, so that it moves. */
export function handOver<T>(value: T): T {
  const buffers = new Set<ArrayBuffer>();
  mapArrays(value, ({ buffer }) => buffers.add(buffer));
  return transfer(value, [...buffers]);
}

/** The same for data that the sender keeps. It is copied with a pause after each array. */
export async function handOverCopy<T>(original: T): Promise<T> {
  const copies = new Map<TypedArray, TypedArray>();
  mapArrays(original, (array) => copies.set(array, array));
  for (const array of copies.keys()) {
    copies.set(array, array.slice());
    await new Promise((resolve) => setTimeout(resolve));
  }
  return handOver(mapArrays(original, (array) => copies.get(array)) as T);
}
