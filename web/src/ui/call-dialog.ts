import { messageOf } from '../../../wasm/io/wording';
import type { SameCall } from '../snippet/same-call';
import { describeCall, fileNameFor } from '../state/exporting';
import { state } from '../state/store';
import { byId, onClick } from './dom';
import { showExportMenu } from './export-menu';

function aboutFiles({ readPointsFile }: SameCall): string {
  if (readPointsFile.length === 0) return 'Run it in the folder that holds your data.';
  if (readPointsFile.length === 1)
    return 'The command reads your own data. The script needs plain cells, so save these points beside it first.';
  return 'Save the points as they are now, and run it in the same folder.';
}

function connectCopyButton(part: 'command' | 'script'): void {
  const button = byId(`copy-${part}`);
  button.addEventListener('click', async () => {
    try {
      await navigator.clipboard.writeText(byId(part).textContent ?? '');
      button.textContent = 'Copied';
    } catch {
      // A page served without HTTPS has no clipboard, and the user's own keys must do it.
      getSelection()?.selectAllChildren(byId(part));
      button.textContent = 'Selected';
    }
  });
}

function showCall(call: SameCall): void {
  byId('about-call').textContent =
    `${aboutFiles(call)} The script needs the packages linkcover and papaparse.`;
  byId('call-file').hidden = call.readPointsFile.length === 0;
  for (const part of ['command', 'script'] as const) {
    byId(part).textContent = call[part];
    byId(`copy-${part}`).textContent = 'Copy';
  }
  byId('call-parts').hidden = false;
}

export function connectCallDialog(): void {
  const dialog = byId<HTMLDialogElement>('call-dialog');
  connectCopyButton('command');
  connectCopyButton('script');
  onClick('call', async () => {
    const { answer } = state;
    if (!answer) return;
    const controller = new AbortController();
    dialog.onclose = () => controller.abort();
    showExportMenu(false);
    byId('export').focus();
    byId('call-parts').hidden = true;
    byId('about-call').textContent = 'Checking how the data can be read…';
    byId('export-points').textContent = `Save ${fileNameFor('points', answer)}`;
    dialog.showModal();
    try {
      showCall(await describeCall(answer, controller.signal));
    } catch (error) {
      if (!controller.signal.aborted) byId('about-call').textContent = messageOf(error);
    }
  });
}
