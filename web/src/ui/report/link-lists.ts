// The longest links and the points left out. Each entry leads to its place in the picture.

import { colorCounts } from '../../../../wasm/io/points/dataset';
import { namesOf, titlesOf } from '../../../../wasm/io/points/point-names';
import { pointNumbers } from '../../../../wasm/io/points/point-numbers';
import type { Answer } from '../../../../wasm/io/solve/answer';
import { formatLength } from '../../../../wasm/io/solve/describe';
import { shortfalls } from '../../../../wasm/io/solve/links';
import { formatNumber } from '../../../../wasm/io/wording';
import { hueOf, paletteFor } from '../../canvas/palette';
import { state, update } from '../../state/store';
import { byId, element, swatch } from '../dom';
import type { Stage } from '../stage';
import { largestOf } from './histogram';

/** The exports have the rest. */
const MOST_LONGEST = 10;
const MOST_LEFT_OUT = 50;

function entry(name: string, onclick: () => void, before: Node[], after: Node[]): HTMLElement {
  const text = element('span', { className: 'name' }, name);
  return element(
    'li',
    {},
    element('button', { type: 'button', title: name, onclick }, ...before, text, ...after),
  );
}

/** A list is one stop for the Tab key, and arrows move within it. */
function fill(list: HTMLElement, entries: HTMLElement[]): void {
  list.replaceChildren(...entries);
  const buttons = Array.from(list.querySelectorAll('button'));
  for (const button of buttons.slice(1)) button.tabIndex = -1;
  list.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    buttons[buttons.indexOf(event.target as HTMLButtonElement) + step]?.focus();
  };
}

export function showLongest(stage: Stage, answer: Answer | null, lengths: Float64Array): void {
  byId('longest').hidden = lengths.length === 0;
  if (!answer) return;
  const nameOf = namesOf(answer.dataset);
  const titleOf = (point: number): string =>
    nameOf?.(point) || `#${pointNumbers(answer.dataset)[point]}`;
  const entries = largestOf(lengths, MOST_LONGEST).map((link) => {
    const ends = [answer.edges[2 * link], answer.edges[2 * link + 1]];
    const show = (): void => {
      update({ chosen: { answer, links: Uint32Array.of(link) }, selected: -1 });
      stage.reveal(ends[0], ends[1]);
    };
    const length = element(
      'span',
      { className: 'figure' },
      formatLength(answer.dataset, lengths[link]),
    );
    return entry(ends.map(titleOf).join(answer.plan ? ' → ' : ' – '), show, [], [length]);
  });
  fill(byId('longest-list'), entries);
}

/** Those that needed a link come first, and among them the smaller colour: the treated of a study. */
function mostMissed({ dataset, settings, edges, leftOut }: Answer): number[] {
  const lacking = shortfalls(dataset, settings, edges);
  const counts = colorCounts(dataset);
  const urgency = Float64Array.from(leftOut).map(
    (point) =>
      Math.sign(lacking[point]) * lacking.length -
      (dataset.colors ? counts[dataset.colors[point]] : 0),
  );
  return largestOf(urgency, MOST_LEFT_OUT).map((at) => leftOut[at]);
}

export function showLeftOut(stage: Stage, answer: Answer | null): void {
  const count = answer?.leftOut.length ?? 0;
  byId('left-out').hidden = count === 0;
  if (!answer || count === 0) return;
  const { dataset } = answer;
  const titleOf = titlesOf(dataset);
  const entries = mostMissed(answer).map((point) => {
    const show = (): void => {
      stage.reveal(point, point);
      update({ selected: point, chosen: null });
    };
    return entry(
      titleOf(point),
      show,
      [swatch(hueOf(paletteFor(state.dark), dataset.colors?.[point] ?? 0))],
      [],
    );
  });
  if (count > entries.length) {
    const rest = `${formatNumber(count - entries.length)} more are in the rows export.`;
    entries.push(element('li', { className: 'help' }, rest));
  }
  byId('left-out-heading').textContent = `Left out: ${formatNumber(count)}`;
  fill(byId('left-out-list'), entries);
}
