// The closer look at an answer. Its parts cost time in proportion to the points, so they are worked
// out only while the report is open.

import { type Answer, measureLinks } from '../../../../wasm/io/solve/answer';
import { exampleOf } from '../../gallery/catalog';
import { answerIsImminent, state, watch } from '../../state/store';
import { byId } from '../dom';
import type { Stage } from '../stage';
import { connectBalancePlot, isStudy } from './balance-plot';
import { connectLengthHistogram } from './length-histogram';
import { showLeftOut, showLongest } from './link-lists';
import { runPaced } from './pacing';

export function connectReport(stage: Stage): void {
  const report = byId<HTMLDetailsElement>('report');
  const showHistogram = connectLengthHistogram();
  const showBalance = connectBalancePlot();
  let shown: Answer | null | undefined;

  const refresh = async (): Promise<void> => {
    // The last figures stay until a drag ends, or a quick solve does.
    if (state.dragging || answerIsImminent()) return;
    const { dataset, settings, status } = state;
    const answer = status.phase === 'solved' ? state.answer : null;
    const topics = [
      'Link lengths',
      ...(dataset && isStudy(dataset, settings) ? ['balance'] : []),
      ...(answer?.leftOut.length ? ['points left out'] : []),
    ];
    byId('report-title').textContent = topics.join(', ');
    if (!report.open || answer === shown) return;
    shown = answer;
    const lengths = new Float64Array((answer?.edges.length ?? 0) / 2);
    if (answer && !(await runPaced(measureLinks(answer, lengths), () => shown === answer))) return;
    showHistogram(answer, lengths);
    showLongest(stage, answer, lengths);
    showLeftOut(stage, answer);
    await showBalance(answer);
  };
  report.addEventListener('toggle', refresh);
  watch(['answer', 'status', 'dragging'], refresh);

  let example: string | undefined;
  watch(['dataset'], () => {
    const id = state.dataset?.example?.id;
    if (id !== example && exampleOf(id)?.opensReport) report.open = true;
    example = id;
  });
}
