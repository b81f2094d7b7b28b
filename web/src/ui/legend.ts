import { colorCounts, type Dataset } from '../../../wasm/io/points/dataset';
import { labelText } from '../../../wasm/io/points/point-names';
import { counted, formatNumber } from '../../../wasm/io/wording';
import { hueOf, type Palette, paletteFor } from '../canvas/palette';
import { needsSeveralLinks } from '../state/explanations';
import { matchingAnswer, state, watch } from '../state/store';
import { byId, element, swatch } from './dom';

function entry(mark: Node | string, text: string, count?: number): HTMLElement {
  const number =
    count === undefined ? [] : [element('span', { className: 'count' }, formatNumber(count))];
  return element('li', {}, mark, element('bdi', {}, text), ...number);
}

function colorEntries(dataset: Dataset, palette: Palette): HTMLElement[] {
  if (!dataset.colors) return [entry(swatch(palette.hues[0]), 'any point may link to any other')];
  const counts = colorCounts(dataset);
  if (counts.length > palette.hues.length) {
    const used = counts.reduce((sum, count) => sum + Math.sign(count), 0);
    return [
      element(
        'li',
        {},
        ...palette.hues.slice(0, 4).map(swatch),
        `${counted(used, 'colour')}; hues repeat`,
      ),
    ];
  }
  return Array.from(counts, (count, color) =>
    entry(swatch(hueOf(palette, color)), labelText(dataset, color), count),
  );
}

export function connectLegend(): void {
  watch(['dataset', 'answer', 'dark'], () => {
    if (!state.dataset) return;
    const entries = colorEntries(state.dataset, paletteFor(state.dark));
    const answer = matchingAnswer();
    if (answer && answer.leftOut.length > 0) {
      const text = needsSeveralLinks(answer.settings) ? 'short of links' : 'without a link';
      entries.push(entry('×', text, answer.leftOut.length));
    }
    byId('legend').replaceChildren(...entries);
  });
}
