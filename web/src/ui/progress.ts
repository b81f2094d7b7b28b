import { pointCount } from '../../../wasm/io/points/dataset';
import { counted } from '../../../wasm/io/wording';
import { cancelExporting } from '../state/exporting';
import { cancelOpening } from '../state/opening';
import { cancelSolving } from '../state/solving';
import { state, watch } from '../state/store';
import { byId, onClick } from './dom';

export function connectProgress(): void {
  const bar = byId<HTMLProgressElement>('progress-bar');
  // The button ends the work that the bar is showing.
  onClick('cancel', () => {
    if (state.opening) cancelOpening();
    else if (state.exporting) cancelExporting();
    else cancelSolving();
  });
  watch(['status', 'opening', 'exporting'], () => {
    const { status, dataset } = state;
    const other = state.opening ?? state.exporting;
    const fraction = status.phase === 'solving' ? status.fraction : null;
    byId('progress').hidden = other === null && fraction === null;
    byId('progress-label').textContent =
      other ?? `Solving ${counted(dataset ? pointCount(dataset) : 0, 'point')}`;
    if (other === null && fraction !== null) bar.value = fraction;
    else bar.removeAttribute('value');
  });
}
