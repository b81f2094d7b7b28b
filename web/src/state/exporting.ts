import type { Answer } from '../../../wasm/io/solve/answer';
import { messageOf } from '../../../wasm/io/wording';
import type { SameCall } from '../snippet/same-call';
import { runJob } from './jobs';
import type { Writable } from './jobs.worker';
import { state, update } from './store';
import { handOverCopy } from './transfer';

export type ExportKind = Writable | 'picture';

const FILES: Record<ExportKind, { ending: string; type: string }> = {
  links: { ending: '-links.csv', type: 'text/csv' },
  rows: { ending: '-rows.csv', type: 'text/csv' },
  result: { ending: '-result.json', type: 'application/json' },
  geojson: { ending: '-cover.geojson', type: 'application/geo+json' },
  points: { ending: '-points.csv', type: 'text/csv' },
  picture: { ending: '-cover.png', type: 'image/png' },
};
/** Long enough for a "Save as" dialogue to be answered. */
const KEEP_MILLISECONDS = 600_000;

let controller: AbortController | null = null;

function download(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS);
}

export function fileNameFor(kind: ExportKind, { dataset, plan }: Answer): string {
  const stem =
    dataset.example?.id ?? dataset.name.replace(/\.\w+\b/g, '').replace(/[^\p{L}\p{N}_]+/gu, '-');
  const ending = plan && kind === 'links' ? '-flows.csv' : FILES[kind].ending;
  return `${stem.slice(0, 80) || 'points'}${ending}`;
}

export function describeCall(answer: Answer, signal: AbortSignal): Promise<SameCall> {
  const { files } = state;
  return runJob(signal, async (jobs) =>
    jobs.sameCall(await handOverCopy(answer), files, fileNameFor('points', answer)),
  );
}

export function cancelExporting(): void {
  controller?.abort();
}

export async function exportFile(
  kind: ExportKind,
  takePicture: () => Promise<Blob>,
): Promise<void> {
  const { answer } = state;
  if (!answer) return;
  const name = fileNameFor(kind, answer);
  controller = new AbortController();
  const { signal } = controller;
  update({ exporting: `Writing ${name}` });
  try {
    const blob = await (kind === 'picture'
      ? takePicture()
      : runJob(signal, async (jobs) =>
          jobs.write(kind, await handOverCopy(answer), FILES[kind].type),
        ));
    signal.throwIfAborted();
    download(blob, name);
  } catch (error) {
    if (!signal.aborted)
      update({ notice: { title: `${name} could not be written`, text: messageOf(error) } });
  } finally {
    update({ exporting: null });
  }
}
