import bordersUrl from 'world-atlas/countries-50m.json?url';
import { fetchAsset } from '../gallery/fetch-asset';
import { arcsOf } from '../gallery/topology';

/** Natural Earth's coasts and borders, which lie behind geographic points. */
export async function fetchBorders(): Promise<Float32Array[]> {
  const topology = await (await fetchAsset(bordersUrl)).json();
  return arcsOf(topology).map((arc) => Float32Array.from(arc.flat()));
}
