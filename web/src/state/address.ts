import type { PageSettings } from '../../../wasm/io/settings/page-settings';
import { DEFAULT_PAGE_SETTINGS } from '../../../wasm/io/settings/page-settings';
import type { Scale } from '../../../wasm/io/settings/read-options';
import { SCALES } from '../../../wasm/io/settings/read-options';
import { NO_LIMITS, parseSettings } from '../../../wasm/io/settings/settings';
import type { Layer } from '../canvas/scene';
import { LAYERS } from '../canvas/scene';

/** Addresses that were shared must open in every later release: add versions, change none. */
const VERSIONS = ['1', '2'];
const VERSION_1_KEYS = 'example size epsilon p method penalty minDegree maxDegree layers'.split(
  ' ',
);

export interface Address {
  /** `scale` is there only when it is not the example's own. */
  example?: { id: string; size?: number; scale?: Scale | 'none' };
  settings: PageSettings;
  layers: Layer[];
}

// JSON has no infinity.
const spelt = (_key: string, value: unknown): unknown => (value === Infinity ? 'Infinity' : value);
const asText = (value: unknown): string =>
  Array.isArray(value) ? JSON.stringify(value, spelt) : String(value);

/** Of a user's own file, the names are private, and bounds and lengths would not fit other points. */
function withoutOwnData(settings: PageSettings): PageSettings {
  const { minDegree, maxDegree } = settings.colorDegrees.length > 0 ? NO_LIMITS : settings;
  const { penalty, partial } = settings;
  return {
    ...settings,
    ...NO_LIMITS,
    minDegree,
    maxDegree,
    penalty,
    partial,
    massFrom: null,
    massTo: null,
  };
}

/** The fragment, which a browser never sends to a server. Defaults are left out. */
export function formatAddress({ example, settings, layers }: Address): string {
  const entries = new URLSearchParams();
  if (example) entries.set('example', example.id);
  if (example?.size !== undefined) entries.set('size', String(example.size));
  if (example?.scale) entries.set('scale', example.scale);
  const shared = example ? settings : withoutOwnData(settings);
  for (const [key, usual] of Object.entries(DEFAULT_PAGE_SETTINGS)) {
    const value = asText(shared[key as keyof PageSettings]);
    if (value !== asText(usual)) entries.set(key, value);
  }
  if (layers.length > 0) entries.set('layers', layers.join('.'));
  const version = [...entries.keys()].every((key) => VERSION_1_KEYS.includes(key)) ? '1' : '2';
  return `#${new URLSearchParams([['v', version], ...entries])}`;
}

function parsedJson(text: string | null): unknown {
  try {
    return JSON.parse(text ?? '');
  } catch {
    return text;
  }
}

/**
 * `rejected` lists the parts that could not be used. The page writes every setting of an address,
 * so only a `bare` one, typed with neither a version nor a setting, leaves them to its example.
 */
export function parseAddress(fragment: string): Address & { rejected: string[]; bare: boolean } {
  const entries = new URLSearchParams(fragment.replace(/^#/, ''));
  const version = entries.get('v');
  if (version !== null && !VERSIONS.includes(version)) {
    return {
      settings: DEFAULT_PAGE_SETTINGS,
      layers: [],
      rejected: [`version ${version}`],
      bare: true,
    };
  }
  const { settings: common, rejected } = parseSettings((key) =>
    key === 'colorDegrees' ? parsedJson(entries.get(key)) : entries.get(key),
  );
  const word = <T extends string>(key: string, words: readonly T[]): T | undefined => {
    const found = words.find((known) => known === entries.get(key));
    if (entries.has(key) && !found) rejected.push(`${key} = ${JSON.stringify(entries.get(key))}`);
    return found;
  };
  const settings = {
    ...common,
    transport: word('transport', ['true', 'false']) === 'true',
    massFrom: entries.get('massFrom'),
    massTo: entries.get('massTo'),
  };
  const named = entries.get('layers')?.split('.') ?? [];
  const layers = LAYERS.filter((layer) => named.includes(layer));
  const id = entries.get('example');
  const size = entries.has('size') ? Number(entries.get('size')) : undefined;
  const example = id ? { id, size, scale: word('scale', [...SCALES, 'none']) } : undefined;
  const bare = version === null && !Object.keys(settings).some((key) => entries.has(key));
  return { example, settings, layers, rejected, bare };
}
