const WHOLE = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const FOUR_DIGITS = new Intl.NumberFormat('en', { maximumSignificantDigits: 4 });
const LIST = new Intl.ListFormat('en-GB');

export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e12 || (size > 0 && size < 1e-4)) return value.toExponential(3);
  return (size >= 1000 ? WHOLE : FOUR_DIGITS).format(value);
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${WHOLE.format(count)} ${count === 1 ? noun : plural}`;
}

/** A user's text in quotation marks, cut to a length that fits in a message. */
export function quoted(text: string): string {
  return `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;
}

/** "a, b and c", with the tail of a long list counted instead. */
export function listed(items: readonly string[], most = 5): string {
  if (items.length <= most) return LIST.format(items);
  return LIST.format([
    ...items.slice(0, most - 1),
    `${WHOLE.format(items.length - most + 1)} more`,
  ]);
}

export function formatDuration(milliseconds: number): string {
  if (milliseconds >= 999.5)
    return `${(milliseconds / 1000).toFixed(milliseconds < 1e4 ? 2 : 1)} s`;
  if (milliseconds < 0.1) return '< 0.1 ms';
  return `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** As many items on a line as fit in `width`. Later lines start with `indent`. */
export function wrapped(items: string[], width: number, gap: string, indent: string): string[] {
  const lines = items.slice(0, 1);
  for (const item of items.slice(1)) {
    const longer = lines[lines.length - 1] + gap + item;
    if (longer.length <= width) lines[lines.length - 1] = longer;
    else lines.push(indent + item);
  }
  return lines;
}
