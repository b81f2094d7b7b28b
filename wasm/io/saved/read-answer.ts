// The cover or the plan of a saved result, in the package's own shape.

import type { Cover, Plan } from 'linkcover';
import type { Dataset } from '../points/dataset';
import type { JsonObject } from '../read/formats/json-syntax';
import type { Settings } from '../settings/settings';
import { shortfalls } from '../solve/links';
import { finite, indices, numbers, object } from './checks';

function readFigures(
  saved: JsonObject,
  { method }: Settings,
): Pick<Cover, 'cost' | 'lowerBound' | 'gap' | 'stats'> {
  const milliseconds = finite(object(saved.stats, 'stats').milliseconds, 'milliseconds');
  return {
    cost: finite(saved.cost, 'cost'),
    lowerBound: finite(saved.lowerBound, 'lowerBound'),
    gap: finite(saved.gap, 'gap'),
    stats: { method, milliseconds, stages: [] },
  };
}

export function readCover(value: unknown, dataset: Dataset, settings: Settings): Cover {
  const count = dataset.rows.length;
  const cover = object(value, 'cover');
  const proof = object(cover.certificate, 'cover.certificate');
  const setWidth = numbers(proof.setWidth, 'setWidth');
  const sets = setWidth.length;
  const certificate: Cover['certificate'] = {
    radii: Float64Array.from(numbers(proof.radii, 'radii', count)),
    setOf: Int32Array.from(indices(proof.setOf, 'setOf', -1, sets, count)),
    setParent: Int32Array.from(indices(proof.setParent, 'setParent', -1, sets, sets)),
    setWidth: Float64Array.from(setWidth),
  };
  if (proof.price !== undefined) certificate.price = finite(proof.price, 'price');
  if (proof.shortage !== undefined)
    certificate.shortage = Int8Array.from(indices(proof.shortage, 'shortage', -1, 2, count));
  if (proof.islands !== undefined)
    certificate.islands = Int32Array.from(indices(proof.islands, 'islands', -1, count, count));
  const edges = Uint32Array.from(indices(cover.edges, 'edges', 0, count));
  // The first release did not write it.
  const missing =
    cover.missing ??
    shortfalls(dataset, settings, edges).reduce((sum, lacking) => sum + lacking, 0);
  return {
    edges,
    ...readFigures(cover, settings),
    missing: finite(missing, 'missing'),
    groups: Uint32Array.from(indices(cover.groups, 'groups', 0, count, count)),
    certificate,
  };
}

export function readPlan(value: unknown, { rows }: Dataset, settings: Settings): Plan {
  const plan = object(value, 'plan');
  const flow = numbers(plan.flow, 'flow');
  const potentials = object(plan.potentials, 'plan.potentials');
  const ends = (set: 'a' | 'b'): Uint32Array =>
    Uint32Array.from(indices(plan[set], set, 0, rows.length, flow.length));
  const prices = (set: 'a' | 'b'): Float64Array =>
    Float64Array.from(numbers(potentials[set], `potentials.${set}`));
  return {
    a: ends('a'),
    b: ends('b'),
    flow: Float64Array.from(flow),
    potentials: { a: prices('a'), b: prices('b') },
    ...readFigures(plan, settings),
  };
}
