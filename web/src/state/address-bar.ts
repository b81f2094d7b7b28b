import { scaleOf } from '../../../wasm/io/points/space';
import { listed } from '../../../wasm/io/wording';
import { exampleOf, FIRST_EXAMPLE, isExampleId, SIZES } from '../gallery/catalog';
import { formatAddress, parseAddress, settingsMeant } from './address';
import { openExample } from './opening';
import { state, update, watch } from './store';

function followAddress(): void {
  const { hash } = location;
  const { example, layers, rejected, bare } = parseAddress(hash);
  let { id, size, scale } = example ?? { id: FIRST_EXAMPLE };
  if (!isExampleId(id)) {
    rejected.push(`example = ${id}`);
    id = FIRST_EXAMPLE;
  }
  if (size !== undefined && !(Number.isInteger(size) && size >= 2 && size <= Math.max(...SIZES))) {
    rejected.push(`size = ${size}`);
    size = undefined;
  }
  update({ layers });
  // An address without an example changes the settings and leaves the user's own points.
  if (state.dataset && !example) update({ settings: settingsMeant(hash, state.dataset) });
  else if (isExampleId(id))
    void openExample({ id, size, scale }, (dataset) => ({
      ...settingsMeant(hash, dataset),
      ...(bare && exampleOf(id)?.settings),
    }));
  if (rejected.length > 0) {
    const text = `This page does not know ${listed(rejected)}, and uses the default instead.`;
    update({ notice: { title: 'Part of the URL was not understood', text } });
  }
}

/** Opens what the address names, and from then on keeps the address fit to be shared. */
export function connectAddressBar(): void {
  followAddress();
  addEventListener('hashchange', followAddress);
  watch(['dataset', 'settings', 'layers'], () => {
    const { dataset, settings, layers } = state;
    if (!dataset) return;
    const scale = scaleOf(dataset.space);
    const usual = scale === exampleOf(dataset.example?.id)?.scale;
    const example = dataset.example && {
      ...dataset.example,
      scale: usual ? undefined : (scale ?? ('none' as const)),
    };
    const fragment = formatAddress({ example, settings, layers }, dataset);
    if (fragment !== location.hash) history.replaceState(null, '', fragment);
  });
}
