// The three ways in: choosing, dropping and pasting.

import { MAX_FILE_MEGABYTES } from '../../../wasm/io/read/limits';
import { openFiles } from '../state/opening';
import { state, watch } from '../state/store';
import { byId, onClick } from './dom';

const PASTED_NAME = 'Pasted text';

function filesIn(transfer: DataTransfer | null): File[] {
  // Cells copied from a spreadsheet come as text and also as a picture of themselves.
  const files = Array.from(transfer?.files ?? []);
  const text = transfer?.getData('text/plain') ?? '';
  const onlyPictures = files.every(({ type }) => type.startsWith('image/'));
  return onlyPictures && text.trim() !== '' ? [new File([text], PASTED_NAME)] : files;
}

function openTransfer(event: Event, transfer: DataTransfer | null): void {
  const files = filesIn(transfer);
  if (files.length === 0) return;
  event.preventDefault();
  void openFiles(files, { pasted: files[0].name === PASTED_NAME });
}

function connectChooser(): void {
  const input = byId<HTMLInputElement>('file');
  let joining = false;
  const choose = (join: boolean): void => {
    joining = join;
    input.click();
  };
  onClick('open', () => choose(false));
  onClick('another', () => choose(true));
  input.addEventListener('cancel', () => {
    joining = false;
  });
  input.addEventListener('change', () => {
    const files = Array.from(input.files ?? []);
    // Cleared, so that choosing the same file again after mending it is a change.
    input.value = '';
    if (files.length > 0) void openFiles(files, { joining });
    joining = false;
  });
  watch(['dataset'], () => {
    byId('another').hidden = !state.dataset || state.dataset.example !== undefined;
  });
}

function connectDropZone(): void {
  const zone = byId('drop-zone');
  let depth = 0;
  const setDepth = (value: number): void => {
    depth = Math.max(0, value);
    zone.hidden = depth === 0;
  };
  addEventListener('dragenter', ({ dataTransfer }) =>
    setDepth(dataTransfer?.types.includes('Files') ? depth + 1 : 0),
  );
  addEventListener('dragleave', () => setDepth(depth - 1));
  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('drop', (event) => {
    setDepth(0);
    if (event.dataTransfer?.files.length) openTransfer(event, event.dataTransfer);
  });
}

export function connectFileIntake(): void {
  byId('size-limit').textContent = String(MAX_FILE_MEGABYTES);
  connectChooser();
  connectDropZone();
  document.addEventListener('paste', (event) => {
    const inField = event.target instanceof Element && event.target.matches('input[type=number]');
    if (!inField) openTransfer(event, event.clipboardData);
  });
}
