import { type Remote, wrap } from 'comlink';
import type { Jobs } from './jobs.worker';

/** Runs one job in a worker of its own, which an abort ends at once and whose memory goes with it. */
export async function runJob<T>(
  signal: AbortSignal,
  job: (jobs: Remote<Jobs>) => Promise<T>,
): Promise<T> {
  const worker = new Worker(new URL('./jobs.worker.ts', import.meta.url), { type: 'module' });
  try {
    return await new Promise<T>((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      worker.addEventListener('error', () =>
        reject(new Error('The page could not start its worker. Check the connection and reload.')),
      );
      job(wrap<Jobs>(worker)).then(resolve, reject);
    });
  } finally {
    worker.terminate();
  }
}
