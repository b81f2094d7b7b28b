import type { Dataset } from '../../../wasm/io/points/dataset';
import { tryParse } from '../../../wasm/io/read/formats/json-syntax';
import { oneOf } from '../../../wasm/io/settings/kinds';
import { SCALES, type Scale } from '../../../wasm/io/settings/read-options';
import {
  changedKeys,
  DEFAULT_SETTINGS,
  defaultsWhere,
  parseSettings,
  SETTING_KEYS,
  type Settings,
  versionWith,
} from '../../../wasm/io/settings/settings';
import { pairsWithinOneSet } from '../../../wasm/io/solve/question';
import { LAYERS, type Layer } from '../canvas/scene';

/** Addresses that were shared must open in every later release: add versions, change none. */
const VERSIONS = ['1', '2', '3'];
const PAIRS_VERSION = 3;

export interface Address {
  /** `scale` is there only when it is not the example's own. */
  example?: { id: string; size?: number; scale?: Scale | 'none' };
  settings: Settings;
  layers: Layer[];
}

const entriesOf = (fragment: string): URLSearchParams =>
  new URLSearchParams(fragment.replace(/^#/, ''));
// JSON has no infinity.
const spelt = (_key: string, value: unknown): unknown => (value === Infinity ? 'Infinity' : value);
const asText = (value: unknown): string =>
  Array.isArray(value) ? JSON.stringify(value, spelt) : String(value);

/** Of a user's own file, the names are private, and bounds and lengths would not fit other points. */
function withoutOwnData(settings: Settings): Settings {
  const { minDegree, maxDegree } = settings.colorDegrees.length > 0 ? DEFAULT_SETTINGS : settings;
  const { penalty } = settings;
  return {
    ...settings,
    ...defaultsWhere(({ refersTo }) => refersTo),
    minDegree,
    maxDegree,
    penalty,
  };
}

/** The fragment, which a browser never sends to a server. Defaults are left out. */
export function formatAddress({ example, settings, layers }: Address, dataset?: Dataset): string {
  const entries = new URLSearchParams();
  if (example) entries.set('example', example.id);
  if (example?.size !== undefined) entries.set('size', String(example.size));
  if (example?.scale) entries.set('scale', example.scale);
  const shared = example ? settings : withoutOwnData(settings);
  const changed = changedKeys(shared);
  for (const key of changed) entries.set(key, asText(shared[key]));
  if (layers.length > 0) entries.set('layers', layers.join('.'));
  const version =
    dataset && pairsWithinOneSet(dataset, shared)
      ? PAIRS_VERSION
      : Math.max(example?.scale ? 2 : 1, versionWith(changed));
  return `#${new URLSearchParams([['v', String(version)], ...entries])}`;
}

/** Before version 3, `maxDegree=1` alone was ignored for points that do not have two colours. */
export function settingsMeant(fragment: string, dataset: Dataset): Settings {
  const { settings } = parseAddress(fragment);
  const isEarlier = Number(entriesOf(fragment).get('v') ?? PAIRS_VERSION) < PAIRS_VERSION;
  return isEarlier && !settings.partial && pairsWithinOneSet(dataset, settings)
    ? { ...settings, maxDegree: Infinity }
    : settings;
}

/**
 * `rejected` lists the parts that could not be used. The page writes every setting of an address,
 * so only a `bare` one, typed with neither a version nor a setting, leaves them to its example.
 */
export function parseAddress(fragment: string): Address & { rejected: string[]; bare: boolean } {
  const entries = entriesOf(fragment);
  const version = entries.get('v');
  if (version !== null && !VERSIONS.includes(version))
    return { ...parseAddress(''), rejected: [`version ${version}`] };
  const { settings, rejected } = parseSettings((key) => {
    const text = entries.get(key) ?? '';
    return Array.isArray(DEFAULT_SETTINGS[key]) ? (tryParse(text) ?? text) : text;
  });
  const named = entries.get('layers')?.split('.') ?? [];
  const layers = LAYERS.filter((layer) => named.includes(layer));
  const id = entries.get('example');
  const size = entries.has('size') ? Number(entries.get('size')) : undefined;
  const scale = oneOf(...SCALES, 'none').parse(entries.get('scale'));
  if (id && entries.has('scale') && !scale)
    rejected.push(`scale = ${JSON.stringify(entries.get('scale'))}`);
  const example = id ? { id, size, scale } : undefined;
  const bare = version === null && !SETTING_KEYS.some((key) => entries.has(key));
  return { example, settings, layers, rejected, bare };
}
