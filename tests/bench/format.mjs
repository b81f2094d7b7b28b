// Figures and tables as the manual shows them.

/** More than two would be noise. */
const digits = (value) => String(Number(value.toPrecision(2)));

export const count = (n) => n.toLocaleString('en-US');
export const code = (name) => `\`${name}\``;

export function duration(seconds) {
  if (seconds < 0.995e-3) return `${digits(seconds * 1e6)} µs`;
  return seconds < 0.0995 ? `${digits(seconds * 1000)} ms` : `${digits(seconds)} s`;
}

/** A peer that needs a matrix also tells the time without building it. */
export function time({ failure, seconds, solverSeconds }) {
  if (failure) return failure;
  return duration(seconds) + (solverSeconds === undefined ? '' : ` (${duration(solverSeconds)})`);
}

export const ratio = (a, b) => (a.failure || b.failure ? '' : digits(a.seconds / b.seconds));
export const bytesPerPoint = (result) =>
  result.failure ? '' : count(Math.round(result.bytes / result.n));

export function gap(result) {
  if (result.failure) return '';
  return result.gap < 1e-9 ? '0' : `${digits(result.gap * 100)}%`;
}

export function table(header, rows) {
  const rule = header.map((_, column) => (column ? '--:' : '---'));
  return [header, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
