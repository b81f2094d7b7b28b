// The histogram of link lengths. It is a list box whose options are its bars.

import type { Answer } from '../../../../wasm/io/solve/answer';
import { formatLength } from '../../../../wasm/io/solve/describe';
import { counted, formatNumber } from '../../../../wasm/io/wording';
import { state, update, watch } from '../../state/store';
import { byId, element } from '../dom';
import { type BinRange, type Histogram, histogramOf, linksInBins } from './histogram';

/** A bar with any link in it can be seen, however tall the tallest. */
const LOWEST_BAR = '2px';

interface Shown {
  answer: Answer;
  lengths: Float64Array;
  histogram: Histogram;
}

function rangeInWords({ answer, histogram }: Shown, { first, last }: BinRange): string {
  const total = (values: number[]): number =>
    values.slice(first, last + 1).reduce((a, b) => a + b, 0);
  const links = counted(total(histogram.counts), answer.plan ? 'flow' : 'link');
  const mass = answer.plan
    ? `, with ${formatNumber(100 * total(histogram.heights))}% of the mass`
    : '';
  const [least, most] = [histogram.edges[first], histogram.edges[last + 1]];
  return `${links} from ${formatNumber(least)} to ${formatLength(answer.dataset, most)}${mass}`;
}

function barsOf(shown: Shown): HTMLElement[] {
  const { heights, counts } = shown.histogram;
  const tallest = Math.max(...heights);
  return heights.map((height, bin) => {
    const title = rangeInWords(shown, { first: bin, last: bin });
    const bar = element('div', { id: `bin-${bin}`, role: 'option', title, ariaLabel: title });
    bar.style.setProperty(
      '--height',
      counts[bin] ? `max(${LOWEST_BAR}, ${(100 * height) / tallest}%)` : '0',
    );
    return bar;
  });
}

export function connectLengthHistogram(): (answer: Answer | null, lengths: Float64Array) => void {
  const box = byId('histogram');
  let shown: Shown | null = null;
  /** The bar where the choice began, the one that it has reached, and the links between. */
  let choice: { anchor: number; reached: number; links: Uint32Array } | null = null;

  const rangeOf = (a: number, b: number): BinRange => ({
    first: Math.min(a, b),
    last: Math.max(a, b),
  });
  const mark = (): void => {
    if (choice?.links !== state.chosen?.links) choice = null;
    const range = choice && rangeOf(choice.anchor, choice.reached);
    Array.from(box.children).forEach((bar, bin) => {
      bar.ariaSelected = String(range !== null && bin >= range.first && bin <= range.last);
    });
    if (choice) box.setAttribute('aria-activedescendant', `bin-${choice.reached}`);
    else box.removeAttribute('aria-activedescendant');
    const hint = shown ? 'Pick bars to see their links in the picture.' : 'There are no links.';
    byId('about-histogram').textContent = shown && range ? `${rangeInWords(shown, range)}.` : hint;
  };
  const choose = (bin: number, extend: boolean): void => {
    if (!shown) return;
    const reached = Math.max(0, Math.min(box.children.length - 1, bin));
    const anchor = extend && choice ? choice.anchor : reached;
    if (choice?.anchor === anchor && choice.reached === reached) return;
    choice = {
      anchor,
      reached,
      links: linksInBins(shown.lengths, shown.histogram, rangeOf(anchor, reached)),
    };
    update({ chosen: { answer: shown.answer, links: choice.links } });
  };

  const binUnder = ({ clientX }: PointerEvent): number => {
    const { left, width } = box.getBoundingClientRect();
    return Math.floor((box.children.length * (clientX - left)) / width);
  };
  box.addEventListener('pointerdown', (event) => {
    const bin = binUnder(event);
    if (choice?.anchor === bin && choice.reached === bin) return update({ chosen: null });
    choose(bin, event.shiftKey);
    box.setPointerCapture(event.pointerId);
  });
  box.addEventListener('pointermove', (event) => {
    if (box.hasPointerCapture(event.pointerId)) choose(binUnder(event), true);
  });
  box.addEventListener('keydown', (event) => {
    const count = box.children.length;
    const targets: Record<string, number> = {
      ArrowRight: (choice?.reached ?? -1) + 1,
      ArrowLeft: (choice?.reached ?? count) - 1,
      Home: 0,
      End: count - 1,
    };
    if (!(event.key in targets)) return;
    event.preventDefault();
    choose(targets[event.key], event.shiftKey);
  });
  watch(['chosen'], mark);

  return (answer, lengths) => {
    const flows = answer?.plan?.flows ?? null;
    shown =
      answer && lengths.length > 0
        ? { answer, lengths, histogram: histogramOf(lengths, flows) }
        : null;
    choice = null;
    box.hidden = !shown;
    box.replaceChildren(...(shown ? barsOf(shown) : []));
    const most = shown?.histogram.edges.at(-1) ?? 0;
    const marks = shown
      ? ['0', formatNumber(most / 2), formatLength(shown.answer.dataset, most)]
      : [];
    byId('histogram-scale').replaceChildren(...marks.map((text) => element('span', {}, text)));
    byId('lengths-heading').textContent = flows ? 'Mass by length' : 'Lengths';
    mark();
  };
}
