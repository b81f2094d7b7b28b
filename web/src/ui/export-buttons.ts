import { twoColors } from '../../../wasm/io/points/dataset';
import { type ExportKind, exportFile } from '../state/exporting';
import { state, watch } from '../state/store';
import { byId, onClick } from './dom';
import { showExportMenu } from './export-menu';
import type { Stage } from './stage';

const KINDS: ExportKind[] = ['links', 'rows', 'result', 'geojson', 'picture', 'points'];

export function connectExportButtons(stage: Stage): void {
  for (const kind of KINDS) {
    onClick(`export-${kind}`, () => {
      showExportMenu(false);
      void exportFile(kind, () => stage.renderer.snapshot());
    });
  }
  watch(['status', 'dataset', 'settings', 'exporting'], () => {
    const { status, exporting, dataset, settings } = state;
    const ready = status.phase === 'solved' && exporting === null;
    for (const id of [...KINDS.map((kind) => `export-${kind}`), 'call'])
      byId<HTMLButtonElement>(id).disabled = !ready;
    byId('export-rows').hidden = settings.transport;
    byId('export-geojson').hidden = settings.transport || dataset?.space.kind !== 'sphere';
    byId('links-content').textContent = settings.transport ? 'Flows' : 'Links';
    byId('rows-content').textContent =
      `Rows with their group${dataset && twoColors(dataset) ? ' and weight' : ''}`;
  });
}
