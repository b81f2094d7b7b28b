import { pointCount } from '../../../wasm/io/points/dataset';
import type { Settings } from '../../../wasm/io/settings/settings';
import type { Answer } from '../../../wasm/io/solve/answer';
import { costUnit, distanceInWords, gapInWords } from '../../../wasm/io/solve/describe';
import { questionOf, settingsInEffect } from '../../../wasm/io/solve/question';
import { formatDuration, formatNumber } from '../../../wasm/io/wording';
import { leftOutInWords, rulesInWords } from '../state/explanations';
import { solveNow } from '../state/solving';
import { answerIsImminent, changeSettings, state, watch } from '../state/store';
import { byId, onClick } from './dom';

/** The element's `value` keeps all the digits. */
function setFigure(id: string, value: number | undefined, format = formatNumber): void {
  const figure = byId<HTMLDataElement>(id);
  figure.value = value === undefined ? '' : String(value);
  figure.textContent = value === undefined ? '–' : format(value);
}

function groupCount(groups: Uint32Array): number {
  let last = -1;
  for (let point = 0; point < groups.length; point++) last = Math.max(last, groups[point]);
  return last + 1;
}

function verdict(answer: Answer | null): { text: string; tone: string } {
  const { status } = state;
  if (status.phase === 'failed') return { text: `No answer: ${status.reason}`, tone: 'bad' };
  if (status.phase === 'cancelled') return { text: 'Cancelled', tone: '' };
  if (!answer) return { text: status.phase === 'solving' ? 'Solving…' : '', tone: '' };
  const text = `${answer.reopened ? 'Verified' : 'Proved'}: ${gapInWords(answer.gap)}`;
  return { text, tone: 'good' };
}

function costCaption({ transport, metric, penalty }: Settings): string {
  if (transport)
    return metric === 'squared' ? 'Mean squared distance moved' : 'Mean distance moved';
  return `Total ${metric === 'squared' ? 'squared ' : ''}length${penalty < Infinity ? ', with penalties' : ''}`;
}

export function connectResultPanel(): void {
  onClick('retry', solveNow);
  onClick('allow-partial', () => {
    changeSettings({ partial: true, method: 'auto' });
    // The button is about to go, and the focus must not go with it.
    byId('report-title').focus();
  });
  watch(['dataset', 'settings', 'answer', 'status'], () => {
    const { dataset, status, dragging } = state;
    byId('result').dataset.phase = status.phase;
    const remedy = status.phase === 'failed' ? status.remedy : undefined;
    byId('retry').hidden = status.phase !== 'cancelled';
    byId('allow-partial').hidden = remedy !== 'partial';
    byId('ask-cover').hidden = remedy !== 'cover';
    if (!dataset) return;
    const settings = settingsInEffect(dataset, state.settings);
    const question = questionOf(dataset, state.settings);
    const answer =
      status.phase === 'solved' || dragging || answerIsImminent() ? state.answer : null;
    setFigure('cost', answer?.cost);
    setFigure('point-count', pointCount(dataset));
    setFigure('link-count', answer ? answer.edges.length / 2 : undefined);
    setFigure('group-count', answer?.cover && groupCount(answer.cover.groups));
    setFigure('time', answer?.milliseconds, formatDuration);
    byId('groups').hidden = question === 'transport' || question === 'pair';
    byId('link-word').textContent =
      question === 'transport' ? 'flows' : question === 'pair' ? 'pairs' : 'links';
    byId('unit').textContent = answer ? costUnit(dataset, settings) : '';
    byId('cost-caption').textContent = costCaption(settings);
    byId('shortfall').textContent = answer ? leftOutInWords(answer) : '';
    byId('distance').textContent =
      `${distanceInWords(dataset, settings)} ${answer ? rulesInWords(dataset, settings) : ''}`.trim();
    const { text, tone } = verdict(answer);
    const line = byId('verdict');
    if (line.textContent !== text) line.textContent = text;
    line.dataset.tone = tone;
  });
}
