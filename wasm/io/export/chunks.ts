/** Enough to make writing cheap, and few enough that the strings die young. */
const ITEMS_PER_CHUNK = 4096;

/** The items' texts with `separator` between them, in pieces: the whole may not fit in a string. */
export function* joinInChunks(
  count: number,
  textAt: (index: number) => string,
  separator = '',
): Generator<string> {
  for (let start = 0; start < count; start += ITEMS_PER_CHUNK) {
    const texts: string[] = start > 0 ? [''] : [];
    const end = Math.min(count, start + ITEMS_PER_CHUNK);
    for (let index = start; index < end; index++) texts.push(textAt(index));
    yield texts.join(separator);
  }
}
