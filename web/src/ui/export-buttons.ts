import { type ExportKind, exportFile } from '../app/exporting';
import { state, watch } from '../app/store';
import { byId, onClick } from './dom';
import type { Stage } from './stage';

const KINDS: ExportKind[] = ['links', 'rows', 'result', 'geojson', 'picture'];

export function connectExportButtons(stage: Stage): void {
  for (const kind of KINDS) {
    onClick(`export-${kind}`, () => {
      byId('exports').hidePopover();
      void exportFile(kind, () => stage.renderer.snapshot());
    });
  }
  watch(['status', 'dataset', 'exporting'], () => {
    const ready = state.status.phase === 'solved' && state.exporting === null;
    for (const kind of KINDS) byId<HTMLButtonElement>(`export-${kind}`).disabled = !ready;
    byId('export-geojson').hidden = state.dataset?.space.kind !== 'sphere';
  });
}
