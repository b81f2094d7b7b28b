import { state, update, watch } from '../state/store';
import { byId, element } from './dom';

export function connectNotice(): void {
  const box = byId('notice');
  watch(['notice'], () => {
    const { notice } = state;
    if (!notice && box.contains(document.activeElement))
      byId('canvas').focus({ preventScroll: true });
    box.hidden = !notice;
    byId('notice-title').textContent = notice?.title ?? '';
    byId('notice-text').textContent = notice?.text ?? '';
    const actions = notice
      ? [...(notice.actions ?? []), { label: 'Dismiss', run: (): void => {} }]
      : [];
    const buttons = actions.map(({ label, run }) => {
      const onclick = (): void => {
        update({ notice: null });
        run();
      };
      return element('button', { type: 'button', onclick }, label);
    });
    byId('notice-actions').replaceChildren(...buttons);
    buttons[0]?.focus({ preventScroll: true });
  });
}
