import { csv } from '../../../wasm/io/export/csv';
import { namesOf } from '../points/point-names';
import type { Answer, Flows } from '../solve/answer';
import { lengthUnit } from '../solve/describe';
import { linkLength } from '../solve/solution';

/** One row for each flow: its part of all the mass and, as `amount`, that in the first colour's unit. */
export function flowsCsv(answer: Answer, { flows, totalMass }: Flows): Generator<string> {
  const { dataset, edges } = answer;
  const { colors, labels } = dataset;
  const nameOf = namesOf(dataset);
  const header = [
    ...['from', 'to', 'flow', 'amount', lengthUnit(dataset) === 'km' ? 'length_km' : 'length'],
    ...(nameOf ? ['from_name', 'to_name'] : []),
    ...['from_colour', 'to_colour'],
  ];
  return csv(header, flows.length, (link) => {
    const ends = [edges[2 * link], edges[2 * link + 1]];
    return [
      ...ends.map((point) => point + 1),
      flows[link],
      flows[link] * totalMass,
      linkLength(answer, ends[0], ends[1]),
      ...(nameOf ? ends.map(nameOf) : []),
      ...ends.map((point) => labels[colors?.[point] ?? 0]),
    ];
  });
}
