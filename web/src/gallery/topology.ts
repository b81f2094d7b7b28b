import { transform } from 'topojson-client';
import type { Topology } from 'topojson-specification';

/** The lines of a TopoJSON file, each as positions in degrees. */
export function arcsOf(topology: Topology): number[][][] {
  const decode = transform(topology.transform ?? null);
  return topology.arcs.map((arc) => arc.map((position, at) => decode(position, at > 0)));
}
