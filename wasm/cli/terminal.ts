// Everything that goes to standard error.
import type { Progress } from 'linkcover';

/** A solve that is over sooner gets no bar, which would only flicker. */
const BAR_DELAY_MILLISECONDS = 200;
const BAR_WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';

/** A file's text must not break the line, nor steer the terminal. */
export function oneLine(text: string): string {
  return text.replace(/\s*[\p{Cc}\u2028\u2029]\s*/gu, ' ');
}

export function tell(lines: string[]): void {
  process.stderr.write(lines.map((line) => `${oneLine(line)}\n`).join(''));
}

/** Runs `work`, and on a terminal draws what it reports as a bar, which is gone afterwards. */
export async function withProgressBar<T>(
  quiet: boolean | undefined,
  work: (onProgress?: (progress: Progress) => void) => Promise<T>,
): Promise<T> {
  const { stderr } = process;
  if (quiet || !stderr.isTTY || process.env.TERM === 'dumb') return work();
  const start = performance.now();
  try {
    return await work(({ fraction }) => {
      if (performance.now() - start < BAR_DELAY_MILLISECONDS) return;
      const bar = '#'.repeat(Math.round(BAR_WIDTH * fraction)).padEnd(BAR_WIDTH, '.');
      stderr.write(`${CLEAR_LINE}[${bar}] ${Math.floor(100 * fraction)}%`);
    });
  } finally {
    stderr.write(CLEAR_LINE);
  }
}
