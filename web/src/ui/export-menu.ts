// The list under the Export button. It is no popover, since Safari has those only from 17 on.
import { byId, onClick } from './dom';

export function showExportMenu(isOpen: boolean): void {
  const [button, menu] = [byId('export'), byId('exports')];
  if (!isOpen && menu.contains(document.activeElement)) button.focus();
  menu.hidden = !isOpen;
  button.ariaExpanded = String(isOpen);
}

export function connectExportMenu(): void {
  onClick('export', () => showExportMenu(byId('export').ariaExpanded !== 'true'));
  document.addEventListener('keydown', ({ key }) => {
    if (key === 'Escape') showExportMenu(false);
  });
  const closeIfOutside = ({ target }: Event): void => {
    if (target instanceof Element && !target.closest('#export, #exports')) showExportMenu(false);
  };
  // Captured, since the canvas keeps its pointer events to itself.
  document.addEventListener('pointerdown', closeIfOutside, true);
  document.addEventListener('focusin', closeIfOutside);
}
