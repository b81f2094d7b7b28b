// Posting large arrays to or from a worker copies them in one go, which stalls the page.
// Handing over their buffers does not.

type TypedArray = Float64Array<ArrayBuffer>;

function partsOf(value: unknown): unknown[] {
  return typeof value === 'object' && value !== null ? Object.values(value) : [];
}

function arraysIn(value: unknown): TypedArray[] {
  return ArrayBuffer.isView(value) ? [value as TypedArray] : partsOf(value).flatMap(arraysIn);
}

/** The buffers of all typed arrays in plain data, each once. */
export function buffersIn(value: unknown): ArrayBuffer[] {
  return [...new Set(arraysIn(value).map(({ buffer }) => buffer))];
}

/** A copy of plain data whose buffers can be given away, made with a pause after each array. */
export async function copyGradually<T>(original: T): Promise<T> {
  const copies = new Map<unknown, TypedArray>();
  for (const array of new Set(arraysIn(original))) {
    copies.set(array, array.slice());
    await new Promise((resolve) => setTimeout(resolve));
  }
  const rebuilt = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(rebuilt);
    return (
      copies.get(value) ??
      Object.fromEntries(Object.entries(value).map(([key, part]) => [key, rebuilt(part)]))
    );
  };
  return rebuilt(original) as T;
}
