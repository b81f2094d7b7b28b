import type { Dataset } from '../../../wasm/io/points/dataset';
import { fieldsOf } from '../../../wasm/io/points/fields';
import { originText, titlesOf } from '../../../wasm/io/points/point-names';
import { type Answer, linksAt } from '../../../wasm/io/solve/answer';
import { costUnit, formatLength } from '../../../wasm/io/solve/describe';
import { linkLength } from '../../../wasm/io/solve/links';
import { boundsOf } from '../../../wasm/io/solve/solver-call';
import { counted, formatNumber } from '../../../wasm/io/wording';
import { hueOf, paletteFor } from '../canvas/palette';
import { deleteSelected, recolorSelected } from '../state/editing';
import { answerIsImminent, matchingAnswer, state, update, watch } from '../state/store';
import { setColorOptions } from './color-options';
import { byId, element, onClick, swatch } from './dom';
import type { Stage } from './stage';

const MOST_FIELDS = 9;
const MOST_PARTNERS = 5;
const TOOLTIP_GAP = 18;

function pairs(entries: [string, string][]): HTMLElement {
  return element(
    'dl',
    {},
    ...entries.flatMap(([name, text]) => [
      element('dt', {}, name),
      element('dd', { title: text }, text),
    ]),
  );
}

function linksHeading({ dataset, settings, plan }: Answer, point: number, count: number): string {
  const links = count > 0 ? counted(count, plan ? 'flow' : 'link') : 'No link';
  const lacking =
    boundsOf(settings, dataset.labels[dataset.colors?.[point] ?? -1]).minDegree - count;
  if (lacking <= 0 || settings.penalty === Infinity) return links;
  return `${links}, pays ${formatNumber(lacking * settings.penalty)} ${costUnit(dataset, settings)}`.trim();
}

/** The nearest partners, or those that take most of the point's mass. */
function describeLinks(answer: Answer, point: number): Node[] {
  const { dataset, plan } = answer;
  const titleOf = titlesOf(dataset);
  const links = linksAt(answer, point).map(({ link, partner }) => ({
    partner,
    length: linkLength(answer, point, partner),
    share: plan ? plan.flows[link] / plan.shares[point] : 0,
  }));
  links.sort((a, b) => b.share - a.share || a.length - b.length);
  const entries = links
    .slice(0, MOST_PARTNERS)
    .map(({ partner, length, share }): [string, string] => [
      titleOf(partner),
      `${plan ? `${formatNumber(Number((100 * share).toPrecision(3)))}%, ` : ''}${formatLength(dataset, length)}`,
    ]);
  const rest = links.slice(MOST_PARTNERS);
  if (rest.length > 0) {
    const longest = rest.reduce((most, { length }) => Math.max(most, length), 0);
    entries.push([
      `${counted(rest.length, 'more', 'more')}, up to`,
      formatLength(dataset, longest),
    ]);
  }
  const heading = element('h3', {}, linksHeading(answer, point, links.length));
  return entries.length > 0 ? [heading, pairs(entries)] : [heading];
}

/** A point's row, its partners and their distances. */
function describe(dataset: Dataset, point: number): Node[] {
  const fields = fieldsOf(dataset);
  const filled = fields.filter(({ text }) => text(point) !== '');
  const used = filled.filter(({ holds }) => holds !== 'other');
  const shown = new Set([...new Set([...used, ...filled])].slice(0, MOST_FIELDS));
  const answer = matchingAnswer();
  const hue = hueOf(paletteFor(state.dark), dataset.colors?.[point] ?? 0);
  return [
    element('h2', {}, swatch(hue), titlesOf(dataset)(point).slice(0, 100)),
    element('p', { className: 'help' }, originText(dataset, point)),
    pairs(filled.filter((field) => shown.has(field)).map(({ name, text }) => [name, text(point)])),
    ...(answer ? describeLinks(answer, point) : []),
  ];
}

function connectTooltip(stage: Stage): void {
  const tooltip = byId('tooltip');
  watch(['hovered', 'selected', 'dragging', 'dataset', 'answer'], () => {
    const { dataset, hovered, selected, dragging } = state;
    tooltip.hidden = !dataset || hovered < 0 || hovered === selected || dragging;
    if (tooltip.hidden || !dataset) return;
    tooltip.replaceChildren(...describe(dataset, hovered));
    const [x, y] = stage.spotOf(hovered);
    const { offsetWidth: width, offsetHeight: height } = tooltip;
    const fitsRight = x + TOOLTIP_GAP + width < stage.canvas.clientWidth;
    const left = Math.max(0, fitsRight ? x + TOOLTIP_GAP : x - TOOLTIP_GAP - width);
    const top = Math.max(0, Math.min(y + TOOLTIP_GAP, stage.canvas.clientHeight - height - 8));
    tooltip.style.translate = `${Math.round(left)}px ${Math.round(top)}px`;
  });
}

function connectSelection(stage: Stage): void {
  const card = byId('selection');
  const recolor = byId<HTMLSelectElement>('recolor');
  recolor.addEventListener('change', () => recolorSelected(Number(recolor.value)));
  onClick('delete', deleteSelected);
  onClick('deselect', () => update({ selected: -1 }));
  watch(['selected', 'dataset', 'answer', 'status', 'dark'], () => {
    const { dataset, selected } = state;
    const shown = dataset !== null && selected >= 0;
    if (!shown && card.contains(document.activeElement))
      stage.canvas.focus({ preventScroll: true });
    if (shown && !card.hidden && !matchingAnswer() && answerIsImminent()) return;
    card.hidden = !shown;
    if (!shown) return;
    byId('selection-details').replaceChildren(...describe(dataset, selected));
    recolor.hidden = !dataset.colors;
    if (dataset.colors) setColorOptions(recolor, dataset, dataset.colors[selected]);
  });
  // The card keeps out of the way of its own point.
  watch(['selected'], () => {
    if (state.selected < 0) return;
    card.classList.toggle(
      'left',
      stage.spotOf(state.selected)[0] > stage.canvas.clientWidth - card.offsetWidth - 60,
    );
  });
}

export function connectPointCards(stage: Stage): void {
  connectTooltip(stage);
  connectSelection(stage);
}
